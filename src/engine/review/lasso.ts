import type { Spot } from './section-plane';

const BANDS = 256;

/**
 * Calls `visit` for each point that a camera shows inside a loop, at any depth, by the even-odd rule.
 * `toClip` is the camera's 4 × 4 matrix by columns, and the loop is in its coordinates: −1 to 1 across the view.
 */
export function forPointsInLasso(
  points: ArrayLike<number>,
  toClip: ArrayLike<number>,
  loop: readonly Spot[],
  visit: (point: number) => void,
): void {
  const heights = loop.map(([, y]) => y);
  const [bottom, top] = [Math.min(...heights), Math.max(...heights)];
  if (!(top > bottom)) return;
  // A point then meets the two or three sides at its own height, and not all of the loop's hundreds.
  const bandOf = (y: number): number =>
    Math.min(BANDS - 1, Math.floor((BANDS * (y - bottom)) / (top - bottom)));
  const sides = Array.from({ length: BANDS }, (): number[] => []);
  loop.forEach(([x0, y0], i) => {
    const [x1, y1] = loop[(i + 1) % loop.length];
    for (let band = bandOf(Math.min(y0, y1)); band <= bandOf(Math.max(y0, y1)); band++)
      sides[band].push(x0, y0, x1, y1);
  });

  const row = (k: number, at: number): number =>
    toClip[k] * points[at] + toClip[4 + k] * points[at + 1] + toClip[8 + k] * points[at + 2] + toClip[12 + k];
  for (let at = 0; at < points.length; at += 3) {
    const w = row(3, at);
    const y = row(1, at) / w;
    if (!(w > 0 && y >= bottom && y <= top)) continue;
    const x = row(0, at) / w;
    const near = sides[bandOf(y)];
    let isInside = false;
    for (let i = 0; i < near.length; i += 4) {
      if (near[i + 1] > y === near[i + 3] > y) continue;
      const share = (y - near[i + 1]) / (near[i + 3] - near[i + 1]);
      if (x < near[i] + share * (near[i + 2] - near[i])) isInside = !isInside;
    }
    if (isInside) visit(at / 3);
  }
}
