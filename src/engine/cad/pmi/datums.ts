import { InputError } from '../../errors';
import type { DatumReference, Material, PlanDatum } from '../../plan/plan';
import type { Entity } from '../step/entity';
import { isTarget, relativesOf } from './aspects';
import { geometryOf } from './geometry';
import { valueOf, wordsOf } from './measures';
import { orUnsupported, type Callout, type PlanDraft } from './plan-draft';
import { regionOf } from './regions';
import type { Occurrence } from './source';
import { readTarget } from './targets';

export const MATERIALS = new Map<string, Material>([
  ['MAXIMUM_MATERIAL_REQUIREMENT', 'MMC'],
  ['MAXIMUM_MATERIAL_CONDITION', 'MMC'],
  ['LEAST_MATERIAL_REQUIREMENT', 'LMC'],
  ['LEAST_MATERIAL_CONDITION', 'LMC'],
]);

const identificationOf = (datum: Entity): string =>
  datum.as('DATUM', 4).text(0) || (datum.texts().at(-1) ?? '');

/** The datums of one occurrence. Each goes into the plan when it is first asked for. */
export class Datums {
  private readonly letters = new Map<Entity, string>();
  /** By the letter in the file and what it stands for: some systems write a datum anew for each frame. */
  private readonly known = new Map<string, string>();

  constructor(
    private readonly occurrence: Occurrence,
    private readonly draft: PlanDraft,
  ) {}

  addAll(datums: Entity[]): void {
    const sorted = datums.toSorted((a, b) => (identificationOf(a) < identificationOf(b) ? -1 : 1));
    for (const datum of sorted) this.letterOf(datum);
  }

  /** A tolerance's frame. What is not evaluated in it becomes the callout's reason. */
  frameOf(tolerance: Entity, callout: Callout): (string | DatumReference)[] {
    const { step } = this.occurrence;
    if (tolerance.ids().some((id) => !step.get(id))) {
      callout.unsupported ??= 'It refers to an entity that is missing from the file, or malformed.';
    }
    const named = tolerance.entities();
    const legacy = named
      .filter((entity) => entity.is('DATUM_REFERENCE', 'REFERENCED_MODIFIED_DATUM'))
      .sort((a, b) => (a.number(0) ?? 0) - (b.number(0) ?? 0));
    const systems = named.filter((entity) => entity.is('DATUM_SYSTEM'));
    const compartments = systems.flatMap((system) => system.as('DATUM_SYSTEM', 4).ids(0).map(step.get));
    return [...legacy, ...compartments].flatMap((compartment) => {
      const reference = orUnsupported(callout, () => this.referenceOf(compartment, callout));
      return !reference ? [] : Object.keys(reference).length === 1 ? reference.datum : reference;
    });
  }

  private referenceOf(compartment: Entity | undefined, callout: Callout): DatumReference {
    const elements = compartment?.entities().filter((entity) => entity.is('DATUM_REFERENCE_ELEMENT')) ?? [];
    const holders = compartment ? [compartment, ...elements] : [];
    const datums = holders
      .flatMap((holder) => holder.entities())
      .flatMap((entity) => {
        if (entity.is('COMMON_DATUM')) return relativesOf(this.occurrence.step, entity, 'down');
        return entity.is('DATUM') ? entity : [];
      });
    if (datums.length === 0 || datums.length < elements.length) {
      throw new InputError('A compartment of its frame names no datum.');
    }
    const reference: DatumReference = { datum: datums.map((datum) => this.letterOf(datum)).join('-') };
    const [own, ...ofElements] = holders.map((holder) => this.modifiersOf(holder, reference.datum, callout));
    if (new Set(ofElements.map((each) => JSON.stringify(each))).size > 1) {
      callout.unsupported ??= `The members of datum ${reference.datum} have different modifiers, which is not evaluated.`;
    }
    return { ...reference, ...ofElements[0], ...own };
  }

  private modifiersOf(holder: Entity, letters: string, callout: Callout): Omit<DatumReference, 'datum'> {
    const modifiers: Omit<DatumReference, 'datum'> = {};
    const refuse = (keyword: string): void => {
      callout.unsupported ??= `Its datum ${letters} has the modifier "${wordsOf(keyword)}", which is not evaluated.`;
    };
    for (const keyword of holder.keywords()) {
      if (MATERIALS.has(keyword)) modifiers.material = MATERIALS.get(keyword);
      else if (keyword === 'FREE_STATE') modifiers.freeState = true;
      else if (keyword === 'ORIENTATION') modifiers.orientationOnly = true;
      else if (!['T', 'F', 'U', 'REGARDLESS_OF_FEATURE_SIZE'].includes(keyword)) refuse(keyword);
    }
    for (const valued of holder.entities().filter((each) => each.is('DATUM_REFERENCE_MODIFIER_WITH_VALUE'))) {
      const [kind = 'value'] = valued.keywords(0);
      if (kind === 'PROJECTED') refuse(kind);
      else {
        modifiers.boundary = valueOf(this.occurrence, valued.entity(1), "datum's boundary");
        modifiers.material ??= 'MMC';
      }
    }
    return modifiers;
  }

  private letterOf(entity: Entity): string {
    if (!this.letters.has(entity)) {
      const identification = identificationOf(entity);
      const datum = this.read(entity, identification);
      const key = JSON.stringify([identification, datum]);
      if (!this.known.has(key)) this.known.set(key, this.draft.addDatum(identification, datum));
      this.letters.set(entity, this.known.get(key)!);
    }
    return this.letters.get(entity)!;
  }

  private read(entity: Entity, letter: string): PlanDatum {
    const { occurrence, draft } = this;
    const { step, part } = occurrence;
    const relatives = [...relativesOf(step, entity, 'up'), ...relativesOf(step, entity, 'down')];
    const features = relatives.filter((each) => !isTarget(each) && !each.is('DATUM', 'COMMON_DATUM'));
    // A datum feature may stand between the datum and its targets.
    const further = features.flatMap((feature) => [
      ...relativesOf(step, feature, 'down'),
      ...relativesOf(step, feature, 'up'),
    ]);
    const targets = [...new Set([...relatives, ...further].filter(isTarget))].filter((target) =>
      relativesOf(step, target, 'down').every((other) => other === entity || !other.is('DATUM')),
    );
    const datum: PlanDatum = {};
    if (targets.length > 0) {
      const read = orUnsupported(datum, () =>
        targets.map((target) => readTarget(occurrence, draft, target, letter)),
      );
      if (!read) return datum;
      return read.length === 1 && read[0].shape === 'area' ? { feature: read[0].feature } : { targets: read };
    }
    const feature = orUnsupported(datum, () => {
      const own = geometryOf(occurrence, ...features);
      const isEmpty = own.faces.length + own.marks.length + own.curves.length === 0;
      const geometry = isEmpty ? geometryOf(occurrence, entity, ...features) : own;
      return draft.addFeature(regionOf(part, geometry, 'round'));
    });
    return feature
      ? { feature }
      : { unsupported: `Datum ${letter} is not on the part. ${datum.unsupported}` };
  }
}
