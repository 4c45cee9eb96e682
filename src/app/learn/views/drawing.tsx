import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { minus, plus, type Box, type Point } from '../../../engine/vision/plane';

/** Takes millimetres, with y up, to the drawing. */
export interface Projection {
  (point: Point): Point;
  back(place: Point): Point;
}

/** Puts `origin` at `place`. */
export function projection(origin: Point, place: Point, across: number, up = across): Projection {
  const forth = ([x, y]: Point): Point => plus(place, [(x - origin[0]) * across, (origin[1] - y) * up]);
  const back = ([x, y]: Point): Point => plus(origin, [(x - place[0]) / across, (place[1] - y) / up]);
  return Object.assign(forth, { back });
}

const written = ([x, y]: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;

export const pathThrough = (places: readonly Point[]): string =>
  places.map((place, i) => `${i ? 'L' : 'M'}${written(place)}`).join('');

export const closedPath = (places: readonly Point[]): string => `${pathThrough(places)}Z`;

export const circlePath = ([x, y]: Point, r: number): string =>
  `M${written([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

/** Thousands of dots are one path, of strokes with no length. */
export function Dots({ at, size, className }: { at: Point[]; size: number; className: string }): ReactNode {
  const d = at.map((place) => `M${written(place)}h0`).join('');
  return <path className={`dots ${className}`} d={d} strokeWidth={size} />;
}

interface LabelProps {
  at: Point;
  anchor?: 'start' | 'middle' | 'end';
  className?: string;
  children: ReactNode;
}

export function Label({ at: [x, y], anchor = 'middle', className, children }: LabelProps): ReactNode {
  return <text {...{ x, y, className, children }} textAnchor={anchor} />;
}

/** What a mark of the drawing means. */
export function Key({ at, mark, children }: { at: Point; mark: string; children: ReactNode }): ReactNode {
  return (
    <>
      {mark.startsWith('dots') ? (
        <Dots at={[at]} size={11} className={mark} />
      ) : (
        <path className={mark} d={pathThrough([plus(at, [-11, 0]), plus(at, [11, 0])])} />
      )}
      <Label at={plus(at, [18, 0])} anchor="start" className="quiet">
        {children}
      </Label>
    </>
  );
}

interface DatumLetterProps {
  letter: string;
  /** Where its triangle stands on the surface, the way into the air, and how far along that the box is. */
  on: Point;
  out: Point;
  leader?: number;
}

export function DatumLetter({ letter, on, out, leader = 34 }: DatumLetterProps): ReactNode {
  const [x, y] = plus(on, out, leader);
  const aside: Point = [out[1], out[0]];
  return (
    <>
      <path className="ink" d={pathThrough([on, [x, y]])} />
      <path className="solid" d={closedPath([plus(on, aside, 7), plus(on, out, 11), plus(on, aside, -7)])} />
      <rect className="boxed" x={x - 14} y={y - 14} width={28} height={28} />
      <Label at={[x, y]} className="title">
        {letter}
      </Label>
    </>
  );
}

interface HandleProps {
  label: string;
  value: Point;
  /** Where the value may go, and how far an arrow key moves it. */
  limits: Box;
  step: number;
  project: Projection;
  onMove(value: Point): void;
  children: ReactNode;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A mark that is moved by dragging, or by the arrow keys. Its children are drawn about it. */
export function Handle({ label, value, limits, step, project, onMove, children }: HandleProps): ReactNode {
  const moveTo = ([x, y]: Point): void => {
    const held = (length: number, k: number): number =>
      Math.min(limits.max[k], Math.max(limits.min[k], length));
    onMove([held(x, 0), held(y, 1)]);
  };
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent<SVGGElement>): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const toDrawing = currentTarget.ownerSVGElement!.getScreenCTM()!.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toDrawing);
    moveTo(project.back([x, y]));
  };
  const nudge = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    moveTo(plus(value, ARROWS[event.key], event.shiftKey ? 5 * step : step));
  };
  return (
    <g
      className="grip"
      role="button"
      aria-label={label}
      aria-description="Move it with the arrow keys"
      tabIndex={0}
      transform={`translate(${written(project(value))})`}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={nudge}
    >
      <circle className="reach" r={19} />
      {children}
    </g>
  );
}

export interface Axis {
  title?: string;
  ends: [number, number];
  ticks: [value: number, text: string][];
}

/** For a chart that fills a box of the drawing. */
export function chartProjection({ min, max }: Box, x: Axis, y: Axis): Projection {
  const [width, height] = minus(max, min);
  const span = ({ ends: [from, to] }: Axis): number => to - from;
  return projection([x.ends[0], y.ends[0]], [min[0], max[1]], width / span(x), height / span(y));
}

export function Axes({ box, x, y }: { box: Box; x: Axis; y: Axis }): ReactNode {
  const [project, { min, max }] = [chartProjection(box, x, y), box];
  return (
    <>
      {y.ticks.map(([value, text]) => {
        const [left, right] = x.ends.map((end) => project([end, value]));
        return (
          <g key={value}>
            <path className="rule" d={pathThrough([left, right])} />
            <Label at={plus(left, [-12, 0])} anchor="end" className="quiet">
              {text}
            </Label>
          </g>
        );
      })}
      {x.ticks.length > 0 && <path className="axis" d={pathThrough([[min[0], max[1]], max])} />}
      {x.ticks.map(([value, text]) => {
        const foot = project([value, y.ends[0]]);
        return (
          <g key={value}>
            <path className="axis" d={pathThrough([foot, plus(foot, [0, 5])])} />
            <Label at={plus(foot, [0, 18])} className="quiet">
              {text}
            </Label>
          </g>
        );
      })}
      <Label at={[(min[0] + max[0]) / 2, max[1] + 42]} className="quiet">
        {x.title}
      </Label>
      <Label at={[min[0], min[1] - 20]} anchor="start">
        {y.title}
      </Label>
    </>
  );
}
