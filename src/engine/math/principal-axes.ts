import { symmetricEigen } from './symmetric-eigen';
import { cross, pointAt, type Vec3 } from './vec3';

export interface PrincipalAxes {
  centre: Vec3;
  /** Right-handed, widest first. */
  axes: [Vec3, Vec3, Vec3];
  variances: Vec3;
}

export function principalAxes(points: ArrayLike<number>, count = points.length / 3): PrincipalAxes {
  const centre: [number, number, number] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += points[3 * i + axis] - points[axis];
    centre[axis] = count > 0 ? points[axis] + sum / count : 0;
  }
  const covariance = new Float64Array(9);
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = 0;
      for (let i = 0; i < count; i++)
        sum += (points[3 * i + row] - centre[row]) * (points[3 * i + column] - centre[column]);
      covariance[3 * row + column] = covariance[3 * column + row] = sum / Math.max(count, 1);
    }
  }
  const pairs = symmetricEigen(covariance, 3);
  const [first, second] = pairs.map(({ vector }) => pointAt(vector, 0));
  const variances = pairs.map(({ value }) => Math.max(0, value));
  return { centre, axes: [first, second, cross(first, second)], variances: pointAt(variances, 0) };
}
