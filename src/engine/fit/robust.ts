import { gatherPoints } from '../geometry/cloud';
import { solveLeastSquares } from '../math/levenberg-marquardt';
import { sampleIndices, seededRandom, type Random } from '../math/random';
import { itemValues } from '../math/residual-model';
import { median, SIGMA_PER_MAD } from '../math/statistics';
import { distance, pointAt } from '../math/vec3';
import type { Frame } from './frame';
import type { Problem } from './problem';
import { samplePoints, searchStarts } from './search';
import { shapeModel } from './shape-model';
import { spreadOf } from './spread';

/** A point further than this many σ from the shape is an outlier. */
const CUT = 4;
const SUBSETS = 150;
const PATCHES = 6;
const REFITS = 15;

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
  const around = (near: Frame, within: number): Float64Array => {
    const distances = itemValues(judge, near).map(Math.abs);
    return gatherPoints(
      sample,
      Array.from(distances.keys()).filter((i) => distances[i] <= within),
    );
  };
  // Refitting to the nearer half, again and again, draws a fair guess onto the shape.
  const consider = (points: Float64Array, from: Frame | undefined, refits: number): void => {
    for (let last = Infinity; from && refits >= 0; refits--) {
      from = solveLeastSquares(shapeModel(kind, points, size, hold), from, { maxSteps: 15 }).state;
      const reached = scoreOf(from);
      if (reached < score) [frame, score] = [from, reached];
      if (!(reached < 0.98 * last)) break;
      [points, last] = [around(from, reached), reached];
    }
  };
  const afresh = (points: Float64Array): Frame | undefined =>
    searchStarts({ ...problem, points, spread: spreadOf(points) })[0];

  for (const patch of likelyPatches(sample, Math.min(count, Math.max(2 * least, count >> 2)), random)) {
    consider(patch, afresh(patch), REFITS);
  }
  const isQuickToStart = kind.spans < 3 || kind.turns.length === 0;
  for (let i = 0; i < SUBSETS; i++) {
    const subset = gatherPoints(sample, sampleIndices(count, least + 1, random));
    consider(subset, isQuickToStart ? afresh(subset) : frame, i % 10 === 0 ? REFITS : 0);
  }
  consider(around(frame, score), frame, REFITS);

  // The factor is Rousseeuw's correction for few points.
  let sigma = SIGMA_PER_MAD * score * (1 + 5 / Math.max(1, count - least));
  let weights = new Uint8Array(0);
  for (let round = 0; round < 20; round++) {
    const distances = itemValues(model, frame).map(Math.abs);
    const limit = Math.max(CUT * sigma, 1e-9 * size);
    const next = Uint8Array.from(distances, (gap) => (gap <= limit ? 1 : 0));
    if (next.every((weight, i) => weight === weights[i])) break;
    weights = next;
    frame = solveLeastSquares(model, frame, { weights }).state;
    const kept = itemValues(model, frame).filter((_, i) => weights[i] > 0);
    sigma = SIGMA_PER_MAD * median(kept.map(Math.abs)) * (1 + 5 / Math.max(1, kept.length - least));
  }
  return { frame, weights };
}

/** Sets of points that may well be free of outliers: the least lonely, against strays, and neighbourhoods, against other surfaces. */
function likelyPatches(points: Float64Array, wanted: number, random: Random): Float64Array[] {
  const all = Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i));
  const gapsFrom = (index: number): Float64Array =>
    Float64Array.from(all, (point) => distance(point, all[index]));
  const lowest = (scores: ArrayLike<number>, count: number): Float64Array =>
    gatherPoints(points, [...all.keys()].sort((a, b) => scores[a] - scores[b]).slice(0, count));
  const loneliness = all.map((_, i) => gapsFrom(i).sort()[Math.min(5, all.length - 1)]);
  return [
    lowest(loneliness, Math.max(wanted, all.length >> 1)),
    ...Array.from(sampleIndices(all.length, PATCHES, random), (centre) => lowest(gapsFrom(centre), wanted)),
  ];
}
