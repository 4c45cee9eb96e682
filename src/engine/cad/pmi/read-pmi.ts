import { facesOfFeature } from '../../plan/feature';
import type { Characteristic, Plan } from '../../plan/plan';
import type { Entity } from '../step/entity';
import type { StepFile } from '../step/step-file';
import { DIMENSION, isLike } from './aspects';
import { Datums } from './datums';
import { readDimension } from './dimensions';
import { componentsOf } from './occurrences';
import { orUnsupported, PlanDraft, type Callout } from './plan-draft';
import { limitGeneralTolerances, relate } from './relations';
import type { Occurrence, PmiSource } from './source';
import { rangesOf } from './stated-limits';
import { generalToleranceOf, graphicNotice, standardOf, unreadNotices } from './texts';
import { readTolerance, TOLERANCE, typeOf } from './tolerances';

export interface Pmi {
  /** Null where the file has no semantic PMI. */
  plan: Plan | null;
  warnings: string[];
}

/** A STEP file's semantic PMI as a plan. Every callout with limits is in it, with a reason if it cannot be measured. */
export function readPmi(source: PmiSource): Pmi {
  const { step, part } = source;
  const types = [...step.typesLike(TOLERANCE), ...step.typesLike(DIMENSION)];
  if (types.length === 0) return { plan: null, warnings: graphicNotice(step) };

  const { standard, doubt } = standardOf(step);
  const draft = new PlanDraft(part, standard);
  const components = componentsOf(source, step.all('DATUM', ...types));
  let withoutLimits = 0;
  for (const { entities, occurrences } of components) {
    for (const occurrence of occurrences) withoutLimits += readOccurrence(occurrence, draft, entities);
  }
  listUnread(source, draft, types);

  const generalTolerance = generalToleranceOf(step);
  const name = components.length === 1 ? productName(step) : undefined;
  const { format, version, ...rest } = draft.plan;
  const plan = {
    format,
    version,
    ...(name && { name }),
    ...rest,
    ...(generalTolerance && { settings: { generalTolerance } }),
  };
  const count = withoutLimits === 1 ? 'One dimension sets' : `${withoutLimits} dimensions set`;
  const skipped = withoutLimits ? [`${count} no limits to check (basic, for reference, or a repeat).`] : [];
  if (plan.characteristics.length === 0)
    return { plan: null, warnings: [...skipped, ...graphicNotice(step)] };
  return { plan, warnings: [...(doubt ? [doubt] : []), ...skipped, ...unreadNotices(step)] };
}

/** Gives how many dimensions were left out for having no limits. */
function readOccurrence(occurrence: Occurrence, draft: PlanDraft, entities: Entity[]): number {
  const datums = new Datums(occurrence, draft);
  datums.addAll(entities.filter((entity) => entity.is('DATUM') && !entity.is('COMMON_DATUM')));
  const read = new Map<Entity, Characteristic>();
  for (const entity of entities.filter((each) => isLike(each, TOLERANCE))) {
    read.set(entity, readTolerance(occurrence, draft, datums, entity));
  }
  relate(occurrence, read);

  const dimensions = entities
    .filter((entity) => isLike(entity, DIMENSION))
    .map((entity) => {
      const refused: Callout = { type: 'distance' };
      return orUnsupported(refused, () => readDimension(occurrence, draft, entity)) ?? [refused];
    });
  const limited = dimensions.flat().filter(hasLimits);
  const kept = dimensions.map((callouts) =>
    callouts.filter(
      (callout) => hasLimits(callout) || !limited.some((other) => repeats(draft, callout, other)),
    ),
  );
  for (const callout of kept.flat()) draft.add(callout);
  const isAssembly = occurrence.step.idsOf('NEXT_ASSEMBLY_USAGE_OCCURRENCE').length > 1;
  limitGeneralTolerances(occurrence, draft, read, isAssembly);
  return kept.filter((callouts) => callouts.length === 0).length;
}

const hasLimits = ({ lower, upper }: Callout): boolean => (lower ?? upper) !== undefined;

/** A size is often written once more, without its limits, to hang a frame on. */
function repeats({ part, plan }: PlanDraft, bare: Callout, limited: Callout): boolean {
  if (!bare.feature || !limited.feature || !(Math.abs(bare.nominal! - limited.nominal!) < 1e-6)) return false;
  const faces = facesOfFeature(part, plan, limited.feature);
  return facesOfFeature(part, plan, bare.feature).every((face) => faces.includes(face));
}

/** Callouts that cannot be parsed, and limits that belong to something other than a dimension. */
function listUnread(source: PmiSource, draft: PlanDraft, types: string[]): void {
  const { step } = source;
  for (const id of step.idsOf(...types).filter((each) => !step.get(each))) {
    const type = typeOf(
      step
        .source(id)
        .toUpperCase()
        .match(/\b[A-Z_]{1,60}_TOLERANCE\b/g) ?? [],
    );
    draft.add({ type, unsupported: `Entity #${id} of the file is malformed.` });
  }
  const dimensions = step.all(...step.typesLike(DIMENSION));
  const used = new Set(dimensions.flatMap((dimension) => rangesOf(source, dimension)));
  const holders = step.typesLike(/HOLE|PLUS_MINUS_TOLERANCE/);
  for (const range of step.all('TOLERANCE_VALUE', 'LIMITS_AND_FITS').filter((each) => !used.has(each))) {
    const [holder] = step.users(range, ...holders);
    if (!holder) continue;
    const owner = isLike(holder, /HOLE/)
      ? 'a hole definition, which is not read'
      : 'no dimension that can be read';
    draft.add({
      type: 'unknown',
      unsupported: `The limits in entity #${range.id} of the file belong to ${owner}.`,
    });
  }
}

function productName(step: StepFile): string | undefined {
  const names = step.all('PRODUCT').map((product) => product.text(0).trim());
  return names.find((name) => name && !/^(ASME|ISO)\b/.test(name));
}
