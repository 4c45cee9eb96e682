import { principalAxes } from './principal-axes';
import { quaternionRotation, rotate, type Rigid } from './rigid';
import { symmetricEigen } from './symmetric-eigen';
import { subtract, type Vec3 } from './vec3';

/** The motion that brings `from` nearest to `to` in least squares, by Horn's quaternion method. */
export function matchPoints(from: readonly Vec3[], to: readonly Vec3[]): Rigid {
  const fromCentre = principalAxes(from.flat()).centre;
  const toCentre = principalAxes(to.flat()).centre;
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = Array.from({ length: 9 }, (_, at) => {
    const [row, column] = [Math.floor(at / 3), at % 3];
    return from.reduce(
      (sum, point, i) => sum + (point[row] - fromCentre[row]) * (to[i][column] - toCentre[column]),
      0,
    );
  });
  // prettier-ignore
  const [{ vector: [w, x, y, z] }] = symmetricEigen([
    xx + yy + zz, yz - zy, zx - xz, xy - yx,
    yz - zy, xx - yy - zz, xy + yx, zx + xz,
    zx - xz, xy + yx, yy - xx - zz, yz + zy,
    xy - yx, zx + xz, yz + zy, zz - xx - yy,
  ], 4);
  const rotation = quaternionRotation(w, x, y, z);
  return { rotation, translation: subtract(toCentre, rotate(rotation, fromCentre)) };
}
