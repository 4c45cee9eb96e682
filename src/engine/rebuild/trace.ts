import { PointTree } from '../geometry/point-tree';
import type { Job } from '../job';
import { addScaled, cross, distance, dot, length, pointAt, scale, subtract, type Vec3 } from '../math/vec3';
import { DEGREE } from '../units';
import type { Carrier } from './carrier';
import type { FaceSource, Scales } from './draft';
import { meet, type Pair } from './meet';
import { lengthOf, type Edge, type Topology } from './topology';

/** Two faces whose points come near each other. */
interface Border {
  faces: [number, number];
  seeds: Vec3[];
  tangent: boolean;
}

interface Corner {
  point: Vec3;
  faces: Set<number>;
}

/** In spacings: how near a face's points must come to its edges and corners. */
const REACH = 5;
const AROUND = 40;

/**
 * Finds the edges among fitted faces. Corners are where three neighbouring surfaces meet, and each edge is followed along
 * its two surfaces until it reaches a corner, closes, or leaves the points. Which face is on which side is not yet known.
 */
export class EdgeTracer {
  private readonly trees: PointTree[];
  private readonly all: PointTree;
  private readonly labels: Int32Array;
  private readonly points: Float64Array;
  private readonly borders = new Map<string, Border>();
  private readonly corners: Corner[] = [];

  constructor(
    sources: FaceSource[],
    private readonly carriers: Carrier[],
    private readonly scales: Scales,
  ) {
    this.trees = sources.map(({ points }) => new PointTree(points));
    this.points = new Float64Array(sources.reduce((sum, { points }) => sum + points.length, 0));
    this.labels = new Int32Array(this.points.length / 3);
    sources.reduce((at, { points }, face) => {
      this.points.set(points, at);
      this.labels.fill(face, at / 3, (at + points.length) / 3);
      return at + points.length;
    }, 0);
    this.all = new PointTree(this.points);
  }

  async trace(job: Job): Promise<Topology> {
    const junctions = await this.survey(job);
    for (const border of this.borders.values()) border.tangent = this.isTangent(border);
    for (const { point, faces } of junctions) this.addCorner(point, [...faces]);
    const edges: Edge[] = [];
    for (const [i, border] of [...this.borders.values()].entries()) {
      await job.progress('Tracing the edges', i / this.borders.size);
      edges.push(...this.edgesOf(border));
    }
    return { vertices: this.corners.map(({ point }) => point), edges };
  }

  /** Notes each place where two faces come together, and gives those where three do. */
  private async survey(job: Job): Promise<Corner[]> {
    const { all, labels, points } = this;
    const junctions: Corner[] = [];
    for (let index = 0; index < labels.length; index += 2) {
      if (index % 16384 === 0) await job.progress('Finding the neighbours', index / labels.length);
      const [point, own] = [pointAt(points, index), labels[index]];
      const count = all.nearest(...point, AROUND, 2 * REACH * this.scales.spacing);
      const others: number[] = [];
      for (let k = 1; k < count; k++) {
        const other = labels[all.indices[k]];
        if (other === own || others.includes(other)) continue;
        for (const third of others) junctions.push({ point, faces: new Set([own, other, third]) });
        others.push(other);
        const faces: [number, number] = own < other ? [own, other] : [other, own];
        const border = this.borders.get(faces.join()) ?? { faces, seeds: [], tangent: false };
        this.borders.set(faces.join(), border);
        border.seeds.push(pointAt(points, own < other ? index : all.indices[k]));
      }
    }
    return junctions;
  }

  private meeting(seed: Vec3, faces: number[]): ReturnType<typeof meet> {
    const tangents = faces.flatMap((a) =>
      faces.flatMap((b): Pair[] =>
        this.borders.get(`${a},${b}`)?.tangent ? [[this.carriers[a], this.carriers[b]]] : [],
      ),
    );
    return meet(
      seed,
      faces.map((face) => this.carriers[face]),
      tangents,
      this.scales.size,
    );
  }

  private get widestGap(): number {
    return Math.max(3 * this.scales.tolerance, 0.25 * this.scales.spacing);
  }

  private isTangent({ faces, seeds }: Border): boolean {
    const [a, b] = faces.map((face) => this.carriers[face]);
    if (a.surface.type === 'plane' && b.surface.type === 'plane') return false;
    const tried = seeds.filter((_, i) => i % Math.ceil(seeds.length / 7) === 0);
    const touching = tried.filter((seed) => {
      const { point, gap } = meet(seed, [a, b], [[a, b]], this.scales.size);
      return (
        gap < this.widestGap / 3 &&
        this.isSupported(point, faces) &&
        length(cross(a.normalAt(point), b.normalAt(point))) < 3 * DEGREE
      );
    });
    return touching.length > tried.length / 2;
  }

  private isSupported(point: Vec3, faces: number[], reach = REACH): boolean {
    return faces.every((face) => this.trees[face].nearest(...point, 1, reach * this.scales.spacing) > 0);
  }

  private addCorner(seed: Vec3, faces: number[]): void {
    const { spacing } = this.scales;
    const isKnown = (corner: Corner): boolean =>
      faces.every((face) => corner.faces.has(face)) && distance(corner.point, seed) < REACH * spacing;
    if (this.corners.some(isKnown)) return;
    const { point, gap, fixed } = this.meeting(seed, faces);
    if (fixed < 3 || gap > this.widestGap || !this.isSupported(point, faces)) return;
    const same = this.corners.find((corner) => distance(corner.point, point) < spacing);
    if (same) faces.forEach((face) => same.faces.add(face));
    else this.corners.push({ point, faces: new Set(faces) });
  }

  private edgesOf(border: Border): Edge[] {
    const { spacing } = this.scales;
    const { faces, tangent } = border;
    const ends = [...this.corners.keys()].filter((i) =>
      faces.every((face) => this.corners[i].faces.has(face)),
    );
    const clearance = (point: Vec3): number =>
      Math.min(1e9, ...ends.map((end) => distance(this.corners[end].point, point)));
    // Between two corners that are close, there may be no seed but the middle.
    const middles = ends
      .flatMap((a) => ends.filter((b) => a < b).map((b) => [this.corners[a].point, this.corners[b].point]))
      .filter(([a, b]) => distance(a, b) < 2 * REACH * spacing)
      .map(([a, b]) => addScaled(a, subtract(b, a), 0.5));
    let seeds = border.seeds
      .filter((_, i) => i % Math.ceil(border.seeds.length / 300) === 0)
      .sort((a, b) => clearance(b) - clearance(a));
    seeds.push(...middles);
    const edges: Edge[] = [];
    for (let seed = seeds.shift(); seed; seed = seeds.shift()) {
      const { point, along, gap, fixed } = this.meeting(seed, faces);
      if (fixed !== 2 || gap > this.widestGap || !this.isSupported(point, faces)) continue;
      if (edges.some(({ path }) => isOnPath(point, path, 0.4 * spacing))) continue;
      const ahead = this.follow(point, along, faces, ends);
      const behind = ahead.isRing
        ? { path: [], end: undefined }
        : this.follow(point, scale(along, -1), faces, ends);
      const path = [...behind.path.reverse(), point, ...ahead.path];
      const isWhole = ahead.isRing || (ahead.end !== undefined && behind.end !== undefined);
      const isLong = lengthOf(path) > 2 * REACH * spacing;
      if (isLong)
        seeds = seeds.filter(
          (other) =>
            middles.includes(other) ||
            !isOnPath(other, path, REACH * spacing) ||
            clearance(other) < REACH * spacing,
        );
      if (isLong ? !this.liesBetween(path, faces) : !isWhole || (ahead.end === behind.end && !ahead.isRing))
        continue;
      const vertexAt = (at: Vec3): number => this.corners.push({ point: at, faces: new Set() }) - 1;
      const from = behind.end ?? vertexAt(path[0]);
      const to = ahead.isRing ? from : (ahead.end ?? vertexAt(path.at(-1)!));
      edges.push({ from, to, left: faces[0], right: faces[1], tangent, path });
    }
    return edges;
  }

  private follow(
    start: Vec3,
    direction: Vec3,
    faces: number[],
    ends: number[],
  ): { path: Vec3[]; end?: number; isRing?: boolean } {
    const step = this.scales.spacing;
    const path: Vec3[] = [];
    for (let [at, heading] = [start, direction]; path.length < (20 * this.scales.size) / step;) {
      const ahead = (point: Vec3): number => dot(subtract(point, at), heading);
      const isNext = (point: Vec3): boolean =>
        ahead(point) > 0 &&
        ahead(point) < 1.5 * step &&
        length(cross(subtract(point, at), heading)) < 0.9 * step;
      const [end] = ends
        .filter((each) => isNext(this.corners[each].point))
        .sort((a, b) => ahead(this.corners[a].point) - ahead(this.corners[b].point));
      if (end !== undefined) return { path: [...path, this.corners[end].point], end };
      if (path.length > 4 && isNext(start)) return { path: [...path, start], isRing: true };
      const { point, along, gap } = this.meeting(addScaled(at, heading, step), faces);
      if (gap > this.widestGap || ahead(point) < 0.3 * step || !this.isSupported(point, faces)) break;
      [at, heading] = [point, scale(along, Math.sign(dot(along, heading)))];
      path.push(point);
    }
    while (path.length > 0 && !this.isSupported(path.at(-1)!, faces, 2)) path.pop();
    return { path };
  }

  /** Two faces on either side of a narrow chamfer also meet, but out in the air: the chamfer's points are nearer. */
  private liesBetween(path: Vec3[], faces: number[]): boolean {
    const own = path.filter(
      (point) => this.all.nearest(...point, 1) > 0 && faces.includes(this.labels[this.all.indices[0]]),
    );
    return own.length > 0.6 * path.length;
  }
}

function isOnPath(point: Vec3, path: Vec3[], reach: number): boolean {
  return path.some((to, i) => {
    const from = path[Math.max(0, i - 1)];
    const side = subtract(to, from);
    const share = Math.min(1, Math.max(0, dot(subtract(point, from), side) / dot(side, side) || 0));
    return distance(point, addScaled(from, side, share)) < reach;
  });
}
