export type Point = readonly [x: number, y: number];

/** Brown and Conrady's lens, with its terms in OpenCV's order. */
export interface Lens {
  focal: Point;
  centre: Point;
  distortion: readonly [k1: number, k2: number, p1: number, p2: number, k3: number];
}

function distort([k1, k2, p1, p2, k3]: Lens['distortion'], x: number, y: number): Point {
  const r2 = x * x + y * y;
  const radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
  return [
    x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x),
    y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y,
  ];
}

/** A ray is its x/z and y/z in the camera's frame. */
export function pixelOfRay({ focal, centre, distortion }: Lens, ray: Point): Point {
  const [x, y] = distort(distortion, ray[0], ray[1]);
  return [centre[0] + focal[0] * x, centre[1] + focal[1] * y];
}

/** By Newton's method. NaN where the lens's polynomial has folded back and no ray arrives. */
export function rayOfPixel({ focal, centre, distortion }: Lens, pixel: Point): Point {
  const [u, v] = [(pixel[0] - centre[0]) / focal[0], (pixel[1] - centre[1]) / focal[1]];
  const h = 1e-7;
  let [x, y] = [u, v];
  for (let step = 0; step < 30; step++) {
    const at = distort(distortion, x, y);
    const [ex, ey] = [u - at[0], v - at[1]];
    if (Math.abs(ex * focal[0]) + Math.abs(ey * focal[1]) < 1e-8) return [x, y];
    const [byX, byY] = [distort(distortion, x + h, y), distort(distortion, x, y + h)];
    const [a, b, c, d] = [byX[0] - at[0], byY[0] - at[0], byX[1] - at[1], byY[1] - at[1]];
    const determinant = (a * d - b * c) / h;
    if (!(determinant > 0)) break;
    x += (d * ex - b * ey) / determinant;
    y += (a * ey - c * ex) / determinant;
  }
  return [NaN, NaN];
}
