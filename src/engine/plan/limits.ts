import { InputError } from '../errors';
import type { Part } from '../geometry/part';
import { attempt, resolveFeature } from './feature';
import { facesOf, groupMembers, type Member } from './member';
import type { Characteristic, Plan } from './plan';
import type { Settings } from './settings';

type GeneralClass = NonNullable<Settings['generalTolerance']>;

/** A nominal, and offsets from it. A missing side has no limit. */
export interface Limits {
  nominal: number;
  lower?: number;
  upper?: number;
  /** The ISO 2768-1 class that gave them. */
  general?: GeneralClass;
}

// ISO 2768-1: each range's upper end in mm, then the ± deviation by class. NaN where the standard gives none.
const LINEAR = {
  upTo: [3, 6, 30, 120, 400, 1000, 2000, 4000],
  f: [0.05, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, NaN],
  m: [0.1, 0.1, 0.2, 0.3, 0.5, 0.8, 1.2, 2],
  c: [0.2, 0.3, 0.5, 0.8, 1.2, 2, 3, 4],
  v: [NaN, 0.5, 1, 1.5, 2.5, 4, 6, 8],
};
/** In degrees, by the length of the angle's shorter side. */
const ANGULAR = {
  upTo: [10, 50, 120, 400, Infinity],
  f: [1, 1 / 2, 1 / 3, 1 / 6, 1 / 12],
  m: [1, 1 / 2, 1 / 3, 1 / 6, 1 / 12],
  c: [1.5, 1, 1 / 2, 1 / 4, 1 / 6],
  v: [3, 2, 1, 1 / 2, 1 / 3],
};
/** For broken edges: an outside radius. */
const EDGE = { upTo: [3, 6, Infinity], f: [0.2, 0.5, 1], m: [0.2, 0.5, 1], c: [0.4, 1, 2], v: [0.4, 1, 2] };
const GENERAL = { linear: LINEAR, angular: ANGULAR, edge: EDGE };
const LEAST_GENERAL_SIZE = 0.5;

/** Which of the standard's tables applies, and the size to look up in it. */
export interface GeneralCase {
  table: keyof typeof GENERAL;
  size?: number;
}

export function generalDeviation(
  grade: GeneralClass,
  size: number,
  table: GeneralCase['table'] = 'linear',
): number | undefined {
  const deviation = GENERAL[table][grade][GENERAL[table].upTo.findIndex((end) => size <= end + 1e-6)];
  return deviation > 0 && (table === 'angular' || size > LEAST_GENERAL_SIZE - 1e-6) ? deviation : undefined;
}

/** `modelled` is the CAD's value. */
export function limitsOf(
  { type, lower, upper, nominal: stated }: Characteristic,
  modelled: number,
  general: GeneralClass | undefined,
  { table, size }: GeneralCase = { table: 'linear' },
): Limits {
  const nominal = stated ?? modelled;
  const band = Math.max(Math.abs(lower ?? 0), Math.abs(upper ?? 0));
  if (Math.abs(nominal - modelled) > 2 * band + 0.01 * Math.abs(modelled) + 1e-6) {
    const show = (value: number): string => `${+value.toFixed(4)}${type === 'angle' ? '°' : ' mm'}`;
    throw new InputError(
      `The nominal is ${show(nominal)}, but this ${type} is ${show(modelled)} in the CAD, so it means something else.`,
    );
  }
  if (lower !== undefined || upper !== undefined || !general) return { nominal, lower, upper };
  const deviation = generalDeviation(general, size ?? nominal, table);
  return deviation ? { nominal, lower: -deviation, upper: deviation, general } : { nominal };
}

/** The sizes at maximum and at least material. */
export type MaterialSizes = Record<'MMC' | 'LMC', number>;

/** From the plan's size tolerance on the member, or else from the general tolerance. */
export function materialSizesOf(
  part: Part,
  plan: Plan,
  member: Member,
  general: GeneralClass | undefined,
): MaterialSizes | undefined {
  if (member.size === undefined) return undefined;
  const types = member.kind === 'width' ? ['width', 'distance'] : ['diameter', 'radius'];
  const own = characteristicsOn(part, plan, member).filter(({ type }) => types.includes(type));
  for (const size of [...own, { id: '', type: types[0] }]) {
    const factor = size.type === 'radius' ? 2 : 1;
    const { nominal = 0, lower, upper } = attempt(() => limitsOf(size, member.size! / factor, general)) ?? {};
    if (lower === undefined || upper === undefined) continue;
    const [least, greatest] = [factor * (nominal + lower), factor * (nominal + upper)];
    return member.sense > 0 ? { MMC: greatest, LMC: least } : { MMC: least, LMC: greatest };
  }
  return undefined;
}

/** The plan's characteristics that apply to all of the member's faces. */
export function characteristicsOn(part: Part, plan: Plan, member: Member): Characteristic[] {
  const wanted = facesOf([member]);
  const membersOf = (name: string): Member[] => attempt(() => resolveFeature(part, plan, name).members) ?? [];
  return plan.characteristics.filter(({ feature, to, unsupported }) => {
    if (unsupported || feature === undefined) return false;
    const members = [...membersOf(feature), ...(to === undefined ? [] : membersOf(to))];
    const faces = new Set(facesOf(members));
    if (!wanted.every((face) => faces.has(face))) return false;
    return (
      to === undefined ||
      groupMembers(
        part,
        members.flatMap(({ patches }) => patches),
      )[0].kind === member.kind
    );
  });
}
