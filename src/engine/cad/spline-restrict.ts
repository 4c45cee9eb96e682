import type { Interval } from './patch';

/** One direction of a B-spline. With a `period`, knots and control points repeat after `count` of them. */
export interface SplineBasis {
  degree: number;
  knots: readonly number[];
  count: number;
  period?: number;
}

/** A new control point, as a weighted sum of old ones. */
export type Blend = { index: number; weight: number }[];

/** The same spline, with the same parameters, over just `[from, to]`: clamped at both ends and not periodic. */
export function restrict(basis: SplineBasis, [from, to]: Interval): { knots: number[]; blends: Blend[] } {
  const { degree, count, period } = basis;
  const wrap = (i: number): number => ((i % count) + count) % count;
  const knot = (i: number): number =>
    period ? basis.knots[wrap(i)] + Math.floor(i / count) * period : basis.knots[i];
  const slack = 1e-11 * (to - from);
  const spanOf = (t: number): number => {
    let span = period ? count * Math.floor((t - basis.knots[0]) / period) : degree;
    while ((period || span < count - 1) && knot(span + 1) <= t) span++;
    return span;
  };
  const [first, last] = [spanOf(from + slack), spanOf(to - slack)];
  const inner = Array.from({ length: last - first }, (_, i) => knot(first + 1 + i));
  const knots = [...Array<number>(degree + 1).fill(from), ...inner, ...Array<number>(degree + 1).fill(to)];

  // Control point j is the blossom at knots j + 1 … j + degree, of any polynomial piece under its basis function.
  const blends = Array.from({ length: knots.length - degree - 1 }, (_, j): Blend => {
    let piece = Math.max(j, degree);
    while (knots[piece + 1] === knots[piece]) piece++;
    const span = first + piece - degree;
    const rows = Array.from({ length: degree + 1 }, (_, i) =>
      Array.from({ length: degree + 1 }, (_, k) => Number(i === k)),
    );
    for (let level = 1; level <= degree; level++) {
      for (let i = degree; i >= level; i--) {
        const [left, right] = [knot(span - degree + i), knot(span + i + 1 - level)];
        const share = (knots[j + level] - left) / (right - left);
        rows[i] = rows[i].map((weight, k) => share * weight + (1 - share) * rows[i - 1][k]);
      }
    }
    return rows[degree].flatMap((weight, k) => (weight ? { index: wrap(span - degree + k), weight } : []));
  });
  return { knots, blends };
}
