import type { Point } from './camera-lens';

/**
 * The exact share of each pixel that polygons cover. A hole runs against its outline. Each side adds the area to its
 * right as a difference along the row, and one running sum turns those into areas.
 */
export function coverage(polygons: Point[][], width: number, height: number): Float32Array {
  const stride = width + 2;
  const changes = new Float64Array(stride * height);
  const addPiece = (row: number, left: number, right: number, rise: number): void => {
    for (let x = left; ;) {
      const cell = Math.floor(x);
      const end = x < 0 ? Math.min(0, right) : x >= width ? right : Math.min(cell + 1, right);
      const share = right > left ? (rise * (end - x)) / (right - left) : rise;
      const middle = x < 0 ? 0 : (x + end) / 2 - cell;
      const at = row * stride + Math.max(0, Math.min(width, cell));
      changes[at] += share * (1 - middle);
      changes[at + 1] += share * middle;
      if (end >= right) return;
      x = end;
    }
  };
  for (const polygon of polygons) {
    polygon.forEach((from, i) => {
      const to = polygon[(i + 1) % polygon.length];
      const [top, bottom] = from[1] < to[1] ? [from, to] : [to, from];
      const [y0, y1] = [top[1] + 0.5, bottom[1] + 0.5];
      if (!(y1 > y0)) return;
      const xAt = (y: number): number => top[0] + 0.5 + ((bottom[0] - top[0]) * (y - y0)) / (y1 - y0);
      for (let row = Math.max(0, Math.floor(y0)); row < Math.min(height, y1); row++) {
        const [enter, leave] = [Math.max(row, y0), Math.min(row + 1, y1)];
        const [a, b] = [xAt(enter), xAt(leave)];
        addPiece(row, Math.min(a, b), Math.max(a, b), top === from ? enter - leave : leave - enter);
      }
    });
  }
  const shares = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, sum = 0; x < width; x++) {
      sum += changes[y * stride + x];
      shares[y * width + x] = Math.min(1, Math.abs(sum));
    }
  }
  return shares;
}
