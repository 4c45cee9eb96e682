import { addScaled, cross, distance, dot, length, normalise, scale, subtract, type Vec3 } from '../math/vec3';
import { along, type Interval } from './patch';

/** A cubic Bézier segment's control points. */
export type Cubic = readonly [Vec3, Vec3, Vec3, Vec3];

function blend(points: readonly Vec3[], weights: readonly number[]): Vec3 {
  return points.reduce((sum, point, i) => addScaled(sum, point, weights[i]), [0, 0, 0]);
}

export function pointOn(cubic: Cubic, t: number): Vec3 {
  const s = 1 - t;
  return blend(cubic, [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t]);
}

export function velocityOn(cubic: Cubic, t: number): Vec3 {
  const s = 1 - t;
  return blend(cubic, [-3 * s * s, 3 * s * (s - 2 * t), 3 * t * (2 * s - t), 3 * t * t]);
}

/** The length of the control polygon, which is never less than the curve's. */
export const reachOf = ([a, b, c, d]: Cubic): number => distance(a, b) + distance(b, c) + distance(c, d);

/** The parameter nearest to `point`, on a segment that bends little. */
export function nearestOn(cubic: Cubic, point: Vec3, guess = 0.5): number {
  let t = guess;
  for (let step = 0; step < 5; step++) {
    const velocity = velocityOn(cubic, t);
    const shift = dot(subtract(point, pointOn(cubic, t)), velocity) / dot(velocity, velocity) || 0;
    t = Math.min(1, Math.max(0, t + shift));
  }
  return t;
}

/** Through the curve's points at 0, ¼, ¾ and 1: Chebyshev's nodes, which err a quarter as much as matching end tangents. */
function interpolate(curve: (t: number) => Vec3, range: Interval): Cubic {
  const [start, ...rest] = [0, 0.25, 0.75, 1].map((share) => curve(along(range, share)));
  const offsets = rest.map((point) => scale(subtract(point, start), 1 / 9));
  const inner = (weights: number[]): Vec3 => addScaled(start, blend(offsets, weights), 1);
  return [start, inner([24, -8, 3]), inner([-8, 24, -10]), rest[2]];
}

function errorOf(cubic: Cubic, curve: (t: number) => Vec3, range: Interval): number {
  const errors = [0.1, 0.4, 0.55, 0.9].map((share) => {
    const miss = subtract(curve(along(range, share)), pointOn(cubic, share));
    const velocity = velocityOn(cubic, share);
    // Sliding along the curve is no error, while it is slight.
    return length(miss) < 1e-3 * length(velocity) ? length(cross(miss, normalise(velocity))) : length(miss);
  });
  return Math.max(...errors);
}

const MAX_BEND = 0.02;

export interface Piece {
  cubic: Cubic;
  range: Interval;
}

/** Cubics within `tolerance` of a curve that is smooth between its `breaks`; coarser where that takes over `limit`. */
export function fitCubics(
  curve: (t: number) => Vec3,
  breaks: readonly number[],
  tolerance: number,
  limit: number,
): Piece[] {
  const fit = (range: Interval): Piece & { error: number } => {
    const cubic = interpolate(curve, range);
    // Searches for a segment's nearest point rely on its turning by less than about 30°.
    const slack = reachOf(cubic) - (1 + MAX_BEND) * distance(cubic[0], cubic[3]);
    return {
      cubic,
      range,
      error: Math.max(errorOf(cubic, curve, range), slack > tolerance ? 2 * tolerance : 0),
    };
  };
  const pieces = breaks.slice(1).map((to, i) => fit([breaks[i], to]));
  while (pieces.length < limit) {
    const worst = pieces.reduce((best, { error }, i) => (error > pieces[best].error ? i : best), 0);
    const { error, range, cubic } = pieces[worst];
    if (!(error > tolerance)) break;
    // The error falls with the fourth power of the length, once a piece is short enough to be nearly right.
    const wanted = error > 1e-2 * reachOf(cubic) ? 2 : Math.ceil(1.05 * (error / tolerance) ** 0.25);
    const count = Math.max(2, Math.min(wanted, 16));
    const parts = Array.from({ length: count }, (_, i) =>
      fit([along(range, i / count), along(range, (i + 1) / count)]),
    );
    pieces.splice(worst, 1, ...parts);
  }
  return pieces;
}
