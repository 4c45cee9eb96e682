import { InputError } from '../../../engine/errors';
import type { Part } from '../../../engine/geometry/part';
import type { Job } from '../../../engine/job';
import type { Acquisition } from '../../../engine/sensors/acquisition';
import { probe } from '../../../engine/sensors/cmm';
import { planProbing } from '../../../engine/sensors/cmm-program';
import type { FaultyPart } from '../../../engine/sensors/faulty-part';
import { scanWithLaser } from '../../../engine/sensors/laser';
import { tolerancedFaces } from '../../../engine/sensors/toleranced-faces';
import { ordinaryScan } from '../../../engine/viewpoints/ordinary-scan';
import { motionOf } from '../../../engine/viewpoints/path';
import { runnable } from '../../../engine/viewpoints/predict';
import { emptyScanPlan, type PlanOptions, type ScanPlan } from '../../../engine/viewpoints/scan-plan';
import type { Experiment, Method } from '../experiment';

export function facesOf(part: Part, { onlyToleranced, tolerances }: Experiment): number[] | null {
  const faces = onlyToleranced ? tolerancedFaces(part, tolerances) : null;
  if (faces?.length === 0)
    throw new InputError('No tolerance is found on this part, so choose the whole part.');
  return faces;
}

export function optionsOf(part: Part, made: Experiment): PlanOptions {
  return {
    sensor: made.laser,
    rig: made.rig,
    spacing: made.spacing,
    accuracy: made.accuracy,
    faces: facesOf(part, made),
  };
}

export function scanPlanOf(part: Part, made: Experiment, method: Method): ScanPlan {
  const options = optionsOf(part, made);
  return method === 'ordinary'
    ? ordinaryScan(part, options)
    : { ...emptyScanPlan(part, options), viewpoints: made.viewpoints ?? [] };
}

export interface Sensing {
  seconds: number;
  acquire(seed: number, job: Job): Promise<Acquisition>;
}

/** One method, ready to acquire the part as often as is wanted. */
export async function sensingOf(
  faulty: FaultyPart,
  made: Experiment,
  method: Method,
  job: Job,
): Promise<Sensing> {
  const { part } = faulty;
  if (method === 'cmm') {
    const program = await planProbing(part, made.cmm, made.rig, facesOf(part, made) ?? undefined, job);
    return { seconds: program.seconds, acquire: async (seed) => notEmpty(probe(faulty, program, seed)) };
  }
  const plan = scanPlanOf(part, made, method);
  const motion = motionOf(part, plan);
  return {
    seconds: motion.seconds,
    async acquire(seed, within) {
      const { ends, ...taken } = notEmpty(
        await scanWithLaser(faulty, runnable(plan, motion), { seed, strays: made.strays }, within),
      );
      // A viewpoint that was left out keeps its number, and takes no points.
      for (const i of motion.blocked) ends.splice(i, 0, ends[i - 1] ?? 0);
      return { ...taken, ends };
    },
  };
}

function notEmpty(acquisition: Acquisition): Acquisition {
  if (acquisition.cloud.points.length > 0) return acquisition;
  throw new InputError('The sensor took no point. Check its viewpoints, its profile and the workspace.');
}
