import { WHITE, type GreyImage } from '../../sensors/camera-image';

export type Shade = 'dark' | 'light';

/** Grey values are from 0 to `WHITE`. */
export interface Threshold {
  /** The share of the pixels in each of 256 bins. */
  histogram: number[];
  level: number;
  /** The medians of the two sides: the histogram's peaks. */
  dark: number;
  light: number;
  /** σ of the pixels' noise. */
  noise: number;
  /** Whether anything stands out from the noise. */
  distinct: boolean;
  part: Shade;
}

/** Fine enough for an image that fills only the lowest bits of sixteen. */
const BINS = WHITE + 1;
/** Pixels this far apart lie on the two sides of an ordinary edge. */
const REACH = 6;

function rankIn(counts: Uint32Array, share: number, from = 0, to = counts.length): number {
  let total = 0;
  for (let bin = from; bin < to; bin++) total += counts[bin];
  let bin = from;
  for (let sum = counts[from]; sum < share * total && bin < to - 1;) sum += counts[++bin];
  return bin;
}

function eachPair({ width, height, data }: GreyImage, visit: (a: number, b: number) => void): void {
  const stride = Math.max(1, Math.round(Math.sqrt((width * height) / 300_000)));
  for (let y = 0; y < height - REACH; y += stride) {
    for (let x = (y / stride) % stride; x < width - REACH; x += stride) {
      const at = y * width + x;
      visit(data[at], data[at + REACH]);
      visit(data[at], data[at + REACH * width]);
    }
  }
}

/**
 * The level is the mean grey across the strong edges. That lies between the histogram's two peaks, and unlike a
 * valley or Otsu's rule it stays there when the part is tiny or the light is uneven.
 */
export function findThreshold(image: GreyImage, given: { level?: number; part?: Shade } = {}): Threshold {
  const [greys, jumps] = [new Uint32Array(BINS), new Uint32Array(BINS)];
  let pairs = 0;
  eachPair(image, (a, b) => {
    greys[a]++;
    jumps[Math.abs(a - b)]++;
    pairs++;
  });
  // The median of |a − b| is 0.954 σ.
  const noise = rankIn(jumps, 0.5) / 0.954;
  const strong = rankIn(jumps, 1 - 20 / Math.max(pairs, 40));
  const floor = Math.min(0.7 * strong, Math.max(0.35 * strong, 6 * noise));
  let [sum, total] = [0, 0];
  eachPair(image, (a, b) => {
    if (Math.abs(a - b) <= floor) return;
    sum += ((a - b) ** 2 * (a + b)) / 2;
    total += (a - b) ** 2;
  });
  const level = given.level ?? (total > 0 ? sum / total : WHITE / 2);
  const split = Math.min(WHITE, Math.floor(level) + 1);
  const histogram = new Array<number>(256).fill(0);
  for (let grey = 0; grey < BINS; grey++) histogram[grey >> 8] += greys[grey] / (pairs || 1);
  return {
    histogram,
    level,
    dark: rankIn(greys, 0.5, 0, split),
    light: rankIn(greys, 0.5, split),
    noise,
    distinct: strong > 7.5 * noise && strong > Math.min(3 * image.step, WHITE / 2),
    part: given.part ?? (rimIsLight(image, level) ? 'dark' : 'light'),
  };
}

/** The background is what most of the frame's rim shows. */
function rimIsLight({ width, height, data }: GreyImage, level: number): boolean {
  let votes = 0;
  const vote = (at: number): number => (votes += data[at] > level ? 1 : -1);
  for (let x = 0; x < width; x++) [x, (height - 1) * width + x].forEach(vote);
  for (let y = 0; y < height; y++) [y * width, y * width + width - 1].forEach(vote);
  return votes >= 0;
}
