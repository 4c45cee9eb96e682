import { InputError } from '../../errors';
import { fitLimits } from '../../plan/iso-286';
import type { Entity } from '../step/entity';
import { isLike } from './aspects';
import { nameOf, refuseModifier, tidy, valueOf } from './measures';
import { STATISTICAL_NOTE } from './modifiers';
import { addNote, orUnsupported, type Callout } from './plan-draft';
import type { PmiSource } from './source';

const WORDS: [RegExp, Partial<Callout>][] = [
  [/^two.point/, { size: 'two-point' }],
  [/^least.squares|^(average|avg)$/, { size: 'least-squares' }],
  [/^maximum inscribed/, { size: 'inscribed' }],
  [/^minimum circumscribed/, { size: 'circumscribed' }],
  [/^envelope/, { envelope: true }],
  [/^independen/, { independent: true }],
  [/^free.state/, { freeState: true }],
  [/^statistical/, { note: STATISTICAL_NOTE }],
  [/^square$/, { note: 'It is marked square; only the sides that the file names are measured.' }],
  // These say where the value comes from, or what is done anyway.
  [/^(designed|nominal|maximum|minimum|max|min|any cross section|)$/, {}],
];
/** The modifiers of ASME Y14.5 and ISO 14405-1 that are not evaluated. Other words are the user's, and are shown. */
const NOT_EVALUATED =
  /^(controlled radius|continuous feature|local size|common tolerance|between|united feature)|calculated size|rank order|restricted portion|cross.section|longitudinal section|association criteri/;
const WITHOUT_LIMITS = /^(theoretical|basic|auxiliary|reference)/;

/** A dimension's items: its values, its notes and its orientation. */
export function representationsOf({ step }: PmiSource, dimension: Entity): Entity[] {
  return step
    .users(dimension, 'DIMENSIONAL_CHARACTERISTIC_REPRESENTATION')
    .flatMap((link) => link.entity(1) ?? []);
}

/** Fills in the nominal, the limits and the modifiers. Gives false for a basic or a reference dimension. */
export function readLimits(source: PmiSource, dimension: Entity, callout: Callout): boolean {
  const representations = representationsOf(source, dimension);
  const items = representations
    .flatMap((representation) => representation.entities(1))
    .flatMap((item) => (item.is('COMPOUND_REPRESENTATION_ITEM') ? item.entities(1) : item));
  const measures = items.filter((item) => isLike(item, /MEASURE_(WITH_UNIT|REPRESENTATION_ITEM)/));
  const qualifiers = measures
    .flatMap((measure) => [measure, ...source.step.users(measure, 'MEASURE_QUALIFICATION')])
    .flatMap((holder) => holder.entities().filter((entity) => entity.is('TYPE_QUALIFIER')));
  const words = [
    ...items.filter((item) => item.is('DESCRIPTIVE_REPRESENTATION_ITEM')).map((item) => item.text(1)),
    ...qualifiers.map((qualifier) => qualifier.text(0)),
    ...representations.map((each) => each.text(0)).filter((name) => /^(envelope|independen)/i.test(name)),
  ].map((word) => word.trim().toLowerCase());
  if (words.some((word) => WITHOUT_LIMITS.test(word))) return false;

  for (const word of words) {
    const meaning = WORDS.find(([pattern]) => pattern.test(word))?.[1];
    if (meaning) Object.assign(callout, meaning);
    else if (NOT_EVALUATED.test(word)) orUnsupported(callout, () => refuseModifier(word));
    else addNote(callout, `The file adds "${word}".`);
  }
  orUnsupported(callout, () => {
    const [least, greatest] = ['lower', 'upper'].map((side) =>
      measures.find((each) => nameOf(each).startsWith(side)),
    );
    const nominal =
      measures.find((each) => nameOf(each).startsWith('nominal')) ??
      measures.find((each) => each !== least && each !== greatest);
    const [low, high, stated] = [least, greatest, nominal].map(
      (each) => each && valueOf(source, each, 'dimension'),
    );
    callout.nominal =
      stated ?? (low !== undefined && high !== undefined ? tidy((low + high) / 2) : (low ?? high));
    if (low !== undefined) callout.lower = tidy(low - callout.nominal!);
    if (high !== undefined) callout.upper = tidy(high - callout.nominal!);
    if (words.some((word) => /^max(imum)?$/.test(word))) callout.upper ??= 0;
    if (words.some((word) => /^min(imum)?$/.test(word))) callout.lower ??= 0;
    readRanges(source, dimension, callout);
  });
  if (callout.lower! > callout.upper!) [callout.lower, callout.upper] = [callout.upper, callout.lower];
  return true;
}

export function rangesOf({ step }: PmiSource, dimension: Entity): (Entity | undefined)[] {
  return step.users(dimension, 'PLUS_MINUS_TOLERANCE').map((tolerance) => tolerance.entity(0));
}

function readRanges(source: PmiSource, dimension: Entity, callout: Callout): void {
  for (const range of rangesOf(source, dimension)) {
    if (range?.is('LIMITS_AND_FITS')) {
      const name = `${range.text(0)}${range.text(2).replace(/^IT/i, '')}`.replace(/\s/g, '');
      const side = range.text(1).toLowerCase();
      callout.fit = side === 'hole' ? name.toUpperCase() : side === 'shaft' ? name.toLowerCase() : name;
    } else {
      const bounds = [0, 1].map((index) => valueOf(source, range?.entity(index), 'limit'));
      Object.assign(callout, offsetsOf(bounds, callout.nominal ?? 0));
    }
  }
}

/** Some systems write ± as two equal numbers, and some write the limits themselves for their offsets. */
function offsetsOf([lower, upper]: number[], nominal: number): { lower: number; upper: number } {
  if (lower === upper) return { lower: -Math.abs(lower) + 0, upper: Math.abs(upper) };
  const base = nominal > 0 && Math.min(lower, upper) > nominal / 2 ? nominal : 0;
  return { lower: tidy(lower - base), upper: tidy(upper - base) };
}

/** Once the nominal is known: the limits of an ISO 286 class, unless the file spells them out. */
export function applyFit(callout: Callout, nominal: number): void {
  if (!callout.fit || callout.lower !== undefined || callout.upper !== undefined) return;
  const limits = fitLimits(callout.fit, nominal);
  if (!limits) throw new InputError(`ISO 286 has no class ${callout.fit} at ${+nominal.toFixed(3)} mm.`);
  Object.assign(callout, limits);
}
