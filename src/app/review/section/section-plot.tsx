import { Scan } from 'lucide-react';
import { useLayoutEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { svgOf } from '../../../engine/report/document/svg';
import { sectionDrawing } from '../../../engine/report/review/section-drawing';
import { combOf, fittedWindow, placeIn, type SectionWindow } from '../../../engine/report/review/section-fit';
import type { Section } from '../../../engine/review/section';
import { along, gapBetween, SectionFrame, type Spot } from '../../../engine/review/section-plane';
import { useFormat } from '../../shell/preferences';
import { IconButton } from '../../ui/button';

/** A drawing's text of 7 points is then as large as the page's. */
const PIXELS_PER_POINT = 1.6;
const ZOOM_PER_PIXEL = 0.0015;
/** In points. */
const AIM = 8;
const STEP = 20;
const KEYS: Record<string, [right: number, up: number, factor: number] | undefined> = {
  ArrowLeft: [-STEP, 0, 1],
  ArrowRight: [STEP, 0, 1],
  ArrowUp: [0, STEP, 1],
  ArrowDown: [0, -STEP, 1],
  '+': [0, 0, 0.8],
  '=': [0, 0, 0.8],
  '-': [0, 0, 1.25],
};

/** The report's own drawing, to zoom, pan and read. Its markup escapes all text. */
export function SectionPlot({
  section,
  magnification,
}: {
  section: Section | null;
  magnification: number;
}): ReactNode {
  const format = useFormat();
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 400, height: 380 });
  const [moved, setMoved] = useState<SectionWindow | null>(null);
  const [pointer, setPointer] = useState<Spot | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width / PIXELS_PER_POINT, height: contentRect.height / PIXELS_PER_POINT }),
    );
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);

  const shown = useMemo(() => {
    if (!section) return null;
    const window = moved ?? fittedWindow(section, magnification, size);
    const drawing = sectionDrawing(section, { ...size, magnification, format, window });
    return { window, comb: combOf(section, magnification), markup: { __html: svgOf(drawing).source } };
  }, [section, magnification, size, format, moved]);
  const { centre, scale } = shown?.window ?? { centre: [0, 0], scale: 1 };

  /** In points, right and up from the middle. */
  const offsetOf = ({ clientX, clientY }: MouseEvent): Spot => {
    const { left, top, width, height } = box.current!.getBoundingClientRect();
    return [(clientX - left - width / 2) / PIXELS_PER_POINT, (top + height / 2 - clientY) / PIXELS_PER_POINT];
  };
  const aimedAt = pointer && along(centre, pointer, scale);
  const gapTo = ({ root, tip }: { root: Spot; tip: Spot }): number =>
    Math.min(gapBetween(root, aimedAt!), gapBetween(tip, aimedAt!));
  const tooth =
    aimedAt && shown?.comb.filter((each) => gapTo(each) < AIM * scale).sort((a, b) => gapTo(a) - gapTo(b))[0];
  const [x, y] = tooth ? placeIn(shown!.window, size, tooth.tip).map((at) => at * PIXELS_PER_POINT) : [];

  return (
    <div className="section-plot">
      <div
        ref={box}
        role="application"
        aria-label="2D view of the section"
        tabIndex={0}
        onWheel={(event) => {
          const zoomed = Math.max(
            1e-5,
            scale * Math.exp(ZOOM_PER_PIXEL * event.deltaY * (event.deltaMode ? 30 : 1)),
          );
          setMoved({ centre: along(centre, offsetOf(event), scale - zoomed), scale: zoomed });
        }}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={(event) => {
          const now = offsetOf(event);
          if (pointer && event.currentTarget.hasPointerCapture(event.pointerId))
            setMoved({ centre: along(centre, along(pointer, now, -1), scale), scale });
          setPointer(now);
        }}
        onPointerLeave={() => setPointer(null)}
        onKeyDown={({ key, ctrlKey, metaKey }) => {
          const [right, up, factor] = KEYS[key] ?? [0, 0, 0];
          if (factor && !ctrlKey && !metaKey)
            setMoved({ centre: along(centre, [right, up], scale), scale: scale * factor });
        }}
        dangerouslySetInnerHTML={shown?.markup}
      />
      {moved && <IconButton icon={Scan} label="Show the whole section" onClick={() => setMoved(null)} />}
      {tooth && (
        <>
          <span className="tooth-mark" style={{ left: x, top: y }} />
          <div className="readout floating" role="tooltip">
            <strong className="number">{`${format.deviation(tooth.deviation)} ${format.unit}`}</strong>
            <p className="muted number">
              {format.point(new SectionFrame(section!.plane).pointOf(tooth.root))}
            </p>
          </div>
        </>
      )}
    </div>
  );
}
