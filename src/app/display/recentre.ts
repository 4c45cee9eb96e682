import type { Vec3 } from '../../engine/math/vec3';

/** The GPU has single precision, which holds micrometres only near the origin. */
export function recentre(points: ArrayLike<number>, origin: Vec3): Float32Array {
  const local = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    local[i] = points[i] - origin[0];
    local[i + 1] = points[i + 1] - origin[1];
    local[i + 2] = points[i + 2] - origin[2];
  }
  return local;
}
