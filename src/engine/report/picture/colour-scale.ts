export type Rgb = readonly [number, number, number];

/** The deviations at the two ends of the colour scale: lower < 0 < upper. */
export interface Range {
  lower: number;
  upper: number;
}

/** Blue through straw to red, darker to both ends: no step rests on telling red from green. */
export const SCALE: readonly Rgb[] = [
  [44, 86, 170],
  [72, 138, 201],
  [131, 189, 222],
  [188, 224, 234],
  [241, 246, 226],
  [253, 220, 132],
  [247, 165, 88],
  [228, 101, 58],
  [190, 38, 42],
];
export const BELOW_SCALE: Rgb = [36, 38, 104];
export const ABOVE_SCALE: Rgb = [112, 12, 44];

export const css = (colour: Rgb): string => `rgb(${colour.map(Math.round).join(' ')})`;

/** Zero keeps the middle colour, whatever the two ends are. */
export function shareOfRange(deviation: number, { lower, upper }: Range): number {
  return deviation / (deviation < 0 ? -lower : upper);
}

export const deviationCss = (share: number): string => css(deviationColour(share));

/** The scale runs from −1 to 1. */
export function deviationColour(share: number): Rgb {
  if (Math.abs(share) > 1) return share < 0 ? BELOW_SCALE : ABOVE_SCALE;
  const place = (((share || 0) + 1) / 2) * (SCALE.length - 1);
  const [from, to] = [SCALE[Math.floor(place)], SCALE[Math.ceil(place)]];
  const mixed = (channel: number): number => from[channel] + (to[channel] - from[channel]) * (place % 1);
  return [mixed(0), mixed(1), mixed(2)];
}

/** Hues a golden angle apart, so that faces with near numbers look unlike. */
export function faceColour(face: number): Rgb {
  const channel = (turn: number): number =>
    185 - 22 * (face % 3) + 62 * Math.cos(2 * Math.PI * (0.381966 * face + turn));
  return [channel(0), channel(1 / 3), channel(2 / 3)];
}

/** The least of 1, 1.5, 2, 3, 4, 5, 6, 8 and 10 times a power of ten that is at least `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 1.5, 2, 3, 4, 5, 6, 8].find((step) => step * power >= value * (1 - 1e-9)) ?? 10);
}

/** A round, even range that holds nearly all of the sorted deviations. */
export function automaticRange(sample: Float32Array, millimetresPerUnit: number): Range {
  const outside = Math.floor(0.005 * sample.length);
  const largest = Math.max(-(sample[outside] ?? 0), sample.at(-1 - outside) ?? 0, 0.001);
  const upper = roundUp(largest / millimetresPerUnit) * millimetresPerUnit;
  return { lower: -upper, upper };
}

const SAMPLE_POINTS = 50_000;

/** The same, from all of a scan's deviations in their own order. */
export function rangeOfScan(deviations: Float64Array, millimetresPerUnit: number): Range {
  const sample: number[] = [];
  for (let i = 0; i < deviations.length; i += Math.ceil(deviations.length / SAMPLE_POINTS))
    if (!Number.isNaN(deviations[i])) sample.push(deviations[i]);
  return automaticRange(Float32Array.from(sample).sort(), millimetresPerUnit);
}
