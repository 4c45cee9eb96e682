import { InputError } from '../errors';
import { NurbsEvaluator } from '../geometry/nurbs';
import type { Nurbs } from '../geometry/surface';
import { principalAxes } from '../math/principal-axes';
import { summarise } from '../math/statistics';
import { distance, dot, pointAt, subtract, type Vec3 } from '../math/vec3';
import { fitSpline, type SplineFit, type SplineOptions } from './spline';
import { evenAxis, NO_AXIS } from './spline-axis';

export interface FreeSplineOptions extends Omit<SplineOptions, 'axes'> {
  degree?: number;
  /** How many control points to begin with, in each direction. */
  controls?: number;
}

/** A curve along points that are in order. Their parameters begin as chord lengths, unless `along` gives them. */
export function fitSplineCurve(
  points: Float64Array,
  options: FreeSplineOptions & {
    closed?: boolean;
    weights?: ArrayLike<number>;
    along?: ArrayLike<number>;
  } = {},
): SplineFit {
  const count = points.length / 3;
  const { degree = 3, controls = degree + 1, closed = false, weights, along } = options;
  const parameters = new Float64Array(2 * count);
  for (let i = 1; i < count; i++)
    parameters[2 * i] =
      along?.[i] ?? parameters[2 * i - 2] + distance(pointAt(points, i), pointAt(points, i - 1));
  const end =
    parameters[2 * count - 2] + (closed ? distance(pointAt(points, 0), pointAt(points, count - 1)) : 0);
  if (!(end > 0)) throw new InputError('A curve needs at least two distinct points.');
  const axis = evenAxis(degree, 0, end, closed ? controls : Math.max(1, controls - degree), closed);
  return fitSpline(
    { points, parameters, weights },
    { mostControls: 1000, ...options, axes: [axis, NO_AXIS] },
  );
}

/** A surface over points that stand over a plane without overhang. Their parameters begin as their places on it. */
export function fitSplineSurface(points: Float64Array, options: FreeSplineOptions = {}): SplineFit {
  const { degree = 3, controls = degree + 1 } = options;
  const { centre, axes, variances } = principalAxes(points);
  if (!(variances[1] > 1e-14 * variances[0]))
    throw new InputError('A surface needs points that do not lie on one line.');
  const parameters = new Float64Array((2 * points.length) / 3).map((_, i) =>
    dot(subtract(pointAt(points, i >> 1), centre), axes[i & 1]),
  );
  const [alongU, alongV] = [0, 1].map((k) => {
    const { min, max } = summarise(parameters.filter((_, i) => i % 2 === k));
    return evenAxis(degree, min, max, Math.max(1, controls - degree));
  });
  return fitSpline({ points, parameters }, { ...options, axes: [alongU, alongV] });
}

/** Points along a fitted curve, from end to end: `perSpan` for each knot span. */
export function traceCurve(curve: Nurbs, perSpan: number): Vec3[] {
  const evaluator = new NurbsEvaluator(curve);
  const breaks = curve.knotsU.subarray(curve.degreeU, curve.knotsU.length - curve.degreeU);
  return Array.from({ length: (breaks.length - 1) * perSpan + 1 }, (_, i) => {
    const span = Math.min(breaks.length - 2, Math.floor(i / perSpan));
    evaluator.evaluate(breaks[span] + (breaks[span + 1] - breaks[span]) * (i / perSpan - span), 0);
    return pointAt(evaluator.jet, 0);
  });
}
