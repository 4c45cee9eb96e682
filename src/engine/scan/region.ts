import { InputError } from '../errors';
import { fitLeastSquares } from '../fit/least-squares';
import { recogniseSurface, SURFACE_TYPES, type SurfaceType } from '../fit/recognise';
import type { LeastSquaresFit } from '../fit/shape';
import { spreadOf } from '../fit/spread';
import { gatherPoints } from '../geometry/cloud';
import type { PointTree } from '../geometry/point-tree';
import type { Job } from '../job';
import { sampleIndices, seededRandom } from '../math/random';
import { median, SIGMA_PER_MAD } from '../math/statistics';
import { dot, pointAt, subtract, type Vec3 } from '../math/vec3';
import { RegionJudge, type Limits } from './region-judge';
import { Neighbours } from './region-neighbours';

export interface Region {
  /** In rising order. */
  indices: Uint32Array;
  type: SurfaceType;
}

/** First patches, in neighbourhoods: a small one suits a small face, and a larger one outvotes a single scan line. */
const PATCH_WIDTHS = [2, 8];
const GROWTH = 3;
const MAX_ROUNDS = 20;
const FIT_POINTS = 500;
/** The form error allowed for, as a share of the region's spread. */
const FORM_SHARE = 0.005;

/** A fair sample of the indexed points, enough to tell their shape. */
export function sampleRegion(points: Float64Array, indices: Uint32Array): Float64Array {
  const picks = sampleIndices(indices.length, FIT_POINTS, seededRandom(1));
  return gatherPoints(
    points,
    picks.map((pick) => indices[pick]),
  );
}

/**
 * The face of a scan that holds point `seed`. The region is flooded afresh from the seed, larger each round, and the shape is
 * chosen and refitted in between, so that it stops at sharp edges and at tangent ones alike.
 */
export async function growRegion(
  points: Float64Array,
  tree: PointTree,
  seed: number,
  type: SurfaceType | undefined,
  job: Job,
): Promise<Region> {
  const neighbours = new Neighbours(points, tree, seed);
  const centres = new Set([calmestNear(neighbours, seed), seed]);
  let best: Region | undefined;
  for (const widths of PATCH_WIDTHS) {
    for (const centre of centres) {
      const region = await growFrom(neighbours, patchAround(neighbours, centre, widths), type, job);
      if (!region?.holds(seed) || isCurve(neighbours, region.indices)) continue;
      const { indices } = region;
      if (!best || indices.length > best.indices.length) best = { indices, type: type ?? region.type };
      // A region that has hardly left its first patch may have stalled on too simple a shape.
      if (indices.length > 2 * GROWTH * neighbours.width) return best;
    }
  }
  if (best) return best;
  throw new InputError('No smooth surface was found there. Click further from an edge, or brush the points.');
}

async function growFrom(
  neighbours: Neighbours,
  seeds: Uint32Array,
  type: SurfaceType | undefined,
  job: Job,
): Promise<(Region & { holds(index: number): boolean }) | null> {
  const { points } = neighbours;
  const scratch = new Float32Array(points.length / 3);
  const reached = new Uint8Array(scratch.length);
  let indices = seeds;
  let noise: number | undefined;
  for (let round = 0; ; round++) {
    const pause = (): Promise<void> => job.progress('Growing the region', 1 - 0.8 ** round);
    await pause();
    const sample = sampleRegion(points, indices);
    // A small patch of any shape looks like a simpler one, so those are candidates even if the type is given.
    const fit = recogniseSurface(sample, type && SURFACE_TYPES.slice(0, SURFACE_TYPES.indexOf(type) + 1));
    if (!fit) return null;
    const judge = new RegionJudge(neighbours, fit.shape, limitsOf(fit, sample, noise), scratch);
    const before = indices.length;
    ({ indices, noise } = await flood(neighbours, judge, seeds, GROWTH * before, reached, pause));
    if (indices.length < neighbours.width / 2) return null;
    if (round === MAX_ROUNDS || (round > 1 && Math.abs(indices.length / before - 1) < 0.005)) {
      const holds = (index: number): boolean => judge.isNear(index) || indices.includes(index);
      return { indices: indices.sort(), type: fit.shape.type, holds };
    }
  }
}

/** Beside an edge, a better start than the seed: a neighbour whose own surroundings are flat and lead to the seed. */
function calmestNear(neighbours: Neighbours, seed: number): number {
  const { points } = neighbours;
  const candidates = neighbours.search(seed, 3 * neighbours.width).slice();
  const unevenness = Array.from(candidates, (index) => {
    const { centroid, axes, deviations } = spreadOf(gatherPoints(points, neighbours.of(index)));
    return deviations[2] + Math.abs(dot(axes[2], subtract(pointAt(points, seed), centroid)));
  });
  return candidates[unevenness.indexOf(Math.min(...unevenness))];
}

/** The points around one, without those across an edge or a thin wall. */
function patchAround(neighbours: Neighbours, centre: number, widths: number): Uint32Array {
  const around = neighbours.search(centre, widths * neighbours.width).slice();
  const patch = gatherPoints(neighbours.points, around);
  if (around.length < 12 || !recogniseSurface(patch, ['plane'])) return around;
  const outliers = new Set(fitLeastSquares('plane', patch, { robust: true }).outliers);
  return around.filter((_, i) => !outliers.has(i));
}

/** One scan line lies exactly in the laser's plane, however it bends, and would pass for a flat face. */
function isCurve(neighbours: Neighbours, indices: Uint32Array): boolean {
  const isMember = new Uint8Array(neighbours.points.length / 3);
  for (const index of indices) isMember[index] = 1;
  const breadths = Array.from(sampleIndices(indices.length, 21, seededRandom(1)), (pick) => {
    const around = neighbours.of(indices[pick]).filter((index) => isMember[index]);
    const [along, across] = spreadOf(gatherPoints(neighbours.points, around)).deviations;
    return across / along || 0;
  });
  return median(breadths) < 0.15;
}

function limitsOf(fit: LeastSquaresFit, sample: Float64Array, roughness?: number): Limits {
  const spread = Math.hypot(...spreadOf(sample).deviations);
  const scatter = SIGMA_PER_MAD * median(fit.residuals.map(Math.abs));
  const noise = Math.max(roughness ?? scatter, 1e-6 * spread);
  const near = 4.5 * Math.max(scatter, noise);
  return { noise, near, far: near + FORM_SHARE * spread };
}

async function flood(
  neighbours: Neighbours,
  judge: RegionJudge,
  seeds: Uint32Array,
  most: number,
  reached: Uint8Array,
  pause: () => Promise<void>,
): Promise<{ indices: Uint32Array; noise: number }> {
  reached.fill(0);
  const queue = [...seeds];
  for (const index of seeds) reached[index] = 1;
  const members: number[] = [];
  const roughness: number[] = [];
  const stride = Math.ceil(most / 5000);
  for (let next = 0; next < queue.length && members.length < most; next++) {
    if (next % 20_000 === 19_999) await pause();
    if (!judge.admits(queue[next])) continue;
    if (members.length % stride === 0) roughness.push(judge.roughness);
    members.push(queue[next]);
    const around = neighbours.of(queue[next]);
    for (let i = 0; i < around.length; i++) {
      if (!reached[around[i]]) queue.push(around[i]);
      reached[around[i]] = 1;
    }
  }
  return { indices: Uint32Array.from(members), noise: median(roughness) };
}

/** The region with the points within `radius` of any of the centres added, or erased. */
export function brushRegion(
  indices: Uint32Array,
  tree: PointTree,
  stroke: { centres: Vec3[]; radius: number; erase: boolean },
): Uint32Array {
  const chosen = new Uint8Array(tree.data.order.length);
  for (const index of indices) chosen[index] = 1;
  for (const centre of stroke.centres) {
    for (const index of tree.within(...centre, stroke.radius)) chosen[index] = stroke.erase ? 0 : 1;
  }
  const members: number[] = [];
  for (let i = 0; i < chosen.length; i++) if (chosen[i]) members.push(i);
  return Uint32Array.from(members);
}
