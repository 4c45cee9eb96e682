import { distanceTo } from '../curve';
import { around, least } from '../plane';
import { stretchOf, type Contour } from './contour';
import type { EdgePoint } from './edges';
import type { Kind } from './fit-curve';
import { Moments } from './moments';

/** The contour's points from `start` up to `end`. Both rise round the contour, and may pass its length. */
export interface Piece {
  kind: Kind;
  start: number;
  end: number;
}

/** What a piece costs, in variances of a point: it must explain that much more than its neighbours would. */
const PRICE: Record<Kind, number> = { line: 40, round: 60 };

/** Splits at the point farthest from the chord, again and again. Gives the indices in order, with both ends. */
function farthestPoints(points: EdgePoint[], tolerance: number): number[] {
  const cuts = [0];
  const pending = [points.length - 1];
  while (pending.length > 0) {
    const [start, end] = [cuts[cuts.length - 1], pending[pending.length - 1]];
    const chord = { type: 'line', from: points[start].at, to: points[end].at } as const;
    let [farthest, reach] = [-1, tolerance];
    for (let i = start + 1; i < end; i++) {
      const distance = distanceTo(chord, points[i].at);
      if (distance > reach) [farthest, reach] = [i, distance];
    }
    if (farthest < 0) cuts.push(pending.pop()!);
    else pending.push(farthest);
  }
  return cuts;
}

/** Where the contour turns most sharply, which is a corner if it has any. */
function sharpest({ points }: Contour): number {
  const reach = Math.min(8, points.length >> 3);
  return least([...points.keys()], (i) => {
    const [from, to] = [around(points, i - reach).at, around(points, i + reach).at];
    return -distanceTo({ type: 'line', from, to }, points[i].at);
  });
}

export function segment(contour: Contour): Piece[] {
  const first = sharpest(contour);
  return segmentStretch(contour, stretchOf(contour.points, first, first + contour.points.length + 1), first);
}

/** Of all ways to join the farthest points by lines and arcs, the one with the least misfit and price. */
export function segmentStretch({ pixel, roughness }: Contour, points: EdgePoint[], first = 0): Piece[] {
  const variance = Math.max(0.06 * pixel, roughness) ** 2;
  const cuts = farthestPoints(points, Math.max(0.15 * pixel, 3 * roughness));
  const best = cuts.map((_, i) => ({ cost: i === 0 ? 0 : Infinity, from: 0, kind: 'line' as Kind }));
  for (let from = 0; from < cuts.length - 1; from++) {
    const moments = new Moments(points[cuts[from]].at);
    for (let to = from + 1; to < cuts.length; to++) {
      for (let i = cuts[to - 1]; i < cuts[to]; i++) moments.add(points[i].at);
      const line = moments.line().squares / variance + PRICE.line;
      const round = moments.count < 6 ? Infinity : moments.circle().squares / variance + PRICE.round;
      const cost = best[from].cost + Math.min(line, round);
      if (cost < best[to].cost) best[to] = { cost, from, kind: line <= round ? 'line' : 'round' };
      // By now it would be cheaper to pay for every cut on the way.
      if (Math.min(line, round) > 2 * (PRICE.round * (to - from) + 2 * moments.count)) break;
    }
  }
  const pieces: Piece[] = [];
  for (let to = cuts.length - 1; to > 0; to = best[to].from)
    pieces.push({ kind: best[to].kind, start: first + cuts[best[to].from], end: first + cuts[to] });
  return pieces.reverse();
}
