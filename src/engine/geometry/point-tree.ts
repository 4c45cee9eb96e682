import { buildPointTree, type PointTreeData } from './point-tree-build';

/** Nearest neighbours among points. Answers are indices into the points given. */
export class PointTree {
  readonly data: PointTreeData;
  /** Filled by `nearest`, nearest first, and overwritten by the next query. */
  indices = new Uint32Array(32);
  squaredDistances = new Float64Array(32);
  private readonly query = new Float64Array(3);
  private readonly pendingNodes = new Int32Array(2048);
  private readonly pendingGaps = new Float64Array(2048);

  constructor(points: ArrayLike<number> | PointTreeData) {
    this.data = 'order' in points ? points : buildPointTree(points);
  }

  /** Finds up to `wanted` points within `reach`, and gives their count. */
  nearest(x: number, y: number, z: number, wanted: number, reach = Infinity): number {
    if (wanted > this.indices.length) {
      this.indices = new Uint32Array(wanted);
      this.squaredDistances = new Float64Array(wanted);
    }
    const { indices, squaredDistances, query } = this;
    const { coordinates, order, nodes } = this.data;
    let limit = reach * reach;
    let count = 0;
    this.start(x, y, z);
    for (let leaf = this.nextLeaf(limit); leaf >= 0; leaf = this.nextLeaf(limit)) {
      for (let i = nodes[3 * leaf], end = nodes[3 * leaf + 1]; i < end; i++) {
        const dx = coordinates[3 * i] - query[0];
        const dy = coordinates[3 * i + 1] - query[1];
        const dz = coordinates[3 * i + 2] - query[2];
        const squared = dx * dx + dy * dy + dz * dz;
        if (!(squared < limit)) continue;
        let slot = count < wanted ? count++ : count - 1;
        for (; slot > 0 && squaredDistances[slot - 1] > squared; slot--) {
          squaredDistances[slot] = squaredDistances[slot - 1];
          indices[slot] = indices[slot - 1];
        }
        squaredDistances[slot] = squared;
        indices[slot] = order[i];
        if (count === wanted) limit = squaredDistances[count - 1];
      }
    }
    return count;
  }

  /** Every point within `radius`, in no particular order. */
  within(x: number, y: number, z: number, radius: number): number[] {
    const { query } = this;
    const { coordinates, order, nodes } = this.data;
    const limit = radius * radius;
    const found: number[] = [];
    this.start(x, y, z);
    for (let leaf = this.nextLeaf(limit); leaf >= 0; leaf = this.nextLeaf(limit)) {
      for (let i = nodes[3 * leaf]; i < nodes[3 * leaf + 1]; i++) {
        let squared = 0;
        for (let axis = 0; axis < 3; axis++) squared += (coordinates[3 * i + axis] - query[axis]) ** 2;
        if (squared <= limit) found.push(order[i]);
      }
    }
    return found;
  }

  private pending = 0;

  private start(x: number, y: number, z: number): void {
    const { origin } = this.data;
    this.query[0] = x - origin[0];
    this.query[1] = y - origin[1];
    this.query[2] = z - origin[2];
    this.pendingNodes[0] = this.pendingGaps[0] = 0;
    this.pending = 1;
  }

  /** The next leaf that may hold a point within √limit, or −1. */
  private nextLeaf(limit: number): number {
    const { pendingNodes, pendingGaps, query } = this;
    const { nodes, splits } = this.data;
    while (this.pending > 0) {
      const gap = pendingGaps[--this.pending];
      if (gap > limit) continue;
      let node = pendingNodes[this.pending];
      for (let link = nodes[3 * node + 2]; link !== 0; link = nodes[3 * node + 2]) {
        const beyond = query[link & 3] - splits[node];
        const side = beyond < 0 ? 0 : 1;
        pendingNodes[this.pending] = (link >> 2) + 1 - side;
        pendingGaps[this.pending++] = Math.max(gap, beyond * beyond);
        node = (link >> 2) + side;
      }
      return node;
    }
    return -1;
  }
}
