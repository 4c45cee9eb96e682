import { bulged, headingAt, type Curve } from '../../../engine/vision/curve';
import { chainThrough } from '../../../engine/vision/example';
import { angleFrom, apart, minus, type Point } from '../../../engine/vision/plane';
import type { Tool } from '../view';

/** A point that was clicked. With `arc`, the way to it is an arc that leaves the last element without a kink. */
export interface Click {
  at: Point;
  arc: boolean;
}

/** The grid's spacing: 1, 2 or 5 times a power of ten of the shown unit, and at least seven pixels. */
export function gridStep(zoom: number, millimetresPerUnit: number): number {
  const needed = 7 / zoom / millimetresPerUnit;
  const power = 10 ** Math.floor(Math.log10(needed));
  return millimetresPerUnit * power * [1, 2, 5, 10].find((factor) => factor * power >= needed)!;
}

export function snapped([x, y]: Point, step: number): Point {
  const nearest = (value: number): number => +(step * Math.round(value / step)).toFixed(9) + 0;
  return [nearest(x), nearest(y)];
}

/** What the clicks so far have drawn, and whether that is a whole contour. */
export function draftOf(tool: Tool, clicks: Click[]): { curves: Curve[]; closed: boolean } {
  const [first, last] = [clicks[0]?.at, clicks.at(-1)?.at];
  if (!first || !last || clicks.length < 2) return { curves: [], closed: false };
  if (tool === 'circle')
    return {
      curves: [{ type: 'circle', centre: first, radius: apart(first, last), turn: 1 }],
      closed: apart(first, last) > 0,
    };
  if (tool === 'rectangle') {
    const closed = first[0] !== last[0] && first[1] !== last[1];
    return {
      curves: closed ? chainThrough([first, [last[0], first[1]], last, [first[0], last[1]]]) : [],
      closed,
    };
  }
  const curves: Curve[] = [];
  clicks.slice(1).forEach(({ at, arc }, k) => {
    const [from, before] = [clicks[k].at, curves.at(-1)];
    const half = arc && before ? angleFrom(headingAt(before, from), minus(at, from)) : 0;
    curves.push(bulged(from, at, Math.abs(half) < 3 ? Math.tan(half / 2) : 0));
  });
  return {
    curves,
    closed: apart(first, last) === 0 && (curves.length > 2 || curves.some(({ type }) => type === 'arc')),
  };
}
