import { InputError } from '../errors';
import type { Part } from '../geometry/part';
import { CHARACTERISTIC_TYPES, type CharacteristicType, type TypeDefinition } from './characteristic-types';
import { attempt, resolveFeature } from './feature';
import type { Characteristic, Plan } from './plan';
import { requirementOf } from './requirement';
import { settingsInForce } from './settings';

/** The types that can apply to a feature, in the table's order. */
export function typesFor(part: Part, plan: Plan, featureName: string): CharacteristicType[] {
  const kind = attempt(() => resolveFeature(part, plan, featureName))?.members[0].kind;
  const applies = (type: string, { shapes }: TypeDefinition): boolean => {
    if (!kind || !shapes.includes(kind)) return false;
    if (type === 'distance') return kind !== 'surface';
    if (type === 'angle') return kind !== 'surface' && kind !== 'sphere';
    return true;
  };
  return Object.entries<TypeDefinition>(CHARACTERISTIC_TYPES).flatMap(([type, definition]) =>
    applies(type, definition) ? (type as CharacteristicType) : [],
  );
}

/** Why the characteristic makes no sense on this part, as a sentence; undefined if it does. */
export function frameProblem(part: Part, plan: Plan, characteristic: Characteristic): string | undefined {
  try {
    requirementOf(part, plan, characteristic, settingsInForce(plan.settings));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
