import type { Standard } from '../../plan/plan';
import type { Settings } from '../../plan/settings';
import type { Entity } from '../step/entity';
import type { StepFile } from '../step/step-file';
import { unitOfShapes } from '../step/units';
import { annotationsOf, PRESENTATION_LINKS, propertiesOf } from './aspects';

const FRAME_SYMBOL = /[⌓⌒⌖⏥▱⌭⟂⊥∥⌰◎]/;
const ANNOTATION = /^(DRAUGHTING_CALLOUT|\w*ANNOTATION_\w*OCCURRENCE)$/;
const QUOTED_LENGTH = 90;

const textsIn = (representation: Entity): string[] =>
  representation
    .entities(1)
    .filter((item) => item.is('DESCRIPTIVE_REPRESENTATION_ITEM'))
    .map((item) => item.text(1));

/** The words that the file attaches to a callout, or spells out for its graphic annotation. */
export function textsBeside(step: StepFile, callout: Entity): string[] {
  const shown = annotationsOf(step, callout).flatMap((annotation) => [
    ...step.users(annotation, 'CHARACTERIZED_ITEM_WITHIN_REPRESENTATION'),
  ]);
  // An annotation's spelling marks its compartments and lines with \w, \x and the like.
  return [callout, ...shown]
    .flatMap((holder) => propertiesOf(step, holder))
    .flatMap(({ representation }) => textsIn(representation))
    .map((text) => text.replace(/\\[a-z]/g, ' | '));
}

/** Notes that the file holds as text. */
function notesOf(step: StepFile): string[] {
  return step
    .all('PROPERTY_DEFINITION')
    .filter((property) => property.text(0) === 'semantic text')
    .flatMap((property) => step.users(property, 'PROPERTY_DEFINITION_REPRESENTATION'))
    .flatMap((link) => link.entity(1) ?? [])
    .map((representation) => textsIn(representation).join(' ').replace(/\s+/g, ' '));
}

/** Wherever a standard may be named: in documents, notes and attributes. */
function titlesOf(step: StepFile): string {
  const holders = step.all(
    'DOCUMENT',
    'PRODUCT',
    'PRODUCT_DEFINITION_FORMATION',
    'DESCRIPTIVE_REPRESENTATION_ITEM',
  );
  return holders.flatMap((each) => each.texts()).join(' ');
}

/** With a sentence where the file does not name its tolerancing standard. */
export function standardOf(step: StepFile): { standard: Standard; doubt?: string } {
  const text = titlesOf(step);
  if (/Y\s?14[._ ]?5/i.test(text)) return { standard: 'ASME' };
  if (/ISO\s?(1101|8015|5459|14405|GPS)/i.test(text)) return { standard: 'ISO' };
  const clues: [boolean, Standard, string][] = [
    [/(?<![a-z])(ASME|ANSI)(?![a-z])|Y\s?14\./i.test(`${text} ${step.header}`), 'ASME', 'it mentions ASME'],
    [/ISO\s?(16792|2768)/i.test(text), 'ISO', 'it mentions an ISO standard'],
    [Math.abs((unitOfShapes(step) ?? 1) - 25.4) < 1e-3, 'ASME', 'it is in inches'],
    [true, 'ISO', 'that is the default'],
  ];
  const [, standard, reason] = clues.find(([holds]) => holds)!;
  return {
    standard,
    doubt: `The file names no tolerancing standard. It is read by ${standard} rules, since ${reason}.`,
  };
}

export function generalToleranceOf(step: StepFile): Settings['generalTolerance'] {
  return /ISO\s?2768(?:-1)?[\s-]*([fmcv])[HKL]?\b/.exec(titlesOf(step))?.[1] as Settings['generalTolerance'];
}

/** The graphic annotations, but those that are parts of another. */
function annotationsIn(step: StepFile): Entity[] {
  const all = step.all(...step.typesLike(ANNOTATION));
  const inner = new Set(all.flatMap((each) => each.ids()));
  return all.filter(({ id }) => !inner.has(id));
}

export function graphicNotice(step: StepFile): string[] {
  if (step.typesLike(ANNOTATION).length === 0) return [];
  return [
    'The file has only graphic PMI: its annotations are pictures, with no values to read. Export it as STEP AP242 with semantic PMI, or make a plan.',
  ];
}

/** What the drawing says besides the callouts that were read. */
export function unreadNotices(step: StepFile): string[] {
  const isSemantic = (entity: Entity | undefined): boolean =>
    entity?.types.some((type) => /TOLERANCE|DIMENSIONAL|ANGULAR|DATUM|PROPERTY_DEFINITION/.test(type)) ??
    false;
  const graphic = annotationsIn(step).filter((annotation) =>
    [annotation, ...annotation.entities()].every(
      (each) => !step.users(each, ...PRESENTATION_LINKS).some((link) => isSemantic(link.entity(2))),
    ),
  ).length;
  const framed = notesOf(step).flatMap((note) => {
    const at = note.search(FRAME_SYMBOL);
    return at < 0
      ? []
      : `A note holds a tolerance as text, which is not evaluated: "${note.slice(at, at + QUOTED_LENGTH).replace(/\. .*/, '.')}"`;
  });
  const count = graphic === 1 ? 'One annotation is' : `${graphic} annotations are`;
  return [...(graphic ? [`${count} only graphic, such as a note or a label, and not read.`] : []), ...framed];
}
