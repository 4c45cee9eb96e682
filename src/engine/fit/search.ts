import { gatherPoints } from '../geometry/cloud';
import { solveLeastSquares, type LeastSquares } from '../math/levenberg-marquardt';
import { sampleIndices, seededRandom } from '../math/random';
import { scale } from '../math/vec3';
import { frameInPlane, type Frame } from './frame';
import type { Problem } from './problem';
import { areAlike } from './rivals';
import { shapeModel } from './shape-model';
import { spreadOf } from './spread';
import { circlesAcross } from './starts';

/** Each round takes more points and more steps, and keeps fewer of the guesses. */
const ROUNDS = [
  { points: 64, maxSteps: 10, keep: 8 },
  { points: 500, maxSteps: 60, keep: 3 },
  { points: 4000, maxSteps: 400, keep: 3 },
];

export function samplePoints(points: Float64Array, wanted: number, seed = 1): Float64Array {
  const count = points.length / 3;
  return count <= wanted ? points : gatherPoints(points, sampleIndices(count, wanted, seededRandom(seed)));
}

function guesses({ type, kind, points, spread, size, normal }: Problem): Frame[] {
  if (type === 'line' && normal) return [frameInPlane(spread.centroid, spread.axes[0], normal)];
  if (kind.sizes.length === 0) return kind.starts(points, spread);
  const unit = samplePoints(points, 100).map((coordinate) => coordinate / size);
  const frames = normal ? circlesAcross(unit, normal) : kind.starts(unit, spreadOf(unit));
  return frames.map((frame) => ({
    ...frame,
    point: scale(frame.point, size),
    radius: frame.radius * size,
    second: frame.second * (kind.sizes.includes('minorRadius') ? size : 1),
  }));
}

/** Starts for the final fit, best first: the given one, or the distinct survivors of a tournament among guesses. */
export function searchStarts(problem: Problem): Frame[] {
  const { kind, points, size, start } = problem;
  if (start) return [start];
  let frames = guesses(problem);
  for (const round of ROUNDS) {
    if (kind.sizes.length === 0) break;
    const model = shapeModel(kind, samplePoints(points, round.points), size);
    // Among shapes that all pass through the points, the one that they fix best is the likeliest.
    const exact = model.count * (1e-12 * size) ** 2;
    const rank = ({ squares, condition, unconstrained }: LeastSquares<Frame>): number =>
      squares + exact * (unconstrained.length > 0 ? 20 : Math.log(2 * condition));
    const fits = frames
      .map((frame) =>
        solveLeastSquares(model, frame, { maxSteps: Math.min(round.maxSteps, problem.maxSteps) }),
      )
      .filter(({ squares }) => Number.isFinite(squares))
      .sort((a, b) => rank(a) - rank(b));
    // Among a few points, a tie need not be a repeat: it may be the same shape in another of their symmetries.
    const isRepeat = (fit: LeastSquares<Frame>, i: number): boolean =>
      rank(fit) <= rank(fits[i - 1]) * (1 + 1e-4) &&
      (model.count >= 50 || fits.slice(0, i).some(({ state }) => areAlike(problem, state, fit.state)));
    const isRival = (fit: LeastSquares<Frame>, i: number): boolean =>
      i === 0 ||
      (!isRepeat(fit, i) &&
        (round === ROUNDS[0] || fit.squares < (model.count < 50 ? 1e4 : 3) * (fits[0].squares + exact)));
    frames = fits
      .filter(isRival)
      .slice(0, round.keep)
      .map(({ state }) => state);
  }
  return frames;
}
