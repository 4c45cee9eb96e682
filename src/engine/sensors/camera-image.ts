export const WHITE = 65535;

/** By rows from the top. The centre of the first pixel is (0, 0); x runs right and y down. */
export interface GreyImage {
  width: number;
  height: number;
  /** 0 to `WHITE`, whatever the depth of the source. */
  data: Uint16Array;
  /** The distance between two grey levels of the source. */
  step: number;
}

/** A Gaussian blur of `sigma` pixels. The rim's pixels go on outside the frame. */
export function blurred(data: ArrayLike<number>, width: number, height: number, sigma: number): Float32Array {
  const result = Float32Array.from(data);
  if (sigma <= 0) return result;
  const reach = Math.ceil(4 * sigma);
  const kernel = Float64Array.from({ length: reach + 1 }, (_, k) => Math.exp(-0.5 * (k / sigma) ** 2));
  const total = kernel.reduce((sum, weight) => sum + 2 * weight, -1);
  const line = new Float32Array(Math.max(width, height) + 2 * reach);
  const pass = (start: number, stride: number, count: number): void => {
    for (let i = -reach; i < count + reach; i++)
      line[i + reach] = result[start + stride * Math.max(0, Math.min(count - 1, i))];
    for (let i = 0; i < count; i++) {
      let sum = line[i + reach];
      for (let k = 1; k <= reach; k++) sum += kernel[k] * (line[i + reach - k] + line[i + reach + k]);
      result[start + stride * i] = sum / total;
    }
  };
  for (let y = 0; y < height; y++) pass(y * width, 1, width);
  for (let x = 0; x < width; x++) pass(x, width, height);
  return result;
}
