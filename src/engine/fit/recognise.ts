import { InputError } from '../errors';
import { PointTree } from '../geometry/point-tree';
import type { Primitive } from '../geometry/surface';
import { summarise } from '../math/statistics';
import { pointAt } from '../math/vec3';
import { fitLeastSquares } from './least-squares';
import type { LeastSquaresFit } from './shape';
import { spreadOf } from './spread';

export type SurfaceType = Primitive['type'];

/** Simplest first. A short ring is nearly as much a sphere as a cylinder, so those two compete as equals. */
const TIERS: SurfaceType[][] = [['plane'], ['sphere', 'cylinder'], ['cone'], ['torus']];
export const SURFACE_TYPES = TIERS.flat();

/** A shape with more parameters must fit this many times better to be preferred. */
const CLEARLY_BETTER = 1.3;
/** An rms below this share of the patch's narrower spread is form error, not another kind of shape. */
const FORM_SHARE = 1.5e-3;

/** Fits the simplest of the types that explains a few hundred points, or gives undefined if they can fix none. */
export function recogniseSurface(
  points: Float64Array,
  types: SurfaceType[] = SURFACE_TYPES,
): LeastSquaresFit<SurfaceType> | undefined {
  const formError = FORM_SHARE * spreadOf(points).deviations[1];
  const nearest = nearestOthers(points);
  const fits: LeastSquaresFit<SurfaceType>[] = [];
  for (const tier of TIERS) {
    const [fit] = tier
      .filter((type) => types.includes(type))
      .flatMap((type) => tryFit(type, points))
      .sort((a, b) => scatterOf(a) - scatterOf(b));
    if (!fit) continue;
    fits.push(fit);
    // Residuals that differ between neighbours as much as overall are noise, which no other shape could explain.
    const jitter =
      summarise(fit.residuals.map((residual, i) => residual - fit.residuals[nearest[i]])).rms / Math.SQRT2;
    if (fit.rms < formError || fit.rms < 1.15 * jitter) break;
  }
  const least = Math.min(...fits.map(scatterOf));
  return fits.find((fit) => scatterOf(fit) <= CLEARLY_BETTER * least);
}

/** Each parameter soaks up some noise, the more so with few points. */
function scatterOf({ rms, residuals, redundancy }: LeastSquaresFit): number {
  return redundancy > 0 ? (rms * residuals.length) / redundancy : Infinity;
}

function tryFit(type: SurfaceType, points: Float64Array): LeastSquaresFit<SurfaceType>[] {
  try {
    return [fitLeastSquares(type, points, { maxSteps: 12 })];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function nearestOthers(points: Float64Array): Uint32Array {
  const tree = new PointTree(points);
  return new Uint32Array(points.length / 3).map(
    (_, i) => tree.indices[tree.nearest(...pointAt(points, i), 2) - 1],
  );
}
