import { definitionOf } from '../plan/characteristic-types';
import type { Characteristic } from '../plan/plan';
import type { Requirement } from '../plan/requirement';
import { judge } from './judge';
import type { Measured, Reading } from './reading';
import type { CharacteristicResult } from './result';
import { sentenceOf } from './sentence';

/** The result, and the reading that decides it. */
export function resultOf(
  requirement: Requirement,
  measured: Measured,
): { result: CharacteristicResult; deciding: Reading } {
  const notes = new Set(measured.notes);
  const { judged, deciding } = judge({ requirement, notes, doubts: measured.doubts }, measured.readings);
  const result = {
    ...notMeasured(requirement.characteristic, requirement, ''),
    ...judged,
    notes: [...notes],
  };
  // Through JSON, so that fields which do not apply are absent.
  return { result: JSON.parse(JSON.stringify(result)), deciding };
}

export function notMeasured(
  characteristic: Characteristic,
  requirement: Requirement | undefined,
  reason: string,
): CharacteristicResult {
  const { id, type, feature, tolerance } = characteristic;
  const { nominal, lower, upper } = requirement?.dimension?.limits ?? characteristic;
  return {
    id,
    type,
    feature,
    value: null,
    uncertainty: null,
    verdict: 'not-measured',
    reason,
    unit: type === 'angle' ? 'deg' : 'mm',
    ...(definitionOf(type)?.family === 'size' ? { nominal, lower, upper } : { tolerance, bonus: 0 }),
    sentence: requirement ? sentenceOf(requirement) : reason,
    notes: [],
  };
}
