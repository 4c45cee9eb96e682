import { solvePositive } from '../../math/cholesky';
import { median, SIGMA_PER_MAD } from '../../math/statistics';
import { symmetricEigen } from '../../math/symmetric-eigen';
import { offsetFrom, type Circle, type Curve, type Line } from '../curve';
import { between, cross, dot, leftOf, minus, plus, thinned, towards, type Point } from '../plane';
import type { EdgePoint } from './edges';
import { momentsOf } from './moments';

export type Kind = 'line' | 'round';

export interface CurveFit {
  /** The whole line or circle. */
  curve: Line | Circle;
  /** The points that it was fitted to, and those left out as dust or nicks. */
  kept: EdgePoint[];
  strays: EdgePoint[];
}

export const FEWEST: Record<Kind, number> = { line: 4, round: 6 };

/** Like `offsetFrom`, less the pull of the blur on a curved edge. */
export const residualOf = (curve: Curve, { at, spread }: EdgePoint): number =>
  offsetFrom(curve, at) + (curve.type === 'line' ? 0 : (curve.turn * spread) / (2 * curve.radius));

function fitLine(points: EdgePoint[]): Line {
  const { middle, angle } = momentsOf(points).line();
  const along = towards(angle);
  const foot = ({ at }: EdgePoint): Point => plus(middle, along, dot(minus(at, middle), along));
  return { type: 'line', from: foot(points[0]), to: foot(points[points.length - 1]) };
}

/** JᵀJ and Jᵀr over the centre and the radius. */
function circleEquations(points: EdgePoint[], { centre, radius }: Circle): [Float64Array, Float64Array] {
  const [matrix, slope, row] = [new Float64Array(9), new Float64Array(3), Float64Array.of(0, 0, 1)];
  for (const { at, spread } of points) {
    const dx = at[0] - centre[0];
    const dy = at[1] - centre[1];
    const distance = Math.sqrt(dx * dx + dy * dy);
    row[0] = dx / distance;
    row[1] = dy / distance;
    for (let i = 0; i < 3; i++) {
      slope[i] += row[i] * (distance + spread / (2 * radius) - radius);
      for (let j = 0; j < 3; j++) matrix[3 * i + j] += row[i] * row[j];
    }
  }
  return [matrix, slope];
}

function fitCircle(points: EdgePoint[]): Circle | null {
  const { centre, radius, squares } = momentsOf(points).circle();
  if (squares === Infinity) return null;
  let circle: Circle = { type: 'circle', centre, radius, turn: 1 };
  for (let pass = 0; pass < 20; pass++) {
    const [matrix, step] = circleEquations(points, circle);
    if (!solvePositive(matrix, step)) return null;
    circle = { ...circle, centre: plus(circle.centre, [step[0], step[1]]), radius: circle.radius + step[2] };
    if (Math.hypot(...step) < 1e-7 * circle.radius) break;
  }
  const rays = thinned(points, 40).map(({ at }) => minus(at, circle.centre));
  const swept = rays.slice(1).reduce((sum, ray, i) => sum + cross(rays[i], ray), 0);
  return circle.radius > 0 ? { ...circle, turn: swept > 0 ? 1 : -1 } : null;
}

/** Least squares on true distances. Null for too few points. */
export function fitPlainly(kind: Kind, points: EdgePoint[]): Line | Circle | null {
  if (points.length < (kind === 'line' ? 2 : 4)) return null;
  return kind === 'line' ? fitLine(points) : fitCircle(points);
}

/** Leaves out what lies beyond 3.5 σ of the rest, and beyond `floor`. */
export function fitRobustly(kind: Kind, points: EdgePoint[], floor: number): CurveFit | null {
  let kept = points;
  for (let pass = 0; ; pass++) {
    const curve = kept.length >= FEWEST[kind] ? fitPlainly(kind, kept) : null;
    if (!curve) return null;
    const residuals = points.map((point) => residualOf(curve, point));
    const sample = thinned(residuals, 400);
    const middle = median(sample);
    const sigma = SIGMA_PER_MAD * median(sample.map((value) => Math.abs(value - middle)));
    // The σ of a few points is itself uncertain.
    const limit = Math.max(floor, (3.5 + 20 / points.length) * sigma);
    const holds = (i: number): boolean => Math.abs(residuals[i] - middle) <= limit;
    const next = points.filter((_, i) => holds(i));
    if (pass === 5 || Math.abs(next.length - kept.length) <= kept.length / 2000)
      return { curve, kept, strays: points.filter((_, i) => !holds(i)) };
    kept = next;
  }
}

/** The plateaus beside an edge are shared by many points, so their noise does not show in the residuals. */
const PLATEAU_NOISE = 1.6;

/** The variance of one point, raised where neighbours err together (waviness, JPEG) and where there are few. */
function effectiveVariance({ curve, kept }: CurveFit): number {
  const residuals = kept.map((point) => residualOf(curve, point));
  const lagged = (lag: number): number => {
    let sum = 0;
    for (let i = lag; i < residuals.length; i++) sum += residuals[i] * residuals[i - lag];
    return sum;
  };
  let sum = lagged(0);
  for (let lag = 1, term = lagged(1); term > 0 && lag < Math.min(200, kept.length / 4); term = lagged(++lag))
    sum += 2 * term;
  const spare = kept.length - (curve.type === 'line' ? 2 : 3);
  // Student's t at 95%, over the normal distribution's.
  const student = 1 + 1.2 / spare + 2.4 / spare ** 2;
  return (PLATEAU_NOISE * sum * student ** 2) / spare;
}

/** The curve as each independent error of the fit would leave it, at one standard deviation. */
export function errorModes(fit: CurveFit): Curve[] {
  const { curve, kept } = fit;
  const sigma = Math.sqrt(effectiveVariance(fit));
  if (curve.type === 'circle') {
    return symmetricEigen(circleEquations(kept, curve)[0], 3).map(({ value, vector }) => {
      const size = sigma / Math.sqrt(value);
      return {
        ...curve,
        centre: plus(curve.centre, [vector[0], vector[1]], size),
        radius: curve.radius + size * vector[2],
      };
    });
  }
  const { middle, angle } = momentsOf(kept).line();
  const along = towards(angle);
  const place = (point: Point): number => dot(minus(point, middle), along);
  const leverage = Math.sqrt(kept.reduce((sum, { at }) => sum + place(at) ** 2, 0));
  const moved = (by: (point: Point) => number): Line => {
    const [from, to] = [curve.from, curve.to].map((end) =>
      between(end, plus(end, leftOf(along)), sigma * by(end)),
    );
    return { type: 'line', from, to };
  };
  return [moved(() => 1 / Math.sqrt(kept.length)), moved((end) => place(end) / leverage)];
}
