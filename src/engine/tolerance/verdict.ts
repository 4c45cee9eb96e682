import type { SettingsInForce } from '../plan/settings';
import type { Verdict } from './result';
import { COVERAGE_FACTOR } from './uncertainty';

/** So that a value exactly at its limit passes, whatever the rounding. */
const ROUNDING = 1e-9;

/** ISO 14253-1. `margin` is how far inside its nearest limit the value lies. */
export function decide(margin: number, uncertainty: number, decision: SettingsInForce['decision']): Verdict {
  const guard = decision === 'guarded' ? uncertainty : 0;
  if (margin + ROUNDING >= guard) return 'pass';
  return margin < -guard ? 'fail' : 'undecided';
}

/** The probability that the true value is inside all of its limits, for normal errors. */
export function conformanceOf(margins: number[], uncertainty: number): number {
  const sigma = Math.max(uncertainty / COVERAGE_FACTOR, ROUNDING / 10);
  return Math.max(
    0,
    margins.reduce((inside, margin) => inside - normalTail((margin + ROUNDING) / sigma), 1),
  );
}

/** The share of a standard normal distribution above z, by Marsaglia's series. */
function normalTail(z: number): number {
  if (Math.abs(z) > 7) return z > 0 ? 0 : 1;
  let [sum, term] = [z, z];
  for (let k = 3; Math.abs(term) > 1e-16 * Math.abs(sum); k += 2) sum += term *= (z * z) / k;
  return 0.5 - (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}
