import { PointTree } from '../geometry/point-tree';
import { principalAxes } from '../math/principal-axes';

export const LINKS = 12;

/** Each point's nearest neighbours, and the plane through them. */
export class PointGraph {
  readonly count: number;
  readonly tree: PointTree;
  readonly links: Uint32Array;
  /** Pointing either way. */
  readonly normals: Float64Array;
  /** The neighbourhood's thickness over its breadth: large at edges and thin walls, where the normal means little. */
  readonly roughness: Float32Array;
  private readonly patch = new Float64Array(3 * LINKS);

  constructor(readonly points: Float64Array) {
    this.count = points.length / 3;
    this.tree = new PointTree(points);
    this.links = new Uint32Array(LINKS * this.count);
    this.normals = new Float64Array(points.length);
    this.roughness = new Float32Array(this.count);
  }

  around(index: number): Uint32Array {
    return this.links.subarray(LINKS * index, LINKS * (index + 1));
  }

  link(index: number): void {
    const { points, tree } = this;
    tree.nearest(points[3 * index], points[3 * index + 1], points[3 * index + 2], LINKS + 1);
    this.links.set(tree.indices.subarray(1, LINKS + 1), LINKS * index);
    this.orient(index, this.around(index));
  }

  /** Takes the normal from the given neighbours. */
  orient(index: number, neighbours: ArrayLike<number>): void {
    const { points, patch } = this;
    for (let k = 0; k < 3 * neighbours.length; k++)
      patch[k] = points[3 * neighbours[Math.floor(k / 3)] + (k % 3)];
    const { axes, variances } = principalAxes(patch, neighbours.length);
    this.normals.set(axes[2], 3 * index);
    this.roughness[index] =
      neighbours.length > 4 && variances[1] > 0 ? Math.sqrt(variances[2] / variances[1]) : 1;
  }

  /** Breadth first, up to `most` points. */
  flood(seeds: Iterable<number>, admits: (index: number) => boolean, most = Infinity): number[] {
    const { links } = this;
    const queue = [...seeds];
    const reached = (this.reached ??= new Uint32Array(this.count));
    const mark = ++this.floods;
    for (const seed of queue) reached[seed] = mark;
    const members: number[] = [];
    for (let next = 0; next < queue.length && members.length < most; next++) {
      const index = queue[next];
      if (!admits(index)) continue;
      members.push(index);
      for (let k = LINKS * index; k < LINKS * (index + 1); k++) {
        if (reached[links[k]] !== mark) queue.push(links[k]);
        reached[links[k]] = mark;
      }
    }
    return members;
  }

  private reached?: Uint32Array;
  private floods = 0;
}
