import type { Part } from '../geometry/part';
import { unwatched, type Job } from '../job';
import { setupsOf } from '../sensors/rig';
import { coverFaces } from './cover-faces';
import { coverHidden } from './cover-hidden';
import { Draft } from './draft';
import { inVisitingOrder } from './path';
import { prune } from './prune';
import { Reach, type Way } from './reach';
import { refine } from './refine';
import { emptyScanPlan, facesOfInterest, type PlanOptions, type ScanPlan } from './scan-plan';
import { targetsOn } from './targets';

/** Chooses viewpoints that see all that can be seen of the faces, as accurately as asked, and puts them in order. */
export async function planScan(
  part: Part,
  options: PlanOptions = {},
  job: Job = unwatched,
): Promise<ScanPlan> {
  const plan = emptyScanPlan(part, options);
  const { sensor, rig, accuracy } = plan;
  const setups = setupsOf(part, rig);
  const targets = targetsOn(part, facesOfInterest(part, plan), 1);

  const reach = new Reach(part, sensor, setups, targets);
  const ways: (Way | undefined)[] = [];
  for (const target of targets.faces.keys()) {
    if (target % 256 === 0) await job.progress('Finding what can be seen', target / targets.faces.length);
    ways.push(reach.wayTo(target));
  }

  const draft = new Draft(part, sensor, setups, targets, accuracy ** 2);
  await coverFaces(
    draft,
    reach,
    [...ways.keys()].filter((target) => ways[target]?.tilt === 0),
    job,
  );
  await coverHidden(draft, ways, job);
  await refine(draft, job);
  await coverHidden(draft, ways, job);
  prune(draft);

  await job.progress('Ordering the viewpoints', 0);
  return { ...plan, viewpoints: inVisitingOrder(setups, [...draft.views.keys()], sensor.headRadius) };
}
