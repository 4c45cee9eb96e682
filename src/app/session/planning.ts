import type { Part } from '../../engine/geometry/part';
import { calloutOf, datumCalloutOf, type Callout } from '../../engine/plan/callout';
import type { CharacteristicType } from '../../engine/plan/characteristic-types';
import { newCharacteristic, withFeature } from '../../engine/plan/edit-plan';
import { attempt, facesOfFeature, resolveFeature } from '../../engine/plan/feature';
import { patchesOf } from '../../engine/plan/patch';
import { datumOf, entryOf, type Characteristic, type Plan } from '../../engine/plan/plan';
import { frameProblem, typesFor } from '../../engine/plan/sense';
import { suggestPlan } from '../../engine/plan/suggest';
import { flatFaces } from '../../engine/vision/model/from-face';
import { anchored, type Anchored } from './anchors';

/** Where a plan's entries lie on the part. */
export interface Outline {
  characteristics: Map<string, Anchored>;
  datums: Map<string, Anchored>;
  /** By feature: how many holes, pins or faces its pattern has. */
  counts: Map<string, number>;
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
  const placed = (key: string, callout: Callout | null, pinned: unknown): [string, Anchored][] =>
    callout ? [[key, anchored(part, callout, Boolean(pinned))]] : [];
  const scopeOf = (name = ''): unknown =>
    entryOf(plan.features, name)?.line ?? entryOf(plan.features, name)?.area;
  const features = Object.keys(plan.features).map((name) => ({
    name,
    faces: facesOfFeature(part, plan, name),
  }));
  features.sort((a, b) => b.faces.length - a.faces.length);
  return {
    characteristics: new Map(
      plan.characteristics.flatMap((each) =>
        placed(each.id, calloutOf(part, plan, each), scopeOf(each.feature)),
      ),
    ),
    datums: new Map(
      Object.keys(plan.datums).flatMap((letter) =>
        placed(letter, datumCalloutOf(part, plan, letter), datumOf(plan, letter)?.targets),
      ),
    ),
    counts: new Map(
      features.map(({ name }) => [
        name,
        attempt(() => resolveFeature(part, plan, name))?.members.length ?? 1,
      ]),
    ),
    names: new Map(
      features
        .filter(({ name }) => !scopeOf(name))
        .flatMap(({ name, faces }) => faces.map((face) => [face, name])),
    ),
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
export const PLANNING = {
  outline,
  proposals,
  withFeature,
  facesOfFeature,
  frameProblem,
  suggestPlan,
  flatFaces,
};
