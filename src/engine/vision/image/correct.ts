import { InputError } from '../../errors';
import { median } from '../../math/statistics';
import { blurred, WHITE } from '../../sensors/camera-image';
import type { Photograph } from './read-image';

function checkAlike(a: Photograph, b: Photograph, why: string): void {
  if (a.width === b.width && a.height === b.height) return;
  throw new InputError(
    `${a.name} has ${a.width} × ${a.height} pixels and ${b.name} has ${b.width} × ${b.height}. ${why}`,
  );
}

/** The mean of frames of one still scene, whose noise falls with the root of their number. */
export function averaged(frames: Photograph[]): Photograph {
  const [first] = frames;
  if (frames.length === 1) return first;
  const sums = new Uint32Array(first.data.length);
  for (const frame of frames) {
    checkAlike(frame, first, 'Only frames of one size can be averaged.');
    // Noise moves pixels a little; a part that has moved turns them from dark to light.
    let [changed, darkest, lightest] = [0, WHITE, 0];
    for (let i = 0; i < sums.length; i++)
      [darkest, lightest] = [Math.min(darkest, first.data[i]), Math.max(lightest, first.data[i])];
    const jump = Math.max(0.6 * (lightest - darkest), 0.2 * WHITE);
    for (let i = 0; i < sums.length; i++) {
      sums[i] += frame.data[i];
      if (Math.abs(frame.data[i] - first.data[i]) > jump) changed++;
    }
    if (changed > 0.3 * Math.sqrt(sums.length))
      throw new InputError(
        `${frame.name} does not show the same scene as ${first.name}, so they cannot be averaged.`,
      );
  }
  return { ...first, data: Uint16Array.from(sums, (sum) => Math.round(sum / frames.length)) };
}

/** Undoes a response of light^(1/gamma). Blur mixes light, so only then does an edge lie halfway between its sides. */
export function linearised(image: Photograph, gamma = 1): Photograph {
  if (gamma === 1) return image;
  const table = Uint16Array.from({ length: WHITE + 1 }, (_, grey) =>
    Math.round(WHITE * (grey / WHITE) ** gamma),
  );
  return { ...image, data: image.data.map((grey) => table[grey]) };
}

/** Evens out the light with a frame of the empty table: a lit table divides the image, and a dark one is taken from it. */
export function flattened(image: Photograph, blank: Photograph): Photograph {
  checkAlike(blank, image, 'A blank frame must be of the same size as the image.');
  // Smoothed, so that its own noise stays out.
  const light = blurred(blank.data, blank.width, blank.height, 2);
  const sampleOf = (data: ArrayLike<number>): number[] =>
    Array.from({ length: 4001 }, (_, i) => data[Math.floor((i * data.length) / 4001)]);
  const usual = median(sampleOf(light));
  const lit = usual > Math.max(...sampleOf(image.data)) / 2;
  const data = image.data.map((grey, i) => {
    const even = lit ? (grey * usual) / Math.max(light[i], 0.05 * usual) : grey - light[i] + usual;
    return Math.max(0, Math.min(WHITE, Math.round(even)));
  });
  return { ...image, data };
}
