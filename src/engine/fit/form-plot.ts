import { sampleIndices, seededRandom } from '../math/random';
import { summarise } from '../math/statistics';
import { dot, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { Frame } from './frame';
import { layOut } from './layout';
import type { Fit, Shape } from './shape';

/**
 * A feature's deviations laid out flat, as plain data. By kind, x and y are:
 * - `polar` (a circle): the angle in radians, and 0;
 * - `unrolled` (cylinder, cone, sphere, torus): the angle in radians from 0 to 2π, and the height along the axis;
 * - `height` (a plane): coordinates in the plane;
 * - `profile` (a line in a plane): the distance along it, and 0;
 * - `end-view` (an axis): the two components of the offset from it.
 */
export interface FormPlot {
  kind: 'polar' | 'unrolled' | 'height' | 'profile' | 'end-view';
  x: Float32Array;
  y: Float32Array;
  deviations: Float32Array;
  /** Indices into the arrays above. */
  contacts: number[];
  /** The deviations of the zone's two walls. */
  low: number;
  high: number;
}

/** One feature's form error by three rules, to be shown side by side. */
export interface FormComparison {
  leastSquares: number;
  minZone: number;
  /** Four standard deviations of the least-squares residuals. */
  fourSigma: number;
}

const MAX_POINTS = 20_000;

function kindOf(shape: Shape): FormPlot['kind'] {
  if (shape.type === 'line') return shape.normal ? 'profile' : 'end-view';
  return shape.type === 'circle' ? 'polar' : shape.type === 'plane' ? 'height' : 'unrolled';
}

function place(kind: FormPlot['kind'], frame: Frame, point: Vec3): [number, number] {
  const offset = subtract(point, frame.point);
  const [u, v, height] = [dot(offset, frame.u), dot(offset, frame.v), dot(offset, frame.direction)];
  if (kind === 'height' || kind === 'end-view') return [u, v];
  if (kind === 'profile') return [height, 0];
  return [Math.PI - Math.atan2(v, -u), kind === 'polar' ? 0 : height];
}

/** Thins the points to a drawable number, and keeps the contacts. `sign` is −1 to turn a hole's residuals into material. */
export function formPlot(
  fit: Pick<Fit, 'shape' | 'residuals' | 'contacts' | 'min' | 'max'>,
  points: ArrayLike<number>,
  sign: 1 | -1 = 1,
): FormPlot {
  const kind = kindOf(fit.shape);
  const { frame } = layOut(fit.shape, points);
  const sample = sampleIndices(fit.residuals.length, MAX_POINTS, seededRandom(1));
  const kept = [...new Set([...sample, ...fit.contacts])].sort((a, b) => a - b);
  const places = kept.map((index) => place(kind, frame, pointAt(points, index)));
  return {
    kind,
    x: Float32Array.from(places, ([x]) => x),
    y: Float32Array.from(places, ([, y]) => y),
    deviations: Float32Array.from(kept, (index) => sign * fit.residuals[index]),
    contacts: fit.contacts.map((index) => kept.indexOf(index)),
    low: kind === 'end-view' ? 0 : Math.min(sign * fit.min, sign * fit.max),
    high: Math.max(sign * fit.min, sign * fit.max),
  };
}

export function compareForm(leastSquares: Fit, minZone: Fit): FormComparison {
  // Least-squares residuals have a mean of 0, so their root mean square is their standard deviation.
  const fourSigma = 4 * summarise(leastSquares.residuals).rms;
  return { leastSquares: leastSquares.form, minZone: minZone.form, fourSigma };
}
