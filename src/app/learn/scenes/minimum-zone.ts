import { fitMinZone } from '../../../engine/fit/min-zone';
import { solveShape } from '../../../engine/fit/least-squares';
import { anchored, describeFit, poseProblem } from '../../../engine/fit/problem';
import { searchStarts } from '../../../engine/fit/search';
import type { Fit } from '../../../engine/fit/shape';
import { descendPNorms } from '../../../engine/math/p-norm';
import { addScaled, cross, type Vec3 } from '../../../engine/math/vec3';
import type { Curve } from '../../../engine/vision/curve';
import type { Point } from '../../../engine/vision/plane';
import type { Scanned } from './made-scan';
import { POWERS, type Settings } from './settings';

export interface Zone {
  /** Infinity for the minimum zone. */
  p: number;
  width: number;
  /** The fitted shape, and the zone's two walls. */
  fitted: Curve;
  walls: [Curve, Curve];
  /** Each point's share in the sum of |e|ᵖ, as a fraction of the greatest share. */
  weights: number[];
  contacts: number[];
}

const UP: Vec3 = [0, 0, 1];
const HALF_LINE = 100;

const flat = ([x, y]: Vec3): Point => [x, y];

function parallelOf({ shape }: Pick<Fit<'circle' | 'line'>, 'shape'>, offset: number): Curve {
  if (shape.type === 'circle')
    return { type: 'circle', centre: flat(shape.point), radius: shape.radius + offset, turn: 1 };
  const middle = addScaled(shape.point, cross(shape.normal!, shape.direction), offset);
  const [from, to] = [-HALF_LINE, HALF_LINE].map((along) => flat(addScaled(middle, shape.direction, along)));
  return { type: 'line', from, to };
}

function zoneOf(p: number, fit: Omit<Fit<'circle' | 'line'>, 'converged' | 'warnings'>): Zone {
  const { min, max, form, residuals, contacts } = fit;
  const weightOf = (residual: number, i: number): number =>
    p === Infinity ? Number(contacts.includes(i)) : Math.abs(residual / (Math.max(max, -min) || 1)) ** p;
  return {
    p,
    width: form,
    fitted: parallelOf(fit, 0),
    walls: [parallelOf(fit, min), parallelOf(fit, max)],
    weights: Array.from(residuals, weightOf),
    contacts,
  };
}

const inSpace = (places: Point[]): Float64Array => Float64Array.from(places.flatMap(([x, y]) => [x, y, 0]));

export const zoneScan = (settings: Settings['minimum-zone']): Scanned => ({
  points: inSpace(settings[settings.shape]),
});

/** The zone at each p from least squares on, and last the exact minimum zone. */
export function zoneScene(shape: 'circle' | 'line', places: Point[]): Zone[] {
  const points = inSpace(places);
  const problem = poseProblem(shape, points, { normal: UP });
  const squares = solveShape(problem, searchStarts(problem)).state;
  const zones = POWERS.map((p) => {
    // The descent stops at the first p that is not below its goal, and rounding must not add a step.
    const state = descendPNorms(problem.model, squares, 0.99 * p);
    return zoneOf(p, describeFit(problem, anchored(problem, state), 'least-squares'));
  });
  return [...zones, zoneOf(Infinity, fitMinZone(shape, points, { normal: UP }))];
}
