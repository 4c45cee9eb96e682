import { blurred, type GreyImage } from '../../sensors/camera-image';
import type { Point } from '../plane';
import type { Threshold } from './threshold';

/** Bit 0 is set in the material. There is a rim of one empty pixel all round. */
export interface Mask {
  stride: number;
  cells: Uint8Array;
}

/** The side between a pixel of material and one of air. `side` indexes `OUTWARD`. */
export interface Crack {
  x: number;
  y: number;
  side: number;
}

export interface Trace {
  cracks: Crack[];
  /** In pixels, negative for a hole. */
  area: number;
  /** How many of the frame's four sides it touches. */
  rims: number;
}

export const OUTWARD: readonly Point[] = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];
const TRACED = 2;

export const middleOf = ({ x, y, side }: Crack): Point => [
  x + OUTWARD[side][0] / 2,
  y + OUTWARD[side][1] / 2,
];

export function maskOf(
  { width, height, data }: GreyImage,
  { level, dark, light, noise, part }: Threshold,
): Mask {
  const greys = noise > (light - dark) / 14 ? Uint16Array.from(blurred(data, width, height, 1)) : data;
  const stride = width + 2;
  const cells = new Uint8Array(stride * (height + 2));
  const [below, above] = part === 'dark' ? [1, 0] : [0, 1];
  for (let y = 0; y < height; y++) {
    for (let from = y * width, to = (y + 1) * stride + 1, end = from + width; from < end; from++, to++)
      cells[to] = greys[from] > level ? above : below;
  }
  return { stride, cells };
}

/** Every outline and hole that encloses at least `smallest` pixels, with the material on its left. */
export function traceContours({ stride, cells }: Mask, smallest: number): Trace[] {
  const steps = [-stride, 1, stride, -1];
  const [width, height] = [stride - 2, cells.length / stride - 2];
  const traces: Trace[] = [];
  for (let start = stride; start < cells.length - stride; start++) {
    if (cells[start] !== 1 || cells[start - 1] !== 0) continue;
    const cracks: Crack[] = [];
    let [at, side, area, rims] = [start, 3, 0, 0];
    do {
      const [x, y] = [(at % stride) - 1, Math.floor(at / stride) - 1];
      cracks.push({ x, y, side });
      if (side === 3) cells[at] |= TRACED;
      area += side === 1 ? x + 1 : side === 3 ? -x : 0;
      rims |= (x === 0 ? 1 : 0) | (y === 0 ? 2 : 0) | (x === width - 1 ? 4 : 0) | (y === height - 1 ? 8 : 0);
      const ahead = at + steps[(side + 1) & 3];
      if (cells[ahead + steps[side]]) [at, side] = [ahead + steps[side], (side + 3) & 3];
      else if (cells[ahead]) at = ahead;
      else side = (side + 1) & 3;
    } while (at !== start || side !== 3);
    if (Math.abs(area) >= smallest)
      traces.push({ cracks, area, rims: [1, 2, 4, 8].filter((bit) => rims & bit).length });
  }
  return traces;
}
