import { definitionOf } from '../../plan/characteristic-types';
import { facesOfFeature } from '../../plan/feature';
import { datumOf, type Characteristic } from '../../plan/plan';
import type { Entity } from '../step/entity';
import { textsBeside } from './texts';
import { addNote, orUnsupported, type PlanDraft } from './plan-draft';
import type { Occurrence } from './source';

type Read = ReadonlyMap<Entity, Characteristic>;

/** Composite frames and simultaneous requirements. */
export function relate({ step }: Occurrence, read: Read): void {
  for (const relationship of step.all('GEOMETRIC_TOLERANCE_RELATIONSHIP')) {
    const pair = relationship.entities().flatMap((entity) => read.get(entity) ?? []);
    // Rows of form or orientation, such as a flatness with one per unit area beneath, hold each by itself.
    if (pair.length !== 2 || !pair.every(({ type }) => definitionOf(type)?.modifiers.includes('composite')))
      continue;
    const name = relationship.texts().join(' ').toLowerCase();
    if (name.includes('composite') && pair[0] !== pair[1]) {
      // The lower row is the finer one, whichever the file names first.
      const [upper, lower] = pair[1].tolerance! > pair[0].tolerance! ? pair.toReversed() : pair;
      lower.composite = upper.id;
      // SIM REQT beside a composite frame groups its lower row; the upper one is simultaneous anyway.
      if (upper.simultaneous !== undefined) lower.simultaneous = upper.simultaneous;
      delete upper.simultaneous;
    } else if (name.includes('simultane')) {
      const group = pair[0].simultaneous ?? pair[1].simultaneous ?? pair[0].id;
      for (const each of pair) each.simultaneous = group;
    }
  }
}

/** A tolerance on the whole part holds everywhere, or only where no other does. Run when all others are read. */
export function limitGeneralTolerances(
  occurrence: Occurrence,
  draft: PlanDraft,
  read: Read,
  isAssembly: boolean,
): void {
  const { step, part } = occurrence;
  for (const [entity, characteristic] of read) {
    const classes = step
      .users(entity, 'GEOMETRIC_TOLERANCE_AUXILIARY_CLASSIFICATION')
      .flatMap((each) => each.keywords());
    if (classes.includes('ALL_OVER')) characteristic.allOver = true;
    if (!characteristic.allOver) continue;
    if (isAssembly)
      characteristic.unsupported ??= 'It holds all over one part of an assembly. Open that part by itself.';
    const isDefault =
      classes.includes('UNLESS_OTHERWISE_SPECIFIED') ||
      textsBeside(step, entity).some((text) => /UNLESS OTHERWISE|UNTOLERANCED|\bUOS\b/i.test(text));
    if (!isDefault) continue;
    const { plan } = draft;
    const names = [
      ...plan.characteristics.filter((each) => !each.allOver).map(({ feature }) => feature),
      ...Object.keys(plan.datums).map((letter) => datumOf(plan, letter)?.feature),
    ];
    const held = new Set(
      names.flatMap((name) => (name === undefined ? [] : facesOfFeature(part, plan, name))),
    );
    const faces = [...part.faces.keys()].filter(
      (face) => part.faces[face].triangleCount > 0 && !held.has(face),
    );
    if (faces.length === 0) characteristic.unsupported ??= 'Every face has a tolerance of its own.';
    else {
      orUnsupported(characteristic, () => (characteristic.feature = draft.addFeature({ faces })));
      delete characteristic.allOver;
      addNote(characteristic, 'It holds on the faces that have no other tolerance and are no datum.');
    }
  }
}
