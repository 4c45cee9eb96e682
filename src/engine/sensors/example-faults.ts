import type { Part } from '../geometry/part';
import { pointInside } from '../plan/face-point';
import { attempt } from '../plan/feature';
import type { Plan } from '../plan/plan';
import { requirementOf } from '../plan/requirement';
import { settingsInForce } from '../plan/settings';
import { completeFault, type Fault, type FaultKind } from './faults';

/** The fault that a type of tolerance is meant to catch, and its amount as a share of the tolerance. */
const CAUGHT_BY: Record<string, [FaultKind, number] | undefined> = {
  flatness: ['bow', 1.4],
  cylindricity: ['lobing', 1.6],
  circularity: ['lobing', 1.6],
  position: ['shift', 0.35],
  perpendicularity: ['tilt', 0.6],
  parallelism: ['waviness', 0.6],
  'surface-profile': ['dent', 0.8],
  'circular-runout': ['shift', 0.7],
  'total-runout': ['taper', 0.8],
};

/** One fault of each kind that the plan's tolerances can show, some in tolerance and some out. Datums stay perfect. */
export function exampleFaults(part: Part, plan: Plan): Fault[] {
  const requirements = plan.characteristics.flatMap(
    (each) => attempt(() => requirementOf(part, plan, each, settingsInForce(plan.settings))) ?? [],
  );
  const taken = new Set(
    requirements.flatMap(({ datums }) =>
      datums.flatMap(({ members }) => members.flatMap(({ patches }) => patches)),
    ),
  );
  const faults: Fault[] = [];
  for (const { type, characteristic, members } of requirements) {
    const [kind, share = 0] = CAUGHT_BY[type] ?? [];
    const patch = members[0].patches.reduce((a, b) => (b.area > a.area ? b : a));
    const amount = +(share * (characteristic.tolerance ?? 0)).toPrecision(2);
    if (!kind || amount === 0 || taken.has(patch) || faults.some((fault) => fault.kind === kind)) continue;
    taken.add(patch);
    faults.push(completeFault(part, { kind, at: pointInside(part, patch.faces[0]).point, amount }));
  }
  return faults;
}
