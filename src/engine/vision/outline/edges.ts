import type { GreyImage } from '../../sensors/camera-image';
import { around, minus, norm, thinned, type Point } from '../plane';
import type { Threshold } from './threshold';
import { middleOf, OUTWARD, type Crack, type Mask, type Trace } from './trace';

export interface EdgePoint {
  at: Point;
  /** Blur pulls an edge of radius r towards its centre by spread / 2r. In squared lengths. */
  spread: number;
  /** Another edge is so near that its blur moves this one. */
  crowded: boolean;
}

export interface Scene {
  image: GreyImage;
  mask: Mask;
  threshold: Threshold;
}

/** A row or column of pixels across an edge, whichever is nearer its normal. Pixel 0 is the last of the material. */
interface Probe extends Crack {
  /** 1 / cos of the angle to the normal, which widens the blur along the probe. */
  stretch: number;
}

/** Below this σ, pixels sample the blur too coarsely to fit a curve to it. */
const SHARP = 0.75;
const BAND = 4;
const BLOCK = 24;

function probesOf({ cracks }: Trace): Probe[] {
  const reach = Math.min(5, Math.ceil(cracks.length / 12));
  const probes: Probe[] = [];
  cracks.forEach((crack, i) => {
    const chord = minus(middleOf(around(cracks, i + reach)), middleOf(around(cracks, i - reach)));
    const along = Math.abs(chord[crack.side & 1]);
    const across = Math.abs(chord[1 - (crack.side & 1)]);
    if (along > across || (along === across && along > 0 && crack.side & 1))
      probes.push({ x: crack.x, y: crack.y, side: crack.side, stretch: norm(chord) / along });
  });
  return probes;
}

function greyAt({ width, height, data }: GreyImage, { x, y, side }: Probe, index: number): number {
  const column = Math.max(0, Math.min(width - 1, x + index * OUTWARD[side][0]));
  return data[Math.max(0, Math.min(height - 1, y + index * OUTWARD[side][1])) * width + column];
}

/** How many pixels, up to `most`, lie before the next edge or the frame. `way` is 1 into the air and −1 into the material. */
function roomOf(
  { image, mask }: Scene,
  { x, y, side }: Probe,
  way: number,
  blur: number,
  most: number,
): number {
  // Noise frays the mask within the blur, so the search starts beyond it.
  for (let count = Math.floor(blur); count < most; count++) {
    const index = way > 0 ? count + 1 : -count;
    const column = x + index * OUTWARD[side][0];
    const row = y + index * OUTWARD[side][1];
    if (column < 0 || row < 0 || column >= image.width || row >= image.height) return count;
    if (mask.cells[(row + 1) * mask.stride + column + 1] > 0 === way > 0) return count;
  }
  return most;
}

/** The mean of the middle half, leaving out NaN. */
function midmean(values: number[]): number {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  const middle = sorted.subarray(sorted.length >> 2, sorted.length - (sorted.length >> 2));
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

/** The grey beside the edge, clear of its blur and of the next edge's; NaN where there is no such place. */
function plateauOf(scene: Scene, probe: Probe, way: number, blur: number): number {
  const clear = Math.ceil(3 * blur * probe.stretch + 0.3);
  const band = roomOf(scene, probe, way, blur, 2 * clear + BAND) - 2 * clear;
  let sum = 0;
  for (let k = clear; k < clear + band; k++) sum += greyAt(scene.image, probe, way > 0 ? k + 1 : -k);
  return band > 0 ? sum / band : NaN;
}

const usualGrey = ({ dark, light, part }: Threshold, way: number): number =>
  way > 0 === (part === 'dark') ? light : dark;

/** Each probe's plateau, smoothed along the contour: it follows uneven light, and not noise or dust. */
function plateausAlong(scene: Scene, probes: Probe[], way: number, blur: number): number[] {
  const samples = probes.map((probe) => plateauOf(scene, probe, way, blur));
  const count = Math.ceil(probes.length / BLOCK);
  const length = probes.length / count;
  const blocks = Array.from({ length: count }, (_, block) => {
    const near = Array.from({ length: 4 * BLOCK }, (_, k) =>
      around(samples, Math.round(block * length) + k - 2 * BLOCK),
    );
    const level = midmean(near);
    return Number.isNaN(level) ? usualGrey(scene.threshold, way) : level;
  });
  return probes.map((_, i) => {
    const [block, share] = [Math.floor(i / length), (i / length) % 1];
    return (1 - share) * around(blocks, block) + share * around(blocks, block + 1);
  });
}

export interface Sharpness {
  /** σ of the edges in pixels, the pixels' own width included. */
  blur: number;
  contrast: number;
}

/** Across a Gaussian edge of shares c, Σ c (1 − c) = σ / √π. */
export function sharpnessOf(scene: Scene, traces: Trace[]): Sharpness {
  const probes = thinned(traces.flatMap(probesOf), 400);
  let [blur, contrast] = [0.8, 0];
  for (let pass = 0, before = 0; pass < 8 && Math.abs(blur - before) > 0.03 * blur; pass++) {
    before = blur;
    const contrasts: number[] = [];
    const widths = probes.map((probe) => {
      const [inside, outside] = [-1, 1].map((way) => {
        const level = plateauOf(scene, probe, way, blur);
        return Number.isNaN(level) ? usualGrey(scene.threshold, way) : level;
      });
      const reach = Math.ceil(3 * blur * probe.stretch + 0.3);
      const [back, forth] = [-1, 1].map((way) => Math.ceil(roomOf(scene, probe, way, blur, 2 * reach) / 2));
      let sum = 0;
      for (let i = 1 - back; i <= forth; i++) {
        const share = (greyAt(scene.image, probe, i) - outside) / (inside - outside);
        sum += share * (1 - share);
      }
      contrasts.push(Math.abs(inside - outside));
      return (Math.sqrt(Math.PI) * sum) / probe.stretch;
    });
    blur = Math.max(0, Math.min(30, midmean(widths) || 0));
    contrast = midmean(contrasts);
  }
  return { blur, contrast };
}

/** Within 0.0004 of the normal distribution, and exactly symmetric, which is all that the fit needs. */
const normalShare = (z: number): number => 0.5 + 0.5 * Math.tanh(z * (0.7979 + 0.0357 * z * z));

/**
 * One point for each row or column that the contour crosses. A sharp edge is placed by the area under its greys, and a
 * soft one by fitting a blurred step. Neither has a bias under any symmetric blur.
 */
export function edgePoints(scene: Scene, trace: Trace, blur: number): EdgePoint[] {
  const probes = probesOf(trace);
  const [inside, outside] = [-1, 1].map((way) => plateausAlong(scene, probes, way, blur));
  return probes.map((probe, k) => {
    const sigma = Math.max(blur, 0.3) * probe.stretch;
    const shareAt = (i: number): number =>
      (greyAt(scene.image, probe, i) - outside[k]) / (inside[k] - outside[k] || 1);
    const needed = Math.ceil(4.5 * sigma + 0.5);
    const room = Math.min(roomOf(scene, probe, -1, blur, needed), roomOf(scene, probe, 1, blur, needed));
    let offset = 0;
    if (blur < SHARP) {
      const reach = Math.max(
        1,
        Math.min(Math.ceil(2.5 * sigma + 0.7), Math.ceil(room / 2) + (room < needed ? 0 : 1)),
      );
      for (let i = 1 - reach; i <= reach; i++) offset += shareAt(i) - 0.5;
    } else {
      for (let pass = 0, change = 1; pass < 6 && Math.abs(change) > 0.002; pass++) {
        let [pull, stiffness] = [0, 0];
        for (let i = Math.ceil(offset + 0.5 - 3.3 * sigma); i <= offset + 0.5 + 3.3 * sigma; i++) {
          const z = (offset + 0.5 - i) / sigma;
          const slope = Math.exp((-z * z) / 2) / (sigma * Math.sqrt(2 * Math.PI));
          pull += slope * (shareAt(i) - normalShare(z));
          stiffness += slope * slope;
        }
        change = pull / stiffness;
        offset = Math.max(-1 - sigma, Math.min(1 + sigma, offset + change));
      }
    }
    const [dx, dy] = OUTWARD[probe.side];
    return {
      at: [probe.x + dx * (0.5 + offset), probe.y + dy * (0.5 + offset)],
      spread: blur ** 2 * (1 + (probe.stretch ** 2 - 1) * (blur < SHARP ? 1 : 0.5)),
      crowded: room < needed,
    };
  });
}
