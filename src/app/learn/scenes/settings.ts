import type { Point } from '../../../engine/vision/plane';
import { towards, times, TURN } from '../../../engine/vision/plane';

/** What each lesson's controls hold, by the lesson's name. Lengths are millimetres. */
export interface Settings {
  'minimum-zone': { shape: 'circle' | 'line'; circle: Point[]; line: Point[]; step: number };
  icp: { outliers: number; step: number };
  /** `lean`: how far the top of side B stands in from its foot. */
  datums: { lean: number; drilledFrom: 'A' | 'B' };
  /** `offsets`: of each hole from its true position. `growth`: of the holes over their least size. */
  position: { offsets: Point[]; growth: number; bonus: boolean; floating: boolean };
  scanning: { angle: number; distance: number };
  /** A `cutoff` of 0 is no filter. */
  uncertainty: { flatness: number; noise: number; cutoff: number; seed: number };
  /** `width` is the image's, in pixels, and `threshold` a grey from 0 to 255. */
  pixels: { stage: 'pixels' | 'threshold' | 'edge' | 'model'; width: number; threshold: number };
}

export type LessonName = keyof Settings;

/** The p-norm method's own sequence: each p is √2 times the last. The step after them is the exact minimum zone. */
export const POWERS = Array.from({ length: 15 }, (_, k) => 2 * Math.SQRT2 ** k);
export const LAST_POWER = POWERS.length;
export const ICP_STEPS = 12;

const RADII = [24, 19.8, 17.6, 18.4, 19.6, 20.6, 19, 17.8, 19, 20.4, 18.6, 17, 18, 19.4];
const HEIGHTS = [4, -3.5, -2.5, -3, -1.5, -2, -0.5, 0.5, 1.5, 3, 4, 3.5];

export const FIRST_SETTINGS: Settings = {
  'minimum-zone': {
    shape: 'circle',
    circle: RADII.map((radius, i) => times(towards(0.6 + (TURN * i) / RADII.length), radius)),
    line: HEIGHTS.map((height, i) => [5 * i - 27.5, height]),
    step: 0,
  },
  icp: { outliers: 0.3, step: 0 },
  datums: { lean: 0.1, drilledFrom: 'A' },
  position: {
    // prettier-ignore
    offsets: [[0.1, 0.01], [0.01, 0.04], [0.12, 0.06], [0.03, 0.09]],
    growth: 0.06,
    bonus: false,
    floating: false,
  },
  scanning: { angle: 10, distance: 195 },
  uncertainty: { flatness: 0.035, noise: 0.008, cutoff: 0, seed: 1 },
  pixels: { stage: 'pixels', width: 200, threshold: 160 },
};
