import { Scan } from 'lucide-react';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { apart, between, minus, plus, type Box, type Point } from '../../../engine/vision/plane';
import { IconButton } from '../../ui/button';
import { keyOf, useShortcuts } from '../keys';

/** How the world lies on the screen. */
export interface Window {
  size: Point;
  /** Screen pixels to a unit of the world. */
  zoom: number;
  toScreen(point: Point): Point;
  toWorld(point: Point): Point;
}

/** A press that something has claimed. `end` is told whether the pointer moved, or only clicked. */
export interface Drag {
  move?(to: Point): void;
  end?(moved: boolean, event: PointerEvent): void;
}

interface PanZoomProps {
  label: string;
  /** What is fitted into view, with this many screen pixels round it. */
  box: Box;
  margin: number;
  yUp?: boolean;
  /** Keeps the view where it is once the user has pressed on it, though the box changes. */
  steady?: boolean;
  bar: ReactNode;
  foot?: ReactNode;
  cursor?: string;
  /** A press without a `move` pans. */
  onPress(at: Point, target: Element, window: Window): Drag;
  onHover?(at: Point, window: Window, event: PointerEvent): void;
  children(window: Window): ReactNode;
}

export function PanZoom({
  label,
  box,
  margin,
  yUp,
  steady,
  bar,
  foot,
  cursor,
  onPress,
  onHover,
  children,
}: PanZoomProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const press = useRef<{ from: Point; middle: Point; drag: Drag; moved: boolean }>(null);
  const [size, setSize] = useState<Point>([0, 0]);
  const [chosen, choose] = useState<{ middle: Point; zoom: number } | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize([contentRect.width, contentRect.height]),
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  useShortcuts({ fit: () => choose(null) });

  const fitted = Math.min(
    ...minus(box.max, box.min).map((side, k) => Math.max(size[k] - 2 * margin, size[k] / 3) / side),
  );
  const { middle, zoom } = chosen ?? { middle: between(box.min, box.max), zoom: fitted };
  const way = yUp ? -1 : 1;
  const window: Window = {
    size,
    zoom,
    toScreen: ([x, y]) => [size[0] / 2 + zoom * (x - middle[0]), size[1] / 2 + way * zoom * (y - middle[1])],
    toWorld: ([x, y]) => [middle[0] + (x - size[0] / 2) / zoom, middle[1] + (way * (y - size[1] / 2)) / zoom],
  };
  const placeOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left, top } = element.current!.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  return (
    <section className="flat-stage" aria-label="View">
      <header className="row">
        {bar}
        <span className="grow" />
        <IconButton icon={Scan} label="Fit the view" shortcut={keyOf('fit')} onClick={() => choose(null)} />
      </header>
      <div
        ref={element}
        role="application"
        aria-label={label}
        style={{ cursor }}
        onContextMenu={(event) => event.preventDefault()}
        onWheel={(event) => {
          const next = Math.max(
            fitted / 50,
            Math.min(400 * fitted, zoom * Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015))),
          );
          choose({ middle: between(window.toWorld(placeOf(event)), middle, zoom / next), zoom: next });
        }}
        onPointerDown={(event) => {
          const from = placeOf(event);
          if (steady) choose({ middle, zoom });
          const drag =
            event.button === 0 ? onPress(window.toWorld(from), event.target as Element, window) : {};
          press.current = { from, middle, drag, moved: false };
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={(event) => {
          const [at, held] = [placeOf(event), press.current];
          if (!held) return onHover?.(window.toWorld(at), window, event);
          held.moved ||= apart(at, held.from) > 3;
          if (!held.moved) return;
          if (held.drag.move) held.drag.move(window.toWorld(at));
          else
            choose({ middle: plus(held.middle, minus(window.toWorld(held.from), window.toWorld(at))), zoom });
        }}
        onPointerUp={(event) => {
          press.current?.drag.end?.(press.current.moved, event);
          press.current = null;
        }}
      >
        {size[0] > 0 && children(window)}
      </div>
      {foot && <footer className="floating row">{foot}</footer>}
    </section>
  );
}
