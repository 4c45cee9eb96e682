import { gatherPoints } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Primitive } from '../geometry/surface';
import { sampleIndices, seededRandom } from '../math/random';
import { quantile } from '../math/statistics';
import { DEGREE } from '../units';
import { distancesTo, fitTrimmed, startsFrom } from './divide-fit';
import type { PointGraph } from './divide-graph';

export const UNCLAIMED = -1;

export interface Limits {
  /** σ of a point. */
  noise: number;
  /** How far a point may lie from a region's primitive. It allows for form error, too. */
  band: number;
  spacing: number;
}

export interface Region {
  surface: Primitive;
  members: number[];
}

const FIRST_PATCH = 30;
export const FEWEST_MEMBERS = 16;
const GROWTH = 3;
/** A search from no start is slow. */
const MOST_SEARCHES = 40;
const FACING = Math.cos(22 * DEGREE);
const PARAMETERS = { plane: 3, sphere: 4, cylinder: 5, cone: 6, torus: 7 };

/** Grows regions of unclaimed points that lie on one primitive, choosing its type afresh as each grows. */
export class RegionGrower {
  private readonly hit = new Hit();
  private searches = 0;
  /** Above this roughness, a normal is not held against a point. */
  private readonly unreliable: number;

  constructor(
    private readonly graph: PointGraph,
    private readonly labels: Int32Array,
    private readonly limits: Limits,
  ) {
    this.unreliable = 0.13 + (3 * limits.noise) / limits.spacing;
  }

  distance(surface: Primitive, index: number): number {
    const { points } = this.graph;
    projectOnPrimitive(surface, points[3 * index], points[3 * index + 1], points[3 * index + 2], this.hit);
    return Math.abs(this.hit.distance);
  }

  private admits(surface: Primitive, index: number): boolean {
    const {
      hit,
      graph: { normals, roughness },
    } = this;
    if (this.labels[index] !== UNCLAIMED || !(this.distance(surface, index) <= this.limits.band))
      return false;
    const facing =
      normals[3 * index] * hit.nx + normals[3 * index + 1] * hit.ny + normals[3 * index + 2] * hit.nz;
    return Math.abs(facing) > FACING || roughness[index] > this.unreliable;
  }

  /** The points around a seed that face as it does. */
  patchAround(seed: number): number[] {
    const { normals, points } = this.graph;
    const along = (values: Float64Array, index: number): number =>
      normals[3 * seed] * values[3 * index] +
      normals[3 * seed + 1] * values[3 * index + 1] +
      normals[3 * seed + 2] * values[3 * index + 2];
    const isAlike = (index: number): boolean =>
      Math.abs(along(normals, index)) > 0.7 &&
      Math.abs(along(points, index) - along(points, seed)) < this.limits.spacing + this.limits.band;
    return this.graph.flood(
      [seed],
      (index) => this.labels[index] === UNCLAIMED && isAlike(index),
      FIRST_PATCH,
    );
  }

  grow(patch: number[]): Region | null {
    let members = patch;
    let surface: Primitive | null = null;
    for (let round = 0; round < 24; round++) {
      if (members.length < FEWEST_MEMBERS) return null;
      const next = this.recognise(members, surface);
      if (!next) return null;
      const [before, isSame] = [members.length, next.type === surface?.type];
      surface = next;
      members = this.graph.flood(
        round < 2 ? patch : members,
        (index) => this.admits(next, index),
        GROWTH * before,
      );
      if (!isSame || members.length >= 1.02 * before) continue;
      const torus = this.searchTorus(members, next);
      if (!torus) break;
      surface = torus;
      members = this.graph.flood(members, (index) => this.admits(torus, index), GROWTH * before);
    }
    return surface && members.length >= FEWEST_MEMBERS ? { surface, members } : null;
  }

  /** A short piece of a narrow fillet passes for a cylinder or a sphere, and its normals do not show the far-off axis. */
  private searchTorus(members: number[], stalled: Primitive): Primitive | null {
    const points = gatherPoints(
      this.graph.points,
      sampleIndices(members.length, 100, seededRandom(1)).map((i) => members[i]),
    );
    const scatterOf = (surface: Primitive): number =>
      quantile(distancesTo(surface, points).map(Math.abs), 0.7);
    const isPoor = scatterOf(stalled) > Math.max(1.5 * this.limits.noise, this.limits.band / 15);
    if (
      !isPoor ||
      stalled.type === 'plane' ||
      members.length < 2 * FEWEST_MEMBERS ||
      this.searches++ >= MOST_SEARCHES
    )
      return null;
    const torus = fitTrimmed('torus', points, 3 * this.limits.noise, { maxSteps: 25 })?.shape;
    return torus && scatterOf(torus) < scatterOf(stalled) / 1.5 ? torus : null;
  }

  /** The simplest primitive that no other clearly betters. */
  recognise(members: number[], known: Primitive | null, most = 200): Primitive | null {
    const { noise, band } = this.limits;
    const picks = sampleIndices(members.length, most, seededRandom(1)).map((i) => members[i]);
    const points = gatherPoints(this.graph.points, picks);
    const calm = picks.filter((index) => this.graph.roughness[index] <= this.unreliable);
    const oriented = calm.length >= 12 ? calm : picks;
    const starts = [
      ...startsFrom(gatherPoints(this.graph.points, oriented), gatherPoints(this.graph.normals, oriented)),
    ];
    const floor = Math.max(noise, 1e-4 * band);
    const scatterOf = (surface: Primitive): number =>
      (quantile(distancesTo(surface, points).map(Math.abs), 0.7) * picks.length) /
      (picks.length - 2 * PARAMETERS[surface.type] + 4);
    let best: { surface: Primitive; scatter: number } | null = null;
    for (const [type, parameters] of Object.entries(PARAMETERS)) {
      // A narrow ring is nearly as much a sphere as a cylinder or a cone.
      const isRival = type !== 'torus' && best?.surface.type === 'sphere';
      if (best && !isRival && (best.scatter < 1.25 * floor || picks.length < 4 * parameters)) break;
      const own = [known, ...starts].filter((each): each is Primitive => each?.type === type);
      const start = own.length > 1 && scatterOf(own[1]) < scatterOf(own[0]) ? own[1] : own[0];
      const surface = start && fitTrimmed(start.type, points, 3 * floor, { start, maxSteps: 10 })?.shape;
      if (!surface) continue;
      const scatter = scatterOf(surface);
      // Form error can always be explained a little better by a more general shape.
      const factor = isRival ? 0.9 : best && best.scatter > band / 4 ? 1.3 : 4;
      const isExplained = scatter < 1.2 * floor && best !== null && best.scatter > 1.4 * scatter;
      if (!best || isExplained || scatter * factor < best.scatter) best = { surface, scatter };
    }
    return best && best.scatter < band ? best.surface : null;
  }
}
