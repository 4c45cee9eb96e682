import { InputError } from '../../errors';
import { definitionOf } from '../../plan/characteristic-types';
import type { Standard } from '../../plan/plan';
import type { Entity } from '../step/entity';
import { MATERIALS } from './datums';
import { refuseModifier, valueOf } from './measures';
import { addNote, orUnsupported, type Callout } from './plan-draft';
import type { PmiSource } from './source';

export const STATISTICAL_NOTE =
  'It is a statistical tolerance: this part alone is judged, and not the process.';

const FLAGS = new Map<string, Partial<Callout>>([
  ['FREE_STATE', { freeState: true }],
  ['TANGENT_PLANE', { tangentPlane: true }],
  ['ASSOCIATED_TANGENT_FEATURE', { tangentPlane: true }],
  ['INDIVIDUALLY', { individually: true }],
  ['SEPARATE_ZONES', { individually: true }],
  ['STATISTICAL_TOLERANCE', { note: STATISTICAL_NOTE }],
  // These spell out what is done anyway.
  ['REGARDLESS_OF_FEATURE_SIZE', {}],
  ['REFERENCE_MINIMAX_FEATURE_WITHOUT_CONSTRAINT', {}],
  ['TOTAL_RANGE_DEVIATIONS', {}],
]);
/** Several features in one zone: `tolerances.ts` knows whether there are several. */
export const ONE_ZONE = ['COMMON_ZONE', 'COMBINED_ZONE', 'UNITED_FEATURE'];
const KNOWN_RECORDS =
  /^(GEOMETRIC_TOLERANCE(_WITH_(DATUM_REFERENCE|MODIFIERS|MAXIMUM_TOLERANCE|DEFINED_(AREA_)?UNIT))?|(MODIFIED|UNEQUALLY_DISPOSED)_GEOMETRIC_TOLERANCE|(?!GEOMETRIC)\w+_TOLERANCE)$/;

const takes = (callout: Callout, field: keyof Callout): boolean =>
  definitionOf(callout.type)?.modifiers.includes(field) ?? false;

export function modifierKeywords(tolerance: Entity): string[] {
  return ['GEOMETRIC_TOLERANCE_WITH_MODIFIERS', 'MODIFIED_GEOMETRIC_TOLERANCE'].flatMap((type) =>
    tolerance.is(type) ? tolerance.as(type, 4).keywords() : [],
  );
}

/** Fills in what the tolerance's own records say beyond its value and its datums. */
export function readModifiers(
  source: PmiSource,
  tolerance: Entity,
  standard: Standard,
  callout: Callout,
): void {
  const unknown = tolerance.types.filter((type) => !KNOWN_RECORDS.test(type));
  for (const keyword of [...modifierKeywords(tolerance), ...unknown]) {
    if (MATERIALS.has(keyword)) callout.material = MATERIALS.get(keyword);
    else if (keyword === 'SEPARATE_REQUIREMENT') callout.separate = takes(callout, 'separate') || undefined;
    else if (keyword === 'CIRCLE_A') callout.median = takes(callout, 'median') || undefined;
    else if (FLAGS.has(keyword)) Object.assign(callout, FLAGS.get(keyword));
    else if (!ONE_ZONE.includes(keyword)) orUnsupported(callout, () => refuseModifier(keyword));
  }
  const stated = (type: string, what: string, index = 0): number | undefined =>
    tolerance.is(type)
      ? orUnsupported(callout, () => valueOf(source, tolerance.as(type, 4).entity(index), what))
      : undefined;
  callout.maxTolerance = stated('GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE', 'maximum');
  // The same record holds ASME's Ⓤ and ISO's UZ.
  callout[standard === 'ASME' ? 'unequal' : 'offset'] = stated(
    'UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE',
    'displacement',
  );

  orUnsupported(callout, () => (callout.per = unitOf(source, tolerance)));
}

function unitOf(source: PmiSource, tolerance: Entity): Callout['per'] {
  const records = ['UNIT', 'AREA_UNIT']
    .map((ending) => `GEOMETRIC_TOLERANCE_WITH_DEFINED_${ending}`)
    .flatMap((type) => (tolerance.is(type) ? tolerance.as(type, 4) : []));
  if (records.length === 0) return undefined;
  const [first, second = first] = records.flatMap((record) => record.entities());
  const [length, width] = [first, second].map((measure) => valueOf(source, measure, 'unit length'));
  const [shape] = records.flatMap((record) => record.keywords());
  if (!shape) return { length };
  if (shape === 'CIRCULAR') return { diameter: length };
  return shape === 'SQUARE' || shape === 'RECTANGULAR'
    ? { length, width }
    : refuseModifier(`per ${shape} area`);
}

/** The zone's shape and projection. Gives the aspect that a projected zone starts from. */
export function readZone(source: PmiSource, zone: Entity, callout: Callout): Entity | undefined {
  const { step } = source;
  const form = zone.entities().find((entity) => entity.is('TOLERANCE_ZONE_FORM'));
  const words = form?.text(0).toLowerCase() ?? '';
  // A circularity's zone is circular too, but its value is no diameter.
  if (takes(callout, 'zone') && !words.includes('between')) {
    if (/spher/.test(words)) callout.zone = 'sphere';
    else if (/cylind|circ/.test(words)) callout.zone = 'diameter';
  }
  const definitions = step.users(zone, ...step.typesLike(/_ZONE_DEFINITION/));
  const projected = definitions.find((each) => each.is('PROJECTED_ZONE_DEFINITION'));
  const projection = projected?.as('PROJECTED_ZONE_DEFINITION', 2);
  if (projection) callout.projected = valueOf(source, projection.entity(1), 'projected length');

  if (/non.?uniform/.test(words) || definitions.some((each) => each.is('NON_UNIFORM_ZONE_DEFINITION'))) {
    callout.unsupported = 'Its zone is non-uniform, which is not evaluated.';
  }
  if (zone.types.some((type) => /^(ORIENTED|DIRECTED)_TOLERANCE_ZONE|ZONE_WITH_DATUM/.test(type))) {
    throw new InputError('Its zone has an intersection or an orientation plane, which is not evaluated.');
  }
  for (const definition of definitions) {
    if (definition.is('PROJECTED_ZONE_DEFINITION_WITH_OFFSET')) refuseModifier('projection offset');
    const angle = definition.is('RUNOUT_ZONE_DEFINITION') ? definition.entity(2)?.entities()[0] : undefined;
    // Systems write 0° or 90° where the drawing states no direction.
    if (angle && Math.abs(valueOf(source, angle, 'direction')) % 90 > 1e-6)
      refuseModifier('runout direction');
  }
  return projection?.entity(0);
}

/** Words that systems write beside the frame, for want of a modifier. */
export function readWords(texts: string[], callout: Callout): void {
  const text = texts.join(' ').toUpperCase();
  const group = /SIM\s*REQT\s*(\w*)/.exec(text);
  if (/INDIVIDUALLY/.test(text)) callout.individually = true;
  if (/SEP\s*REQT/.test(text) && takes(callout, 'separate')) callout.separate = true;
  if (group && takes(callout, 'simultaneous')) callout.simultaneous = group[1] || '1';
  if (/\bBOUNDARY\b/.test(text)) addNote(callout, 'The drawing marks it BOUNDARY.');
  const lines = /EACH\s+(RADIAL\s+)?ELEMENT/.exec(text);
  if (lines) orUnsupported(callout, () => refuseModifier(lines[0]));
}
