import { symmetricEigen } from '../math/symmetric-eigen';
import { pointAt, type Vec3 } from '../math/vec3';

/** The principal axes of a set of points, widest first, with the standard deviation along each. */
export interface Spread {
  centroid: Vec3;
  axes: Vec3[];
  deviations: number[];
}

export function centroidOf(points: ArrayLike<number>): Vec3 {
  // Summed from the first point, so that a distant origin costs no digits.
  const [ox, oy, oz] = pointAt(points, 0);
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 0; i < points.length; i += 3) {
    x += points[i] - ox;
    y += points[i + 1] - oy;
    z += points[i + 2] - oz;
  }
  const count = points.length / 3;
  return [ox + x / count, oy + y / count, oz + z / count];
}

export function spreadOf(points: ArrayLike<number>): Spread {
  const centroid = centroidOf(points);
  const [cx, cy, cz] = centroid;
  const sums = new Float64Array(9);
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i] - cx;
    const y = points[i + 1] - cy;
    const z = points[i + 2] - cz;
    sums[0] += x * x;
    sums[1] += x * y;
    sums[2] += x * z;
    sums[4] += y * y;
    sums[5] += y * z;
    sums[8] += z * z;
  }
  [sums[3], sums[6], sums[7]] = [sums[1], sums[2], sums[5]];
  const pairs = symmetricEigen(sums, 3);
  return {
    centroid,
    axes: pairs.map(({ vector }) => pointAt(vector, 0)),
    deviations: pairs.map(({ value }) => Math.sqrt((3 * Math.max(0, value)) / points.length)),
  };
}
