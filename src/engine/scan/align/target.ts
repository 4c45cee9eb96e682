import type { Hit } from '../../geometry/hit';
import { PointTree } from '../../geometry/point-tree';
import type { OrientedPoints } from './oriented-points';

/** What a scan is aligned to. A `PartLocator` is one. */
export interface Target {
  nearest(x: number, y: number, z: number, hit: Hit, reach: number): boolean;
}

/** A surface known by points: each stands for a small disc of its tangent plane. */
export class DiscTarget implements Target {
  private readonly tree: PointTree;

  constructor(
    private readonly discs: OrientedPoints,
    private readonly radius: number,
  ) {
    this.tree = new PointTree(discs.points);
  }

  nearest(x: number, y: number, z: number, hit: Hit, reach: number): boolean {
    const { tree, radius } = this;
    const { points, normals } = this.discs;
    if (tree.nearest(x, y, z, 1, Math.sqrt(reach * reach + radius * radius)) === 0) return false;
    const at = 3 * tree.indices[0];
    hit.x = points[at];
    hit.y = points[at + 1];
    hit.z = points[at + 2];
    hit.nx = normals[at];
    hit.ny = normals[at + 1];
    hit.nz = normals[at + 2];
    const height = hit.heightOf(x, y, z);
    hit.overhang = Math.max(0, Math.sqrt(Math.max(0, tree.squaredDistances[0] - height * height)) - radius);
    hit.distance = (height < 0 ? -1 : 1) * Math.sqrt(height * height + hit.overhang * hit.overhang);
    return Math.abs(hit.distance) <= reach;
  }
}
