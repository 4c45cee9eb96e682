import { create } from 'zustand';
import { definitionOf } from '../../engine/plan/characteristic-types';
import {
  nextDatumLetter,
  withCharacteristic,
  withDatum,
  withoutCharacteristic,
  withoutDatum,
} from '../../engine/plan/edit-plan';
import { datumOf, type Characteristic, type DatumTarget, type Plan } from '../../engine/plan/plan';
import type { Settings } from '../../engine/plan/settings';
import { planning, runTask } from './engine';
import { select, useSelection } from './selection';
import { edit, useInspection } from './store';

/** Why the last edit of the selection was not made. */
export const useRefusal = create<{ reason: string | null }>(() => ({ reason: null }));

function refuse(reason: string): null {
  useRefusal.setState({ reason });
  return null;
}

for (const store of [useSelection, useInspection])
  store.subscribe(() => useRefusal.setState({ reason: null }));

export function editPlan(label: string, change: (plan: Plan) => Plan): void {
  void edit(label, ({ plan }) => ({ plan: change(plan) }));
}

export async function addCharacteristic(faces: number[], type: string): Promise<void> {
  let id = '';
  const added = await edit(`adding ${definitionOf(type)?.label.toLowerCase()}`, async ({ setup, plan }) => {
    const proposal = (await planning(setup, 'proposals', plan, faces)).find(
      ({ characteristic }) => characteristic.type === type,
    );
    if (!proposal || proposal.problem)
      return refuse(proposal?.problem ?? 'That does not apply to these faces.');
    id = proposal.characteristic.id;
    return { plan: withCharacteristic(proposal.plan, proposal.characteristic) };
  });
  if (added) select({ kind: 'characteristic', id });
}

export type Revision = Partial<Characteristic> | ((before: Characteristic) => Partial<Characteristic>);

/** A field that is set to undefined is removed. A frame that would make no sense is refused. */
export function revise(id: string, revision: Revision): void {
  void edit(`changing ${id}`, async ({ setup, plan }) => {
    const before = plan.characteristics.find((each) => each.id === id);
    if (!before) return null;
    const after = withoutUndefined({
      ...before,
      ...(typeof revision === 'function' ? revision(before) : revision),
    });
    const revised = withCharacteristic(plan, after);
    const problem = await planning(setup, 'frameProblem', revised, after);
    // A frame that came from a file with a fault in it can still be worked on.
    if (problem && problem !== (await planning(setup, 'frameProblem', plan, before))) return refuse(problem);
    return { plan: revised };
  });
}

/** Adds a row under the frame, with half its tolerance and its primary datum alone. */
export async function addCompositeRow(upper: Characteristic): Promise<void> {
  const { id, type, feature, zone, material, tolerance = 0, datums } = upper;
  let lowerId = id;
  const added = await edit(`adding a row to ${id}`, async ({ setup, plan }) => {
    for (let n = 2; plan.characteristics.some((each) => each.id === lowerId); n++) lowerId = `${id}.${n}`;
    const lower = withoutUndefined({
      id: lowerId,
      type,
      feature,
      zone,
      material,
      tolerance: tolerance / 2,
      datums: datums?.slice(0, 1),
      composite: id,
    });
    const after = plan.characteristics.findIndex((each) => each.id === id) + 1;
    const revised = { ...plan, characteristics: plan.characteristics.toSpliced(after, 0, lower) };
    const problem = await planning(setup, 'frameProblem', revised, lower);
    return problem ? refuse(problem) : { plan: revised };
  });
  if (added) select({ kind: 'characteristic', id: lowerId });
}

export function removeCharacteristic(id: string): void {
  editPlan(`deleting ${id}`, (plan) => withoutCharacteristic(plan, id));
}

export function addDatum(faces: number[]): void {
  void edit('adding a datum', async ({ setup, plan }) => {
    const feature = await planning(setup, 'withFeature', plan, faces);
    return { plan: withDatum(feature.plan, nextDatumLetter(plan), feature.name) };
  });
}

/** With no targets, the datum is its whole feature again. */
export function setTargets(letter: string, targets: DatumTarget[]): void {
  editPlan(`setting the targets of ${letter}`, (plan) => {
    const datum = withoutUndefined({
      ...datumOf(plan, letter),
      targets: targets.length > 0 ? targets : undefined,
    });
    return { ...plan, datums: { ...plan.datums, [letter]: datum } };
  });
}

export function removeDatum(letter: string): void {
  editPlan(`deleting datum ${letter}`, (plan) => withoutDatum(plan, letter));
}

export function changeSettings(change: Settings): void {
  editPlan('changing a setting', (plan) => ({
    ...plan,
    settings: withoutUndefined({ ...plan.settings, ...change }),
  }));
}

export function suggestPlan(): void {
  void edit('suggesting a plan', async ({ setup }) => ({
    plan: await runTask('Suggesting a plan', () => planning(setup, 'suggestPlan')),
  }));
}

function withoutUndefined<T extends object>(entry: T): T {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as T;
}
