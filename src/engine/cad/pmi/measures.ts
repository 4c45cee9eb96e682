import { InputError } from '../../errors';
import type { Entity } from '../step/entity';
import { measureOf } from '../step/units';
import type { PmiSource } from './source';

/** In millimetres or degrees. Nine decimals take out the rounding that a change of unit leaves. */
export function valueOf(
  { factor }: Pick<PmiSource, 'factor'>,
  measure: Entity | undefined,
  what: string,
): number {
  const value = measureOf(measure);
  if (value === undefined || !Number.isFinite(value)) {
    throw new InputError(`The file gives its ${what} no value, or no unit.`);
  }
  const isAngle = measure!.entities().some((unit) => unit.is('PLANE_ANGLE_UNIT'));
  return tidy(isAngle ? value : value * factor);
}

export const tidy = (value: number): number => +value.toFixed(9) + 0;

export const nameOf = (item: Entity): string => item.as('REPRESENTATION_ITEM').text(0).trim().toLowerCase();

/** A keyword or an entity's type as words. */
export const wordsOf = (keyword: string): string => keyword.toLowerCase().replaceAll('_', ' ');

export function refuseModifier(keyword: string): never {
  throw new InputError(`It has the modifier "${wordsOf(keyword)}", which is not evaluated.`);
}
