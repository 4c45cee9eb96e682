import { symmetricEigen } from '../../math/symmetric-eigen';
import { accumulateOuter } from '../../math/dense';
import { extentOf, mean, type Point } from '../plane';

/** A projective map of the plane: 9 numbers by rows. */
export type Homography = readonly number[];

export function through(h: Homography, point: Point): Point {
  const w = h[6] * point[0] + h[7] * point[1] + h[8];
  return [(h[0] * point[0] + h[1] * point[1] + h[2]) / w, (h[3] * point[0] + h[4] * point[1] + h[5]) / w];
}

/** `second` after `first`. */
export function product(second: Homography, first: Homography): Homography {
  return first.map((_, at) =>
    [0, 1, 2].reduce((sum, k) => sum + second[at - (at % 3) + k] * first[3 * k + (at % 3)], 0),
  );
}

/** The adjugate, which is the inverse but for a factor that a projective map does not feel. */
export function inverted(h: Homography): Homography {
  const at = (row: number, column: number): number => h[3 * (row % 3) + (column % 3)];
  return h.map((_, i) => {
    const [column, row] = [Math.floor(i / 3), i % 3];
    return (
      at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1)
    );
  });
}

function normaliser(points: Point[]): Homography {
  const [[x, y], size] = [mean(points), extentOf(points) / 2];
  return [1, 0, -x, 0, 1, -y, 0, 0, size];
}

/** The direct linear fit, on points brought to unit size. */
export function fitHomography(from: Point[], to: Point[]): Homography {
  const [source, target] = [normaliser(from), normaliser(to)];
  const square = new Float64Array(81);
  from.forEach((point, i) => {
    const [[x, y], [u, v]] = [through(source, point), through(target, to[i])];
    accumulateOuter(square, Float64Array.of(x, y, 1, 0, 0, 0, -u * x, -u * y, -u), 1);
    accumulateOuter(square, Float64Array.of(0, 0, 0, x, y, 1, -v * x, -v * y, -v), 1);
  });
  return product(inverted(target), product([...symmetricEigen(square, 9)[8].vector], source));
}
