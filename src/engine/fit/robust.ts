import { gatherPoints } from '../geometry/cloud';
import { solveLeastSquares } from '../math/levenberg-marquardt';
import { sampleIndices, seededRandom } from '../math/random';
import { itemValues } from '../math/residual-model';
import { median, SIGMA_PER_MAD } from '../math/statistics';
import type { Frame } from './frame';
import type { Problem } from './problem';
import { samplePoints, searchStarts } from './search';
import { shapeModel } from './shape-model';
import { spreadOf } from './spread';

/** A point further than this many σ from the shape is an outlier. */
const CUT = 4;
const SUBSETS = 150;
const FRESH_SEARCHES = 12;

/** Least median of squares finds the shape that most points share; the points near it get weight 1, the rest 0. */
export function findInliers(problem: Problem): { frame: Frame; weights: Uint8Array } {
  const { kind, size, hold, model } = problem;
  const sample = samplePoints(problem.points, 400);
  const count = sample.length / 3;
  const judge = shapeModel(kind, sample, size, hold);
  const least = Math.ceil(model.freedoms / kind.components);
  const random = seededRandom(3);
  // The rank just past the middle that a fit through `least` points cannot reach by itself.
  const rank = Math.min(count - 1, Math.floor((count + least) / 2));
  const scoreOf = (frame: Frame): number => itemValues(judge, frame).map(Math.abs).sort()[rank];

  let frame = searchStarts(problem)[0];
  let score = scoreOf(frame);
  const consider = (points: Float64Array, from: Frame): void => {
    const fitted = solveLeastSquares(shapeModel(kind, points, size, hold), from, { maxSteps: 25 }).state;
    const reached = scoreOf(fitted);
    if (reached < score) [frame, score] = [fitted, reached];
  };
  const nearest = (): Float64Array => {
    const distances = itemValues(judge, frame).map(Math.abs);
    const indices = Array.from(distances.keys()).filter((i) => distances[i] <= score);
    return gatherPoints(sample, indices);
  };
  for (let i = 0; i < SUBSETS; i++) {
    const subset = gatherPoints(sample, sampleIndices(count, least + 1, random));
    consider(subset, frame);
    const afresh = !problem.start && (kind.spans < 3 || kind.turns.length === 0 || i % FRESH_SEARCHES === 0);
    const points = i % (2 * FRESH_SEARCHES) === 0 ? nearest() : subset;
    const fresh = afresh ? searchStarts({ ...problem, points, spread: spreadOf(points) })[0] : undefined;
    if (fresh) consider(points, fresh);
    if (i % 5 === 4) consider(nearest(), frame);
  }

  // The factor is Rousseeuw's correction for few points.
  let sigma = SIGMA_PER_MAD * score * (1 + 5 / Math.max(1, count - least));
  let weights = new Uint8Array(0);
  for (let round = 0; round < 20; round++) {
    const distances = itemValues(model, frame).map(Math.abs);
    const limit = Math.max(CUT * sigma, 1e-9 * size);
    const next = Uint8Array.from(distances, (distance) => (distance <= limit ? 1 : 0));
    if (next.every((weight, i) => weight === weights[i])) break;
    weights = next;
    frame = solveLeastSquares(model, frame, { weights }).state;
    const kept = itemValues(model, frame).filter((_, i) => weights[i] > 0);
    sigma = SIGMA_PER_MAD * median(kept.map(Math.abs)) * (1 + 5 / Math.max(1, kept.length - least));
  }
  return { frame, weights };
}
