import { blurred } from '../../sensors/camera-image';
import { plus, towards, TURN, type Point } from '../plane';

export interface Greys {
  width: number;
  height: number;
  data: ArrayLike<number>;
}

/** Bilinear; the rim's pixels go on outside the frame. */
export function sample({ width, height, data }: Greys, place: Point): number {
  const x = Math.max(0, Math.min(width - 1.001, place[0]));
  const y = Math.max(0, Math.min(height - 1.001, place[1]));
  const [at, u, v] = [Math.floor(y) * width + Math.floor(x), x % 1, y % 1];
  return (
    (1 - v) * ((1 - u) * data[at] + u * data[at + 1]) +
    v * ((1 - u) * data[at + width] + u * data[at + width + 1])
  );
}

/** Each square of `factor` pixels a side becomes one. */
export function reduced(image: Greys, factor: number): Greys {
  if (factor === 1) return image;
  const [width, height] = [Math.floor(image.width / factor), Math.floor(image.height / factor)];
  const data = new Float32Array(width * height);
  for (let y = 0; y < height * factor; y++) {
    const row = Math.floor(y / factor) * width;
    for (let x = 0; x < width * factor; x++)
      data[row + Math.floor(x / factor)] += image.data[y * image.width + x] / factor ** 2;
  }
  return { width, height, data };
}

const RING = Array.from({ length: 24 }, (_, k) => towards((TURN * k) / 24));

/** The contrast of a ring that runs dark, light, dark, light and is alike on opposite sides; else 0. */
function crossContrast(image: Greys, centre: Point, radius: number): number {
  const ring = RING.map((ray) => sample(image, plus(centre, ray, radius)));
  const even = ring.slice(0, 12).map((grey, k) => (grey + ring[k + 12]) / 2);
  const odd = even.reduce((sum, grey, k) => sum + Math.abs(grey - ring[k]), 0) / 12;
  const [low, high] = [Math.min(...even), Math.max(...even)];
  const changes = even.filter(
    (grey, k) => grey > (low + high) / 2 !== even[(k + 1) % 12] > (low + high) / 2,
  ).length;
  return changes === 2 && odd < 0.17 * (high - low) ? high - low : 0;
}

/** The places where four squares meet, to a fraction of a pixel, each with its contrast. */
export function findSaddles(image: Greys): Map<Point, number> {
  const { width, height } = image;
  const data = blurred(image.data, width, height, 1.6);
  const strength = new Float32Array(width * height);
  const hessianAt = (i: number): [number, number, number] => [
    data[i - 1] + data[i + 1] - 2 * data[i],
    (data[i + width + 1] + data[i - width - 1] - data[i + width - 1] - data[i - width + 1]) / 4,
    data[i - width] + data[i + width] - 2 * data[i],
  ];
  let strongest = 0;
  for (let i = width + 1; i < strength.length - width - 1; i++) {
    const hessian = hessianAt(i);
    strength[i] = hessian[1] ** 2 - hessian[0] * hessian[2];
    if (i % width > 0 && i % width < width - 1) strongest = Math.max(strongest, strength[i]);
  }
  const saddles: [Point, number][] = [];
  for (let y = 4; y < height - 4; y++) {
    for (let x = 4, i = y * width + 4; x < width - 4; x++, i++) {
      let peak = strength[i] > 0.002 * strongest;
      for (let k = 0; peak && k < 25; k++) {
        const other = strength[i + (Math.floor(k / 5) - 2) * width + (k % 5) - 2];
        peak = k < 12 ? other < strength[i] : other <= strength[i];
      }
      if (!peak) continue;
      const [xx, xy, yy] = hessianAt(i);
      const [gx, gy] = [(data[i + 1] - data[i - 1]) / 2, (data[i + width] - data[i - width]) / 2];
      const step: Point = [(yy * gx - xy * gy) / strength[i], (xx * gy - xy * gx) / strength[i]];
      if (Math.hypot(...step) > 2) continue;
      const place = plus([x, y], step);
      const contrast = crossContrast({ width, height, data }, place, 4);
      if (contrast > 0) saddles.push([place, contrast]);
    }
  }
  return new Map(saddles.sort((a, b) => b[1] - a[1]).slice(0, 6000));
}

/** The centre about which the image is most nearly the same when turned by half a turn, as it is at any corner of a board. */
export function refineSaddle(image: Greys, start: Point, radius: number): Point {
  const count = Math.min(400, Math.ceil(2 * radius * radius) + 20);
  // A sunflower's pattern falls evenly between the pixels.
  const offsets = Array.from({ length: count }, (_, k) =>
    plus([0, 0], towards(2.399963 * k), radius * Math.sqrt((k + 0.5) / count)),
  );
  let centre = start;
  for (let pass = 0; pass < 20; pass++) {
    let [xx, xy, yy, ex, ey] = [0, 0, 0, 0, 0];
    for (const offset of offsets) {
      const misfit = (dx: number, dy: number): number =>
        sample(image, [centre[0] + dx + offset[0], centre[1] + dy + offset[1]]) -
        sample(image, [centre[0] + dx - offset[0], centre[1] + dy - offset[1]]);
      const [here, gx, gy] = [
        misfit(0, 0),
        misfit(0.5, 0) - misfit(-0.5, 0),
        misfit(0, 0.5) - misfit(0, -0.5),
      ];
      [xx, xy, yy, ex, ey] = [xx + gx * gx, xy + gx * gy, yy + gy * gy, ex + gx * here, ey + gy * here];
    }
    const determinant = xx * yy - xy * xy;
    if (!(determinant > 0)) return start;
    const step: Point = [(xy * ey - yy * ex) / determinant, (xy * ex - xx * ey) / determinant];
    centre = plus(centre, step);
    if (Math.hypot(...step) < 0.002) break;
  }
  return centre;
}
