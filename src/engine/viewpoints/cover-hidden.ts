import type { Job } from '../job';
import { addScaled, dot, pointAt, subtract } from '../math/vec3';
import { travelDirectionOf, type Viewpoint } from '../sensors/viewpoint';
import type { Draft } from './draft';
import type { Way } from './reach';
import { areaOf, spreadThrough } from './targets';

const CANDIDATES = 8;
/** A pass does not cross a longer gap than this, in millimetres, to take in a few more targets. */
const LONGEST_GAP = 60;

/**
 * Covers what passes along the normals have missed. The targets that need the most tilt come first, as a pass that sees
 * deep into a hole sees its mouth too.
 */
export async function coverHidden(draft: Draft, ways: readonly (Way | undefined)[], job: Job): Promise<void> {
  const { targets, seen } = draft;
  const tried = new Set<number>();
  const isWaiting = (target: number): boolean => seen[target] === 0 && !tried.has(target);
  let waiting = [...ways.keys()].filter((target) => ways[target] && isWaiting(target));
  waiting.sort((a, b) => ways[b]!.tilt - ways[a]!.tilt || a - b);
  for (const total = waiting.length; (waiting = waiting.filter(isWaiting)).length > 0;) {
    await job.progress('Tilting round occlusions', 1 - waiting.length / total);
    const [first] = waiting;
    const alike = waiting.filter(
      (target) => ways[target]!.tilt === ways[first]!.tilt && targets.faces[target] === targets.faces[first],
    );
    const best = spreadThrough(alike, CANDIDATES)
      .map((seed) => ({ seed, ...passThrough(draft, ways[seed]!.viewpoint, waiting) }))
      .reduce((a, b) => (b.area > a.area ? b : a));
    tried.add(best.seed);
    if (best.taken.length === 0) continue;
    const trimmed = draft.trimmed(best.viewpoint, best.taken, true);
    // The overrun may be what makes a pass collide.
    const viewpoint = [
      trimmed,
      { ...trimmed, position: best.viewpoint.position, travel: best.viewpoint.travel },
    ].find((each) => draft.isAccessible(each));
    if (viewpoint) draft.add(viewpoint);
    else for (const target of best.taken) tried.add(target);
  }
}

/** The longest pass through a place that the head has room for, and the waiting targets that it would take. */
function passThrough(
  draft: Draft,
  place: Viewpoint,
  waiting: number[],
): { viewpoint: Viewpoint; taken: number[]; area: number } {
  const { sensor, targets } = draft;
  const along = travelDirectionOf(place);
  const setup = draft.setups[place.setup];
  const [back, ahead] = [-1, 1].map((side) => {
    let length = sensor.maxTravel / 2;
    while (
      length > 0.1 &&
      !setup.isClear(place.position, addScaled(place.position, along, side * length), sensor.headRadius)
    )
      length /= 1.6;
    return length > 0.1 ? length : 1e-3;
  });
  const viewpoint = {
    ...place,
    position: addScaled(place.position, along, (ahead - back) / 2),
    travel: back + ahead,
  };
  const stops = draft
    .look(viewpoint, waiting)
    .targets.map((target) => ({
      target,
      at: dot(subtract(pointAt(targets.points, target), place.position), along),
    }))
    .sort((a, b) => Math.abs(a.at) - Math.abs(b.at));
  const taken: number[] = [];
  let [start, end] = [0, 0];
  for (const { target, at } of stops) {
    if (at < start - LONGEST_GAP || at > end + LONGEST_GAP) continue;
    [start, end] = [Math.min(start, at), Math.max(end, at)];
    taken.push(target);
  }
  return { viewpoint, taken, area: areaOf(targets, taken) };
}
