import { quantile } from '../../math/statistics';
import type { Ends, ThicknessKind } from '../../review/review';
import type { Thickness } from '../../review/thickness';
import { automaticRange, roundUp, shareOfRange } from '../picture/colour-scale';

/** Rays along a plate are no walls, and the longest of them would take all of the scale. */
const SHARES_AT_ENDS = [0.02, 0.8];

/** Round ends. The nominal and the scanned map share theirs, so that the two can be compared. */
export function automaticEnds(thickness: Thickness, of: ThicknessKind, millimetresPerUnit: number): Ends {
  if (of === 'difference')
    return automaticRange(thickness.difference.filter(Number.isFinite).sort(), millimetresPerUnit);
  const known = thickness.nominal.filter(Number.isFinite);
  const [thin, thick] = SHARES_AT_ENDS.map((share) => quantile(known, share) / millimetresPerUnit || 1);
  const upper = roundUp(1.05 * thick);
  const step = 10 ** Math.floor(Math.log10(0.95 * thin));
  const lower = step * Math.floor((0.95 * thin) / step);
  return { lower: lower * millimetresPerUnit, upper: upper * millimetresPerUnit };
}

/** On the colour scale, from −1 to 1: blue for less material and red for more, as on the deviation map. */
export function sharesOf(thickness: Thickness, of: ThicknessKind, ends: Ends): Float32Array {
  return thickness[of].map((value) =>
    of === 'difference'
      ? shareOfRange(value, ends)
      : (2 * (value - ends.lower)) / (ends.upper - ends.lower) - 1,
  );
}

export const SHARE_RANGE: Ends = { lower: -1, upper: 1 };
