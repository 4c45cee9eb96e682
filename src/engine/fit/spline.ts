import type { Nurbs } from '../geometry/surface';
import { quantile, summarise } from '../math/statistics';
import type { Vec3 } from '../math/vec3';
import { basisOf, controlCount, halved, within } from './spline-axis';
import { correctParameters, descend } from './spline-correct';
import { SplineNet, type Axes, type SplineData } from './spline-net';

export interface SplineOptions {
  /** The first knots. Parameters should be roughly lengths, in both directions alike. */
  axes: Axes;
  /** Knots are added until `share` of the points lie this near. Without it, the knots stay. */
  tolerance?: number;
  /** 1 by default. Below 1, the points farthest off are also given less weight. */
  share?: number;
  /** The length below which bends are smoothed away, as a share of a knot span. 0 is plain least squares. */
  smoothing?: number;
  /** The shape that the spline keeps where there are no points; it is defined on all of the axes' range. */
  prior?: (u: number, v: number) => Vec3;
  /** `none` trusts the parameters; `alternate` corrects them after each solve; `full` minimises the true distances. */
  correction?: 'none' | 'alternate' | 'full';
  /** In each direction. */
  mostControls?: number;
  /** No span is split into pieces shorter than this. */
  leastSpan?: number;
}

export interface SplineFit {
  /** A curve has `degreeV` 0, and one control point in that direction. */
  surface: Nurbs;
  axes: Axes;
  parameters: Float64Array;
  /** Orthogonal distances. */
  residuals: Float64Array;
  rms: number;
  /** How many times the equations were solved. */
  iterations: number;
  meetsTolerance: boolean;
}

const MOST_ROUNDS = 16;
/** With fewer points than this for each control point, a spline follows their noise. */
const POINTS_PER_CONTROL = 2;

/** A B-spline curve or surface by least squares. */
export function fitSpline(given: SplineData, options: SplineOptions): SplineFit {
  const { tolerance = Infinity, share = 1, smoothing = 0.1, correction = 'alternate' } = options;
  const count = given.points.length / 3;
  const weights = new Float64Array(count).map((_, i) => given.weights?.[i] ?? 1);
  const data = { points: given.points, parameters: given.parameters.slice(), weights };
  let net = new SplineNet(options.axes);
  let prior = priorOn(net, options);
  for (let round = 1, solves = 0; ; round++) {
    let controls = net.solve(data, stiffnessOf(net.axes, count, smoothing), prior);
    solves++;
    if (correction === 'full') {
      const descent = descend(net, controls, data);
      [controls, solves] = [descent.controls, solves + descent.steps];
    }
    const surface = net.surfaceOf(controls);
    const moved = correction === 'none' ? { ...data, parameters: data.parameters.slice() } : data;
    const residuals = correctParameters(surface, net.axes, moved);
    const sizes = residuals.map(Math.abs);
    const meetsTolerance = quantile(sizes, share) <= tolerance;
    const finer =
      meetsTolerance || round >= MOST_ROUNDS ? null : refined(net, data.parameters, sizes, options);
    // The last knots get one more solve, if the first has not had the benefit of corrected parameters and weights.
    if (!finer && (round > 1 || correction !== 'alternate')) {
      const { parameters } = moved;
      const { rms } = summarise(residuals);
      return { surface, axes: net.axes, parameters, residuals, rms, iterations: solves, meetsTolerance };
    }
    if (share < 1) {
      // Huber's weights: a stray point pulls no harder than one at the bend, and a real bump is never given up.
      const bend = Math.max(tolerance, 2 * quantile(sizes, 0.9));
      sizes.forEach((size, i) => (weights[i] = (given.weights?.[i] ?? 1) * Math.min(1, bend / size)));
    }
    if (finer) prior = priorOn((net = finer), options);
  }
}

const extentOf = ({ breaks }: Axes[0]): number => breaks[breaks.length - 1] - breaks[0];

/** Points per unit area, times the smoothing length⁴: waves of 2π times that length keep half their height. */
function stiffnessOf(axes: Axes, count: number, smoothing: number): number {
  const spans = axes
    .filter(({ degree }) => degree > 0)
    .map((axis) => extentOf(axis) / (axis.breaks.length - 1));
  return (count / (extentOf(axes[0]) * extentOf(axes[1]))) * (smoothing * Math.min(...spans)) ** 4;
}

/** A shape sampled evenly within every knot span. */
export function sampleSpans(axes: Axes, perSpan: number, shape: (u: number, v: number) => Vec3): SplineData {
  const [us, vs] = axes.map(({ breaks }) => {
    const steps = breaks.length > 3 ? perSpan : 2 * perSpan;
    return breaks.flatMap((t, i) =>
      i === 0 ? [t] : Array.from({ length: steps }, (_, k) => t - ((t - breaks[i - 1]) * k) / steps),
    );
  });
  const points = new Float64Array(3 * us.length * vs.length);
  const parameters = new Float64Array(2 * us.length * vs.length);
  let at = 0;
  for (const u of us) {
    for (const v of vs) {
      points.set(shape(u, v), 3 * at);
      parameters.set([u, v], 2 * at++);
    }
  }
  return { points, parameters };
}

function priorOn(net: SplineNet, { prior }: SplineOptions): Float64Array | undefined {
  return prior && net.solve(sampleSpans(net.axes, 2, prior), 0);
}

/** Halves the spans that hold too many points out of tolerance: the long ones first, which keeps the net even. */
function refined(
  net: SplineNet,
  parameters: Float64Array,
  sizes: Float64Array,
  options: SplineOptions,
): SplineNet | null {
  const { tolerance = Infinity, share = 1, mostControls = 64, leastSpan = 0 } = options;
  const candidates = net.axes.map((axis, k) => {
    const basis = basisOf(axis);
    const spans = axis.breaks
      .slice(1)
      .map((to, span) => ({ span, width: to - axis.breaks[span], all: 0, off: 0 }));
    sizes.forEach((size, i) => {
      basis.evaluate(within(axis, parameters[2 * i + k]));
      spans[basis.first].all++;
      if (size > tolerance) spans[basis.first].off++;
    });
    return spans
      .filter(
        ({ width, all, off }) =>
          axis.degree > 0 && all > 2 && off > (1 - share) * all && width >= 2 * leastSpan,
      )
      .sort((a, b) => b.off - a.off)
      .slice(0, Math.max(0, mostControls - controlCount(axis)));
  });
  const widest = Math.max(0, ...candidates.flat().map(({ width }) => width));
  const isCurve = net.axes[1].degree === 0;
  const [alongU, alongV] = net.axes.map((axis, k) =>
    halved(axis, (i) =>
      candidates[k].some(({ span, width }) => span === i && (isCurve || width > 0.45 * widest)),
    ),
  );
  const finer = new SplineNet([alongU, alongV]);
  return widest > 0 && finer.size * POINTS_PER_CONTROL <= sizes.length + 16 ? finer : null;
}
