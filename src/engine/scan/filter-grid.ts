import { boundsOfChart, type Chart } from './filter-charts';

/** Per point. A height of NaN is left out, and stays NaN. */
export interface Smoothed {
  heights: Float64Array;
  /** The share of uncorrelated noise that is left. */
  gains: Float32Array;
  /** What the filter is estimated to have taken from the true surface: positive on a peak. */
  losses: Float32Array;
}

/** The weights exp(−π (x / (0.4697 λ))²) are a Gaussian with this standard deviation, per unit of cut-off λ. */
export const SIGMA_PER_CUTOFF = Math.sqrt(Math.LN2 / 2) / Math.PI;

// The grid's pitch is σ. Sharing a point among four nodes spreads it by a variance of 1/6, and reading a quadratic
// spline by 1/4, so the taps supply the remaining 7/12.
const TAPS_VARIANCE = 7 / 12;
const [NEAR, FAR] = [0.2224, 0.01732];
const MIDDLE = 1 - 2 * (NEAR + FAR);
const BORDER = 4;
/** Slopes are taken over three by three blocks of this many nodes a side. */
const BLOCK = 3;
/** Σw² / Σw over those blocks. */
const MEAN_BLOCK_WEIGHT = 2.25;
const SLOPE_STRIDE = 5;

interface Grid {
  columns: number;
  rows: number;
  /** Of each node: Σw, Σw·x, Σw·y, Σw·height, in grid units. */
  sums: Float64Array;
}

/**
 * The Gaussian mean of the heights about each of a chart's own points, in linear time. A mean belongs to its points'
 * centroid, which at an edge lies inward, so it is carried back along the local slope. That slope comes from a wider
 * window, which keeps edges nearly as quiet as the middle. `shares` weigh the points.
 */
export function smoothChart(
  chart: Chart,
  heights: Float64Array,
  cutoff: number,
  into: Smoothed,
  shares?: Float64Array,
): void {
  const { u, v, index, own } = chart;
  const perPitch = 1 / (SIGMA_PER_CUTOFF * cutoff);
  const [uFrom, uTo, vFrom, vTo] = boundsOfChart(chart).map((bound) => Math.floor(bound * perPitch));
  const [left, bottom] = [uFrom - BORDER, vFrom - BORDER];
  const [columns, rows] = [uTo - left + BORDER + 2, vTo - bottom + BORDER + 2];
  const sums = new Float64Array(4 * columns * rows);
  for (let i = 0; i < u.length; i++) {
    const height = heights[index[i]];
    if (Number.isNaN(height)) continue;
    const x = u[i] * perPitch - left;
    const y = v[i] * perPitch - bottom;
    const column = x | 0;
    const row = y | 0;
    const share = shares ? shares[index[i]] : 1;
    const right = x - column;
    const upper = share * (y - row);
    const at = 4 * (row * columns + column);
    deposit(sums, at, (1 - right) * (share - upper), x, y, height);
    deposit(sums, at + 4, right * (share - upper), x, y, height);
    deposit(sums, at + 4 * columns, (1 - right) * upper, x, y, height);
    deposit(sums, at + 4 * columns + 4, right * upper, x, y, height);
  }

  const { levels, gains, losses } = levelsOf({ columns, rows, sums });
  for (let i = 0; i < own; i++) {
    const point = index[i];
    const x = u[i] * perPitch - left;
    const y = v[i] * perPitch - bottom;
    const column = (x + 0.5) | 0;
    const row = (y + 0.5) | 0;
    const node = row * columns + column;
    const before = 0.5 * (0.5 - x + column) ** 2;
    const after = 0.5 * (0.5 + x - column) ** 2;
    const below = 0.5 * (0.5 - y + row) ** 2;
    const above = 0.5 * (0.5 + y - row) ** 2;
    let level = 0;
    for (let k = -1; k <= 1; k++) {
      const at = node + k * columns;
      const across = before * levels[at - 1] + (1 - before - after) * levels[at] + after * levels[at + 1];
      level += (k < 0 ? below : k > 0 ? above : 1 - below - above) * across;
    }
    into.heights[point] = Number.isNaN(heights[point]) ? NaN : level;
    into.gains[point] = gains[node];
    into.losses[point] = losses[node];
  }
}

function deposit(sums: Float64Array, at: number, weight: number, x: number, y: number, height: number): void {
  sums[at] += weight;
  sums[at + 1] += weight * x;
  sums[at + 2] += weight * y;
  sums[at + 3] += weight * height;
}

function levelsOf(grid: Grid): { levels: Float64Array; gains: Float32Array; losses: Float64Array } {
  const { columns, rows, sums } = grid;
  const slopes = slopesOf(grid);
  const blocksAcross = Math.ceil(columns / BLOCK);
  const means = blur(sums, new Float64Array(sums.length), columns, 4);
  const levels = new Float64Array(columns * rows);
  const weights = new Float32Array(columns * rows);
  const gains = new Float32Array(columns * rows);
  const missed = new Float64Array(columns * rows);
  for (let row = 0, node = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, node++) {
      const at = 4 * node;
      const weight = means[at];
      if (weight === 0) continue;
      const block = SLOPE_STRIDE * (((row / BLOCK) | 0) * blocksAcross + ((column / BLOCK) | 0));
      const dx = slopes[block];
      const dy = slopes[block + 1];
      const intercept = (means[at + 3] - dx * means[at + 1] - dy * means[at + 2]) / weight;
      levels[node] = intercept + dx * column + dy * row;
      weights[node] = weight;
      const x = column - means[at + 1] / weight;
      const y = row - means[at + 2] / weight;
      const carried = slopes[block + 2] * x * x + 2 * slopes[block + 3] * x * y + slopes[block + 4] * y * y;
      const variance = 1 / (4 * Math.PI * weight);
      gains[node] = Math.min(1, Math.sqrt(variance + Math.min(variance, carried)));
      missed[node] = sums[at + 3] - dx * sums[at + 1] - dy * sums[at + 2] - intercept * sums[at];
    }
  }
  // Filtering what was filtered out shows how much of it was shape rather than noise.
  const losses = blur(missed, missed, columns, 1);
  for (let node = 0; node < losses.length; node++) losses[node] /= TAPS_VARIANCE * weights[node] || 1;
  return { levels, gains, losses };
}

/** `into` may be `values`. The empty border keeps rows from running into each other. */
function blur(values: Float64Array, into: Float64Array, columns: number, channels: number): Float64Array {
  // Only five rows need be blurred along at a time, which keeps them in the cache.
  const width = channels * columns;
  const rows = Array.from({ length: 5 }, () => new Float64Array(width));
  for (let start = 0; start < values.length; start += width) {
    rows.push(rows.shift()!);
    const [first, second, middle, fourth, last] = rows;
    for (let i = 2 * channels, at = start + i; i < width - 2 * channels; i++, at++) {
      last[i] =
        MIDDLE * values[at] +
        NEAR * (values[at - channels] + values[at + channels]) +
        FAR * (values[at - 2 * channels] + values[at + 2 * channels]);
    }
    if (start < 2 * width) continue;
    for (let i = 0, at = start - 2 * width; i < width; i++, at++)
      into[at] = MIDDLE * middle[i] + NEAR * (second[i] + fourth[i]) + FAR * (first[i] + last[i]);
  }
  return into;
}

/** The least-squares slope in x and y about each block, then its covariance for unit noise: xx, xy, yy. */
function slopesOf({ columns, rows, sums }: Grid): Float64Array {
  const [across, down] = [Math.ceil(columns / BLOCK), Math.ceil(rows / BLOCK)];
  const moments = new Float64Array(9 * across * down);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at += 4) {
      if (sums[at] === 0) continue;
      const to = 9 * (((row / BLOCK) | 0) * across + ((column / BLOCK) | 0));
      const x = sums[at + 1] / sums[at];
      const y = sums[at + 2] / sums[at];
      for (let k = 0; k < 4; k++) moments[to + k] += sums[at + k];
      moments[to + 4] += x * sums[at + 1];
      moments[to + 5] += x * sums[at + 2];
      moments[to + 6] += y * sums[at + 2];
      moments[to + 7] += x * sums[at + 3];
      moments[to + 8] += y * sums[at + 3];
    }
  }
  const slopes = new Float64Array(SLOPE_STRIDE * across * down);
  const m = new Float64Array(9);
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      m.fill(0);
      for (let j = Math.max(0, row - 1); j <= Math.min(down - 1, row + 1); j++) {
        for (let i = Math.max(0, column - 1); i <= Math.min(across - 1, column + 1); i++) {
          const weight = (i === column ? 2 : 1) * (j === row ? 2 : 1);
          for (let k = 0; k < 9; k++) m[k] += weight * moments[9 * (j * across + i) + k];
        }
      }
      if (m[0] === 0) continue;
      // A trace of stiffness gives points in one line no slope across it.
      const xx = m[4] - (m[1] * m[1]) / m[0] + 1e-4 * m[0];
      const xy = m[5] - (m[1] * m[2]) / m[0];
      const yy = m[6] - (m[2] * m[2]) / m[0] + 1e-4 * m[0];
      const xh = m[7] - (m[1] * m[3]) / m[0];
      const yh = m[8] - (m[2] * m[3]) / m[0];
      const [to, determinant] = [SLOPE_STRIDE * (row * across + column), xx * yy - xy * xy];
      slopes[to] = (yy * xh - xy * yh) / determinant;
      slopes[to + 1] = (xx * yh - xy * xh) / determinant;
      slopes[to + 2] = (MEAN_BLOCK_WEIGHT * yy) / determinant;
      slopes[to + 3] = (-MEAN_BLOCK_WEIGHT * xy) / determinant;
      slopes[to + 4] = (MEAN_BLOCK_WEIGHT * xx) / determinant;
    }
  }
  return slopes;
}
