import { boundsOf, type Bounds } from '../geometry/bounds';
import type { Mesh } from '../geometry/cloud';
import { PointTree } from '../geometry/point-tree';
import { addScaled, distance, pointAt, subtract, type Vec3 } from '../math/vec3';

/** In voxels: a surface point is within half a voxel of a marked place, and that within half a diagonal of its centre. */
const MARGIN = 0.5 + Math.sqrt(3) / 2;

export function gapToBox({ min, max }: Bounds, point: Vec3): number {
  const gap = (axis: number): number => Math.max(0, min[axis] - point[axis], point[axis] - max[axis]);
  return Math.sqrt(gap(0) ** 2 + gap(1) ** 2 + gap(2) ** 2);
}

/** The cubes that the surfaces of a scene pass through. It errs on the safe side: things seem nearer than they are. */
export class Voxels {
  /** x, y, z of each cube's centre. */
  readonly centres: Float64Array;
  readonly bounds: Bounds;
  private readonly tree: PointTree;

  constructor(
    { points, triangles }: Mesh,
    boxes: readonly Bounds[],
    readonly size: number,
  ) {
    const { min, max } = (this.bounds = boundsOf([
      ...Object.values(boundsOf(points)).flat(),
      ...boxes.flatMap((box) => [...box.min, ...box.max]),
    ]));
    const [columns, rows] = [0, 1].map((axis) => Math.floor((max[axis] - min[axis]) / size) + 2);
    const marked = new Set<number>();
    const centres: number[] = [];
    const markLine = (from: Vec3, to: Vec3): void => {
      const steps = Math.ceil((2 * distance(from, to)) / size) || 1;
      for (let step = 0; step <= steps; step++) {
        const i = Math.round((from[0] + ((to[0] - from[0]) * step) / steps - min[0]) / size);
        const j = Math.round((from[1] + ((to[1] - from[1]) * step) / steps - min[1]) / size);
        const k = Math.round((from[2] + ((to[2] - from[2]) * step) / steps - min[2]) / size);
        const key = (k * rows + j) * columns + i;
        if (marked.has(key)) continue;
        marked.add(key);
        centres.push(min[0] + i * size, min[1] + j * size, min[2] + k * size);
      }
    };
    for (let at = 0; at < triangles.length; at += 3) {
      const corners = [0, 1, 2].map((corner) => pointAt(points, triangles[at + corner]));
      const sides = corners.map((_, i) => distance(corners[(i + 1) % 3], corners[(i + 2) % 3]));
      const apex = sides.indexOf(Math.min(...sides));
      const [a, b, c] = [0, 1, 2].map((turn) => corners[(apex + turn) % 3]);
      const lines = Math.ceil((2 * sides[apex]) / size) || 1;
      for (let line = 0; line <= lines; line++) markLine(a, addScaled(b, subtract(c, b), line / lines));
    }
    for (const box of boxes) {
      const steps = (axis: number): number[] => {
        const count = Math.ceil((2 * (box.max[axis] - box.min[axis])) / size) || 1;
        return Array.from(
          { length: count + 1 },
          (_, i) => box.min[axis] + ((box.max[axis] - box.min[axis]) * i) / count,
        );
      };
      for (const x of steps(0)) for (const y of steps(1)) markLine([x, y, box.min[2]], [x, y, box.max[2]]);
    }
    this.centres = Float64Array.from(centres);
    this.tree = new PointTree(this.centres);
  }

  /** No surface is nearer than this. A distance over `enough` may be understated, though not to below `enough`. */
  clearance(point: Vec3, enough: number): number {
    const outside = gapToBox(this.bounds, point);
    if (outside >= enough) return outside;
    const margin = MARGIN * this.size;
    const found = this.tree.nearest(...point, 1, enough + margin);
    return found ? Math.max(outside, Math.sqrt(this.tree.squaredDistances[0]) - margin) : enough;
  }
}
