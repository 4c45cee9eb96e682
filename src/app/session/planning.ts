import type { Part } from '../../engine/geometry/part';
import { calloutOf, datumCalloutOf, type Callout } from '../../engine/plan/callout';
import type { CharacteristicType } from '../../engine/plan/characteristic-types';
import { newCharacteristic, withFeature } from '../../engine/plan/edit-plan';
import { facesOfFeature } from '../../engine/plan/feature';
import { patchesOf } from '../../engine/plan/patch';
import type { Characteristic, Plan } from '../../engine/plan/plan';
import { frameProblem, typesFor } from '../../engine/plan/sense';

/** Where a plan's entries lie on the part. */
export interface Outline {
  characteristics: Map<string, Callout>;
  datums: Map<string, Callout>;
  /** For each face in a feature, the name of the smallest such feature. */
  names: Map<number, string>;
}

/** A characteristic that could be added, with the plan that holds its features. */
export interface Proposal {
  plan: Plan;
  characteristic: Characteristic;
  /** Why it makes no sense as things stand. */
  problem?: string;
}

const BETWEEN_TWO: readonly CharacteristicType[] = ['distance', 'angle'];

function outline(part: Part, plan: Plan): Outline {
  const placed = (entries: (readonly [string, Callout | null])[]): Map<string, Callout> =>
    new Map(entries.flatMap(([key, callout]) => (callout ? [[key, callout]] : [])));
  const features = Object.keys(plan.features).map((name) => ({
    name,
    faces: facesOfFeature(part, plan, name),
  }));
  features.sort((a, b) => b.faces.length - a.faces.length);
  return {
    characteristics: placed(plan.characteristics.map((each) => [each.id, calloutOf(part, plan, each)])),
    datums: placed(Object.keys(plan.datums).map((letter) => [letter, datumCalloutOf(part, plan, letter)])),
    names: new Map(features.flatMap(({ name, faces }) => faces.map((face) => [face, name]))),
  };
}

/** The faces are one feature; if they are two surfaces, also the two ends of a distance or an angle. */
function proposals(part: Part, plan: Plan, faces: number[]): Proposal[] {
  const whole = withFeature(part, plan, faces);
  const drafts = typesFor(part, whole.plan, whole.name)
    .filter((type) => !BETWEEN_TWO.includes(type))
    .map((type) => ({
      plan: whole.plan,
      characteristic: newCharacteristic(part, whole.plan, type, whole.name),
    }));
  const patches = patchesOf(part, faces);
  if (patches.length === 2) {
    const from = withFeature(part, plan, patches[0].faces);
    const to = withFeature(part, from.plan, patches[1].faces);
    for (const type of BETWEEN_TWO) {
      drafts.push({
        plan: to.plan,
        characteristic: { ...newCharacteristic(part, to.plan, type, from.name), to: to.name },
      });
    }
  }
  return drafts.map((draft) => ({ ...draft, problem: frameProblem(part, draft.plan, draft.characteristic) }));
}

/** What editing a plan needs to ask of the exact part. */
export const PLANNING = { outline, proposals, withFeature, frameProblem };
