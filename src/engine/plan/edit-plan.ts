import type { Part } from '../geometry/part';
import { CHARACTERISTIC_TYPES, type CharacteristicType } from './characteristic-types';
import { pointInside } from './face-point';
import { attempt, facesOfFeature, resolveFeature } from './feature';
import { facesOf, groupMembers } from './member';
import { patchesOf } from './patch';
import { entryOf, lettersOf, referencesOf, type Characteristic, type Plan, type PlanFeature } from './plan';
import { frameProblem } from './sense';

// Each edit gives a new plan and leaves the old one as it was, for undo.

/** I, O and Q are too like digits to be datum letters. */
const DATUM_LETTERS = [...'ABCDEFGHJKLMNPRSTUVWXYZ'];
const DEFAULT_TOLERANCE = 0.1;
const DEFAULT_DEGREES = 0.5;

export function featureFromFaces(part: Part, faces: readonly number[]): PlanFeature {
  const rounded = (value: number): number => +value.toFixed(6) + 0;
  return {
    at: patchesOf(part, faces).map((patch) => {
      const largest = patch.faces.reduce((a, b) => (part.faces[b].area > part.faces[a].area ? b : a));
      const [x, y, z] = pointInside(part, largest).point;
      return [rounded(x), rounded(y), rounded(z)];
    }),
  };
}

/** Gives the plan's own feature where it has one of exactly these faces. */
export function withFeature(part: Part, plan: Plan, faces: readonly number[]): { plan: Plan; name: string } {
  const members = groupMembers(part, patchesOf(part, faces));
  const wanted = facesOf(members).sort().join();
  const known = Object.entries(plan.features).find(
    ([name, { line, area }]) => !line && !area && facesOfFeature(part, plan, name).sort().join() === wanted,
  );
  if (known) return { plan, name: known[0] };
  const [{ kind, sense }] = members;
  const single = kind === 'cylinder' && sense < 0 ? 'hole' : kind === 'width' && sense < 0 ? 'slot' : kind;
  const stem = members.length > 1 ? `${single} pattern` : single;
  // Faces are shown as "Plane 8", by their ids, so a feature "plane 3" that lay on that one would mislead.
  const first = ['plane', 'cylinder', 'cone', 'sphere', 'torus'].includes(stem) ? Math.min(...faces) : 1;
  const name = firstFree(
    (n) => `${stem} ${first + n - 1}`,
    (each) => entryOf(plan.features, each) !== undefined,
  );
  return { plan: { ...plan, features: { ...plan.features, [name]: featureFromFaces(part, faces) } }, name };
}

export function nextDatumLetter(plan: Plan): string {
  const { length } = DATUM_LETTERS;
  const letter = (n: number): string => DATUM_LETTERS[(n - 1) % length].repeat(Math.ceil(n / length));
  return firstFree(letter, (each) => Object.hasOwn(plan.datums, each));
}

export function withDatum(plan: Plan, letter: string, featureName: string): Plan {
  return { ...plan, datums: { ...plan.datums, [letter]: featureName } };
}

/** Also takes the datum out of the frames that name it, so that the plan can still be saved and opened. */
export function withoutDatum(plan: Plan, letter: string): Plan {
  const characteristics = plan.characteristics.map((characteristic) => {
    const uses = referencesOf(characteristic).map((reference) => lettersOf(plan, reference).includes(letter));
    return uses.includes(true)
      ? { ...characteristic, datums: characteristic.datums!.filter((_, i) => !uses[i]) }
      : characteristic;
  });
  const datums = Object.fromEntries(Object.entries(plan.datums).filter(([each]) => each !== letter));
  return { ...plan, datums, characteristics };
}

/** Replaces the characteristic of the same id, or else adds it at the end. */
export function withCharacteristic(plan: Plan, characteristic: Characteristic): Plan {
  const at = plan.characteristics.findIndex(({ id }) => id === characteristic.id);
  const characteristics =
    at < 0 ? [...plan.characteristics, characteristic] : plan.characteristics.with(at, characteristic);
  return { ...plan, characteristics };
}

/** The lower rows of a composite frame go with its upper row. */
export function withoutCharacteristic(plan: Plan, id: string): Plan {
  const rest = { ...plan, characteristics: plan.characteristics.filter((each) => each.id !== id) };
  return rest.characteristics.reduce(
    (left, { id: lower, composite }) => (composite === id ? withoutCharacteristic(left, lower) : left),
    rest,
  );
}

/** With a fresh id, usual limits, and those of the plan's datums that make sense. */
export function newCharacteristic(
  part: Part,
  plan: Plan,
  type: CharacteristicType,
  feature: string,
): Characteristic {
  const taken = (id: string): boolean => plan.characteristics.some((each) => each.id === id);
  const bare = { id: firstFree((n) => String(plan.characteristics.length + n), taken), type, feature };
  const { family, datums } = CHARACTERISTIC_TYPES[type];
  if (family === 'size') {
    const upper = type === 'angle' ? DEFAULT_DEGREES : DEFAULT_TOLERANCE;
    return { ...bare, lower: -upper, upper };
  }
  const member = attempt(() => resolveFeature(part, plan, feature))?.members[0];
  const round = member?.kind === 'sphere' ? 'sphere' : member?.length ? 'diameter' : undefined;
  const zone = (family === 'location' || family === 'orientation') && type !== 'symmetry' ? round : undefined;
  let best: Characteristic = { ...bare, tolerance: DEFAULT_TOLERANCE, ...(zone && { zone }) };
  const most = datums === 'none' ? 0 : datums === 'optional' ? 3 : 1;
  for (const letter of Object.keys(plan.datums)) {
    const trial = { ...best, datums: [...(best.datums ?? []), letter] };
    const fits = trial.datums.length <= most && entryOf(plan.datums, letter) !== feature;
    if (fits && !frameProblem(part, plan, trial)) best = trial;
  }
  return best;
}

function firstFree(nameOf: (n: number) => string, isTaken: (name: string) => boolean): string {
  let n = 1;
  while (isTaken(nameOf(n))) n++;
  return nameOf(n);
}
