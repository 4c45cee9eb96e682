import type { Vec3 } from '../../engine/math/vec3';
import { nextDatumLetter, withDatum, withoutDatum } from '../../engine/plan/edit-plan';
import {
  datumOf,
  entryOf,
  lettersOf,
  referencesOf,
  type DatumReference,
  type DatumTarget,
  type Plan,
} from '../../engine/plan/plan';
import { planning } from './engine';
import { editPlan, refuse, revise, withNamedFeature, withoutUndefined } from './plan-edits';
import { select } from './selection';
import { edit } from './store';

export function addDatum(faces: number[]): void {
  void edit('adding a datum', async ({ setup, plan }) => {
    const feature = await planning(setup, 'withFeature', plan, faces);
    return { plan: withDatum(feature.plan, nextDatumLetter(plan), feature.name) };
  });
}

export function removeDatum(letter: string): void {
  editPlan(`deleting datum ${letter}`, (plan) => withoutDatum(plan, letter));
}

/** A reference without modifiers is stored as its letter alone. */
function stored(references: DatumReference[]): (string | DatumReference)[] | undefined {
  const short = references
    .map(withoutUndefined)
    .map((each) => (Object.keys(each).length > 1 ? each : each.datum));
  return short.length > 0 ? short : undefined;
}

export function reviseDatums(id: string, change: (references: DatumReference[]) => DatumReference[]): void {
  revise(id, (before) => ({ datums: stored(change(referencesOf(before))) }));
}

export function reviseReference(id: string, place: number, change: Partial<DatumReference>): void {
  reviseDatums(id, (before) => before.with(place, { ...before[place], ...change }));
}

/** Also in every frame that names it. */
export async function renameDatum(from: string, to: string): Promise<void> {
  const renamed = (letter: string): string => (letter === from ? to : letter);
  const done = await edit(`renaming datum ${from}`, ({ plan }) => {
    if (!/^[A-Z]{1,2}$/.test(to)) return refuse('A datum is named by one or two letters.');
    if (entryOf(plan.datums, to)) return refuse(`There is a datum ${to} already.`);
    const datums = Object.fromEntries(
      Object.entries(plan.datums).map(([letter, datum]) => [renamed(letter), datum]),
    );
    const characteristics = plan.characteristics.map((each) => {
      const references = referencesOf(each).map((reference) => ({
        ...reference,
        datum: lettersOf(plan, reference).map(renamed).join('-'),
      }));
      return withoutUndefined({ ...each, datums: stored(references) });
    });
    return { plan: { ...plan, datums, characteristics } };
  });
  if (done) select({ kind: 'datum', letter: to });
}

/** With no targets left, the datum is its whole feature again. */
function withTargets(plan: Plan, letter: string, change: (targets: DatumTarget[]) => DatumTarget[]): Plan {
  const before = datumOf(plan, letter)!;
  const targets = change(before.targets ?? []);
  const datum = withoutUndefined({ ...before, targets: targets.length > 0 ? targets : undefined });
  return { ...plan, datums: { ...plan.datums, [letter]: datum } };
}

export function changeTargets(letter: string, change: (targets: DatumTarget[]) => DatumTarget[]): void {
  editPlan(`changing the targets of ${letter}`, (plan) => withTargets(plan, letter, change));
}

export function addAreaTarget(letter: string, area: Vec3[]): void {
  editPlan(`adding a target to ${letter}`, (before) => {
    const { plan, name } = withNamedFeature(before, `${letter} pad`, { at: [area[0]], area });
    return withTargets(plan, letter, (targets) => [...targets, { shape: 'area', feature: name }]);
  });
}
