import type { Place } from './plot-parts';

export const BANDS = 15;
/** How far a point paints, in point spacings. */
const REACH = 1.7;

/** The mean distance between the points, over the part of the sheet that they cover. */
function spacingOf(places: Place[], width: number, height: number): number {
  const side = Math.max(1, 2 * Math.sqrt((width * height) / places.length));
  const covered = new Set(places.map(([x, y]) => Math.floor(x / side) + width * Math.floor(y / side)));
  return side * Math.sqrt(covered.size / places.length);
}

/**
 * A contour map of scattered values (0 to 1) on a sheet of whole pixels, as an SVG path for each band. Each pixel is a
 * weighted mean of the points nearby, and stays empty where there are none, so that holes and gaps in the scan show.
 */
export function bandPaths(places: Place[], shares: number[], width: number, height: number): string[] {
  const reach = Math.max(2, REACH * spacingOf(places, width, height));
  const sums = new Float32Array(width * height);
  const weights = new Float32Array(width * height);
  places.forEach(([x, y], i) => {
    for (let row = Math.max(0, Math.ceil(y - reach)); row < Math.min(height, y + reach); row++) {
      for (let column = Math.max(0, Math.ceil(x - reach)); column < Math.min(width, x + reach); column++) {
        const weight = Math.max(0, 1 - ((column - x) ** 2 + (row - y) ** 2) / reach ** 2) ** 3;
        sums[row * width + column] += weight * shares[i];
        weights[row * width + column] += weight;
      }
    }
  });
  const bandAt = (pixel: number): number =>
    weights[pixel] > 0
      ? Math.min(BANDS - 1, Math.max(0, Math.floor((BANDS * sums[pixel]) / weights[pixel])))
      : -1;
  const paths = Array.from({ length: BANDS }, () => '');
  for (let row = 0; row < height; row++) {
    for (let from = 0, to = 1; from < width; from = to++) {
      const band = bandAt(row * width + from);
      while (to < width && bandAt(row * width + to) === band) to++;
      if (band >= 0) paths[band] += `M${from} ${row}h${to - from}v1H${from}z`;
    }
  }
  return paths;
}
