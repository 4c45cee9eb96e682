/** σ of a normal distribution over its median absolute deviation. */
export const SIGMA_PER_MAD = 1.4826;

/** The value that `share` of the values lie below, interpolated between ranks. NaN for no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return NaN;
  const sorted = Float64Array.from(values).sort();
  const rank = share * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  const above = sorted[Math.ceil(rank)];
  return below === above ? below : below + (above - below) * (rank % 1);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export interface Summary {
  count: number;
  min: number;
  max: number;
  mean: number;
  rms: number;
}

/** Skips NaN, which marks a missing value. */
export function summarise(values: ArrayLike<number>): Summary {
  let [count, min, max, sum, squares] = [0, Infinity, -Infinity, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    count++;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    squares += value * value;
  }
  return { count, min, max, mean: sum / count, rms: Math.sqrt(squares / count) };
}
