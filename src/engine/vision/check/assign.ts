import { distanceTo, headingAt, lengthOf, pointOn, spans, type Curve } from '../curve';
import type { Contour } from '../outline/contour';
import type { Piece } from '../outline/segment';
import { apart, around, dot, least, leftOf, minus, times, unit, type Point } from '../plane';

/** 0 where the curve somewhere runs along `heading`, and 2 where it only runs against it. */
function headingMisfit(curve: Curve, heading: Point): number {
  if (curve.type === 'circle' || (curve.type === 'arc' && spans(curve, times(leftOf(heading), -curve.turn))))
    return 0;
  const cos = Math.max(dot(heading, headingAt(curve, curve.from)), dot(heading, headingAt(curve, curve.to)));
  return Math.sqrt(Math.max(0, 2 - 2 * cos));
}

/**
 * Hands a contour's points to a chain's curves in their order, by place and by direction, so that a faulty side is
 * still known for what it is. Dynamic programming finds the best of all ways. Gives one piece for each curve.
 */
export function assignPoints({ points, size, pixel, blur }: Contour, chain: Curve[]): Piece[] {
  const kindOf = ({ type }: Curve): Piece['kind'] => (type === 'line' ? 'line' : 'round');
  if (chain.length === 1) return [{ kind: kindOf(chain[0]), start: 0, end: points.length }];
  const reach = Math.ceil(2 + blur / pixel);
  const headings = points.map((_, i) =>
    unit(minus(around(points, i + reach).at, around(points, i - reach).at)),
  );
  const costOf = (i: number, curve: Curve): number =>
    distanceTo(curve, around(points, i).at) + 0.15 * size * headingMisfit(curve, around(headings, i));

  // The way starts and ends in the middle of the longest curve.
  const longest = chain.indexOf(least(chain, (curve) => -lengthOf(curve)));
  const middle = pointOn(chain[longest], 0.5);
  const first = least([...points.keys()], (i) => apart(points[i].at, middle) + costOf(i, chain[longest]));
  const stages = chain.length + 1;
  const totals = new Float64Array(stages).fill(Infinity).fill(0, 0, 1);
  const entered = new Uint8Array(points.length * stages);
  for (let i = 1; i < points.length; i++) {
    let lowest = Infinity;
    for (let stage = Math.min(i, stages - 1); stage >= 0; stage--) {
      if (stage > 0 && totals[stage - 1] < totals[stage])
        [totals[stage], entered[i * stages + stage]] = [totals[stage - 1], 1];
      if (totals[stage] < Infinity) totals[stage] += costOf(first + i, around(chain, longest + stage));
      lowest = Math.min(lowest, totals[stage]);
    }
    // A way that has fallen this far behind will not win.
    for (let stage = 0; stage < stages - 1 && totals[stage] > lowest + 40 * size; stage++)
      totals[stage] = Infinity;
  }
  const starts = new Array<number>(stages + 1);
  for (let i = points.length - 1, stage = stages - 1; i > 0 && stage > 0; i--)
    if (entered[i * stages + stage]) starts[stage--] = first + i;
  starts[stages] = starts[1] + points.length;
  return chain.map((curve, k) => {
    const stage = ((k - longest - 1 + chain.length) % chain.length) + 1;
    return { kind: kindOf(curve), start: starts[stage], end: starts[stage + 1] };
  });
}
