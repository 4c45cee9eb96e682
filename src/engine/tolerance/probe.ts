import { PointTree } from '../geometry/point-tree';
import { dot, perpendiculars, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { Trace } from './trace';

const NEIGHBOURS = 12;

/** Reads a surface's deviation between its scanned points, from a plane fitted to the nearest few. */
export class Probe {
  /** The scanned point nearest the last place read. */
  nearest = -1;
  private readonly tree: PointTree;

  constructor(readonly trace: Trace) {
    this.tree = new PointTree(trace.feet);
  }

  /** NaN where no point lies within `reach`. */
  deviationAt(place: Vec3, normal: Vec3, reach: number): number {
    return this.planeAt(place, perpendiculars(normal), reach)[0];
  }

  /** A scanned point's own deviation, carried along the local slope to a place nearby. */
  carried(index: number, place: Vec3): number {
    const { feet, normals, deviations } = this.trace;
    const [foot, axes] = [pointAt(feet, index), perpendiculars(pointAt(normals, index))];
    const [, first, second] = this.planeAt(foot, axes, Infinity);
    const step = subtract(place, foot);
    return deviations[index] + first * dot(step, axes[0]) + second * dot(step, axes[1]);
  }

  /** The level at the place, and the slope along each axis. */
  private planeAt(place: Vec3, [a, b]: Vec3[], reach: number): Vec3 {
    const { tree } = this;
    const { feet, deviations } = this.trace;
    const count = tree.nearest(place[0], place[1], place[2], NEIGHBOURS);
    if (count === 0 || tree.squaredDistances[0] > reach * reach) return [NaN, NaN, NaN];
    this.nearest = tree.indices[0];
    // The weights fade out at the farthest, so that the reading moves smoothly with the place.
    const limit = 1.05 * tree.squaredDistances[count - 1] + 1e-12;
    let [w, u, v, d, uu, uv, vv, ud, vd] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let k = 0; k < count; k++) {
      const i = tree.indices[k];
      const weight = (1 - tree.squaredDistances[k] / limit) ** 2;
      const dx = feet[3 * i] - place[0];
      const dy = feet[3 * i + 1] - place[1];
      const dz = feet[3 * i + 2] - place[2];
      const x = dx * a[0] + dy * a[1] + dz * a[2];
      const y = dx * b[0] + dy * b[1] + dz * b[2];
      w += weight;
      u += weight * x;
      v += weight * y;
      d += weight * deviations[i];
      uu += weight * x * x;
      uv += weight * x * y;
      vv += weight * y * y;
      ud += weight * x * deviations[i];
      vd += weight * y * deviations[i];
    }
    const stiffness = 2e-4 * w * limit;
    const [xx, xy, yy] = [uu - (u * u) / w + stiffness, uv - (u * v) / w, vv - (v * v) / w + stiffness];
    const [xd, yd] = [ud - (u * d) / w, vd - (v * d) / w];
    const determinant = xx * yy - xy * xy;
    const [first, second] = [(yy * xd - xy * yd) / determinant, (xx * yd - xy * xd) / determinant];
    return [(d - u * first - v * second) / w, first, second];
  }
}
