import { SplineBasis } from '../geometry/nurbs-basis';

/** One direction of a spline that is being fitted. */
export interface SplineAxis {
  degree: number;
  /** Rising, from the first parameter to the last. Each one inside is a simple knot. */
  breaks: readonly number[];
  /** The spline runs smoothly from its end into its start. */
  closed: boolean;
}

/** A curve is a surface with this as its second direction. */
export const NO_AXIS: SplineAxis = { degree: 0, breaks: [0, 1], closed: false };

export function evenAxis(
  degree: number,
  from: number,
  to: number,
  spans: number,
  closed = false,
): SplineAxis {
  const count = closed ? Math.max(spans, degree + 1) : spans;
  const breaks = Array.from({ length: count + 1 }, (_, i) =>
    i === count ? to : from + ((to - from) * i) / count,
  );
  return { degree, breaks, closed };
}

/** How many control points are free: on a closed axis, the last `degree` repeat the first. */
export const controlCount = ({ degree, breaks, closed }: SplineAxis): number =>
  breaks.length - 1 + (closed ? 0 : degree);

export function knotsOf({ degree, breaks, closed }: SplineAxis): Float64Array {
  const spans = breaks.length - 1;
  return new Float64Array(breaks.length + 2 * degree).map((_, k) => {
    const i = k - degree;
    if (i >= 0 && i <= spans) return breaks[i];
    if (!closed) return breaks[i < 0 ? 0 : spans];
    return breaks[(i + spans) % spans] + Math.sign(i) * (breaks[spans] - breaks[0]);
  });
}

export const basisOf = (axis: SplineAxis): SplineBasis => new SplineBasis(knotsOf(axis), axis.degree);

/** Brings a parameter into the axis's range: by whole turns if it is closed. */
export function within({ breaks, closed }: SplineAxis, t: number): number {
  const [from, to] = [breaks[0], breaks[breaks.length - 1]];
  if (t >= from && t <= to) return t;
  return Math.min(to, Math.max(from, closed ? t - (to - from) * Math.floor((t - from) / (to - from)) : t));
}

export function halved(axis: SplineAxis, splits: (span: number) => boolean): SplineAxis {
  const breaks = axis.breaks.flatMap((t, i, all) =>
    i + 1 < all.length && splits(i) ? [t, (t + all[i + 1]) / 2] : [t],
  );
  return { ...axis, breaks };
}

/** Greville's abscissae, the parameters at which the control points act; one for each written-out control point. */
export function sitesOf(axis: SplineAxis): number[] {
  const knots = knotsOf(axis);
  const { degree, breaks } = axis;
  return Array.from({ length: breaks.length - 1 + degree }, (_, i) =>
    degree ? knots.subarray(i + 1, i + degree + 1).reduce((sum, t) => sum + t) / degree : 0,
  );
}
