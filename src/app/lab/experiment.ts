import { emptyPlan, type Plan } from '../../engine/plan/plan';
import { BRIDGE_CMM, type CmmProfile } from '../../engine/sensors/cmm-profile';
import type { Fault } from '../../engine/sensors/faults';
import { PAPER_LASER, type LaserProfile } from '../../engine/sensors/laser-profile';
import { DEFAULT_RIG, type Rig } from '../../engine/sensors/rig';
import type { Viewpoint } from '../../engine/sensors/viewpoint';
import type { Input } from '../session/setup';

/** The ways to acquire the part, in the order that they are compared. */
export const METHODS = {
  ordinary: { title: 'Ordinary scan', short: 'Ordinary' },
  planned: { title: 'Planned scan', short: 'Planned' },
  cmm: { title: 'CMM', short: 'CMM' },
};

export type Method = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as Method[];

/** All that the user has decided. It is never changed in place, and every result follows from it. */
export interface Experiment {
  nominal: Input | null;
  tolerances: Plan;
  /** Where they came from, in words. */
  tolerancesFrom: string;
  faults: Fault[];
  randomPose: boolean;
  strays: number;
  laser: LaserProfile;
  cmm: CmmProfile;
  rig: Rig;
  onlyToleranced: boolean;
  /** Missing while they follow from the part and the sensor. */
  spacing?: number;
  accuracy?: number;
  /** Of the planned scan; null until it is planned. */
  viewpoints: Viewpoint[] | null;
  /** The viewpoints were planned for another sensor, rig or aim. */
  outdated: boolean;
  seed: number;
  repeats: number;
}

export const NO_EXPERIMENT: Experiment = {
  nominal: null,
  tolerances: emptyPlan(),
  tolerancesFrom: '',
  faults: [],
  randomPose: true,
  strays: 0,
  laser: PAPER_LASER,
  cmm: BRIDGE_CMM,
  rig: DEFAULT_RIG,
  onlyToleranced: false,
  viewpoints: null,
  outdated: false,
  seed: 1,
  repeats: 10,
};

// Each result has a key that holds all it depends on, so no result can be shown for another experiment than its own.

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** Stands for a large object, which is never changed in place. */
function identityOf(value: object | null): number {
  if (value && !identities.has(value)) identities.set(value, ++lastIdentity);
  return value ? identities.get(value)! : 0;
}

export const sceneKey = ({ nominal }: Experiment): string => JSON.stringify([nominal?.id, nominal?.options]);

export const truthKey = (made: Experiment): string =>
  JSON.stringify([sceneKey(made), made.faults, identityOf(made.tolerances)]);

export function programKey(made: Experiment, method: Method): string {
  const { laser, spacing, accuracy, viewpoints } = made;
  const sensor =
    method === 'cmm' ? made.cmm : [laser, spacing, accuracy, method === 'planned' && identityOf(viewpoints)];
  return JSON.stringify([
    method,
    sceneKey(made),
    made.rig,
    made.onlyToleranced && identityOf(made.tolerances),
    sensor,
  ]);
}

const scanKey = (made: Experiment, method: Method): string =>
  JSON.stringify([programKey(made, method), truthKey(made), made.seed, method !== 'cmm' && made.strays]);

export const trialKey = (made: Experiment, method: Method): string =>
  `${scanKey(made, method)} ${made.randomPose}`;

export const studyKey = (made: Experiment, method: Method): string =>
  `${scanKey(made, method)} ${made.repeats}`;
