import type { CharacteristicResult } from '../../../engine/tolerance/result';
import type { Format } from '../../shell/format';

/** A number of a result, which is a length or an angle as the result says. */
export function quantity(
  format: Format,
  { unit }: CharacteristicResult,
  value: number | null | undefined,
): string {
  return unit === 'deg' ? format.angle(value) : format.length(value);
}

export interface Usage {
  /** The span of the measured values, and the same widened by U. The limits are at 0 and 1. */
  measured: [number, number];
  uncertain: [number, number];
  twoSided: boolean;
}

/** Where a result lies in its tolerance; null where it has no value, or no two limits to lie between. */
export function usageOf(result: CharacteristicResult): Usage | null {
  const { value, tolerance, bonus = 0, nominal, lower, upper, min, max } = result;
  if (value === null) return null;
  const twoSided = tolerance === undefined;
  const [from, to] = twoSided
    ? [(nominal ?? NaN) + (lower ?? NaN), (nominal ?? NaN) + (upper ?? NaN)]
    : [0, tolerance + bonus];
  if (!(to > from)) return null;
  const [least, most] = twoSided ? [min ?? value, max ?? value] : [value, value];
  const place = (length: number): number => (length - from) / (to - from);
  const margin = result.uncertainty ?? 0;
  return {
    measured: [twoSided ? place(least) : 0, place(most)],
    uncertain: [place(least - margin), place(most + margin)],
    twoSided,
  };
}
