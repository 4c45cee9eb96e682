import type { Part } from '../geometry/part';
import { unwatched, type Job } from '../job';
import { countRays } from '../sensors/laser';
import { Pass } from '../sensors/pass';
import { setupsOf } from '../sensors/rig';
import { motionOf, type Motion } from './path';
import { Reach } from './reach';
import { facesOfInterest, type ScanPlan } from './scan-plan';
import { sightingsOf, targetsOn, type Sightings, type Targets } from './targets';

/** Shares of an area. */
export interface Shares {
  /** Seen by some viewpoint. */
  coverage: number;
  /** Seen with the required accuracy. */
  accurate: number;
  /** Seen, or visible from some place within the sensor's limits. */
  reachable: number;
}

export interface Prediction extends Motion, Shares {
  /** The faces of interest. */
  faces: (Shares & { face: number; area: number })[];
  /** The rms over the covered area of each place's least standard deviation. */
  sigma: number;
  rays: number;
  /** For each viewpoint: the area that it sees, and how much of that no other does. */
  areas: { seen: number; alone: number }[];
  /** For each target: its least standard deviation; Infinity if it is missed, and NaN if it cannot be reached. */
  sigmas: Float32Array;
}

/**
 * Says what a plan will give. Its targets are not those that the planner covered, so it shows the gaps between those too.
 * It remembers each viewpoint's sightings, so that an edit costs only that viewpoint.
 */
export class Predictor {
  readonly targets: Targets;
  private readonly reach: Reach;
  private readonly isReachable: (boolean | undefined)[] = [];
  private sightings = new Map<string, Sightings>();

  constructor(
    private readonly part: Part,
    private readonly basis: Pick<ScanPlan, 'sensor' | 'rig' | 'faces'>,
  ) {
    this.targets = targetsOn(part, facesOfInterest(part, basis), 2);
    this.reach = new Reach(part, basis.sensor, setupsOf(part, basis.rig), this.targets);
  }

  /** Of a plan with the sensor, rig and faces that the predictor was made for. */
  async predict(plan: ScanPlan, job: Job = unwatched): Promise<Prediction> {
    const { part, targets } = this;
    const motion = motionOf(part, plan);
    const all = await this.sightingsOfAll(plan, motion.blocked, job);
    const sigmas = new Float32Array(targets.faces.length).fill(Infinity);
    const counts = new Uint16Array(sigmas.length);
    for (const { targets: some, variances } of all) {
      some.forEach((target, k) => {
        sigmas[target] = Math.min(sigmas[target], Math.sqrt(variances[k]));
        counts[target]++;
      });
    }

    const sums = new Map(
      facesOfInterest(part, plan).map((face) => [
        face,
        { face, area: 0, coverage: 0, accurate: 0, reachable: 0 },
      ]),
    );
    const whole = { area: 0, coverage: 0, accurate: 0, reachable: 0 };
    let squares = 0;
    for (const [target, face] of targets.faces.entries()) {
      if (target % 512 === 0) await job.progress('Predicting accuracy', 0.5 + target / sigmas.length / 2);
      const area = targets.areas[target];
      if (counts[target] > 0) squares += area * sigmas[target] ** 2;
      else if (!(this.isReachable[target] ??= this.reach.wayTo(target) !== undefined)) sigmas[target] = NaN;
      for (const sum of [whole, sums.get(face)!]) {
        sum.area += area;
        if (counts[target] > 0) sum.coverage += area;
        if (sigmas[target] <= plan.accuracy) sum.accurate += area;
        if (!Number.isNaN(sigmas[target])) sum.reachable += area;
      }
    }
    const sharesOf = ({ area, coverage, accurate, reachable }: typeof whole): Shares => ({
      coverage: coverage / area || 0,
      accurate: accurate / area || 0,
      reachable: reachable / area || 0,
    });
    const areaWhere = (some: number[], holds: (target: number) => boolean): number =>
      some.reduce((sum, target) => sum + (holds(target) ? targets.areas[target] : 0), 0);
    return {
      ...motion,
      ...sharesOf(whole),
      faces: [...sums.values()].map((sum) => ({ ...sum, ...sharesOf(sum) })),
      sigma: Math.sqrt(squares / whole.coverage),
      rays: countRays(runnable(plan, motion)),
      areas: all.map(({ targets: some }) => ({
        seen: areaWhere(some, () => true),
        alone: areaWhere(some, (target) => counts[target] === 1),
      })),
      sigmas,
    };
  }

  private async sightingsOfAll({ viewpoints }: ScanPlan, blocked: number[], job: Job): Promise<Sightings[]> {
    const { sensor, rig } = this.basis;
    const setups = setupsOf(this.part, rig);
    const [all, kept] = [[] as Sightings[], new Map<string, Sightings>()];
    for (const [i, viewpoint] of viewpoints.entries()) {
      await job.progress('Predicting accuracy', i / viewpoints.length / 2);
      const key = JSON.stringify(viewpoint);
      const sightings =
        this.sightings.get(key) ??
        sightingsOf(new Pass(sensor, setups[viewpoint.setup], viewpoint), this.targets);
      kept.set(key, sightings);
      all.push(blocked.includes(i) ? { targets: [], variances: [] } : sightings);
    }
    this.sightings = kept;
    return all;
  }
}

/** Without the viewpoints that the machine cannot go to. */
export function runnable(plan: ScanPlan, { blocked }: Pick<Motion, 'blocked'>): ScanPlan {
  return { ...plan, viewpoints: plan.viewpoints.filter((_, i) => !blocked.includes(i)) };
}
