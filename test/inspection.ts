// A whole inspection, as the command runs it: alignment, deviations, faces, then every characteristic.
import type { Part } from '../src/engine/geometry/part';
import { measureScan } from '../src/engine/inspect/measure';
import type { View } from '../src/engine/inspect/measurement';
import { reasonToWithhold } from '../src/engine/inspect/result';
import { IDENTITY } from '../src/engine/math/rigid';
import { definitionOf } from '../src/engine/plan/characteristic-types';
import type { Plan } from '../src/engine/plan/plan';
import type { Settings } from '../src/engine/plan/settings';
import { Evaluator } from '../src/engine/tolerance/evaluator';
import type { CharacteristicResult } from '../src/engine/tolerance/result';
import { stageScan, type Staging } from './scanner';

export async function inspect(
  part: Part,
  plan: Plan,
  view: View,
  settings: Settings = {},
): Promise<CharacteristicResult[]> {
  const measurement = await measureScan(part, [view], { cadUnitsStated: true });
  const withheld = reasonToWithhold(measurement);
  if (withheld) throw new Error(withheld);
  const evaluator = new Evaluator(part, measurement.scan, settings);
  return plan.characteristics.map((characteristic) => evaluator.evaluate(plan, characteristic));
}

/** A scan that is already in the CAD's frame, for tests that are not about the alignment. */
export function viewInPlace(part: Part, staging: Staging): View {
  return {
    ...stageScan(part, { ...staging, far: 0 }).view,
    alignment: { kind: 'given', scanToCad: IDENTITY },
  };
}

export const isGeometric = ({ type }: { type: string }): boolean =>
  (definitionOf(type)?.family ?? 'size') !== 'size';
