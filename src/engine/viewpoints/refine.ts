import type { Job } from '../job';
import { rotate, turnAbout } from '../math/rigid';
import { addScaled, angleBetween, cross, dot, normalise, pointAt, scale, type Vec3 } from '../math/vec3';
import { aimOf, travelDirectionOf, type Aim, type Viewpoint } from '../sensors/viewpoint';
import type { Draft } from './draft';
import { areaOf } from './targets';

const ROUNDS = 3;
/** To lose a target is this many times worse than to see it poorly. */
const LOSS = 3;
/** Two passes replace one only if they leave less than this share of its shortfall. */
const WORTH_IT = 0.6;
/** Of the whole area: a shortfall that is not worth another pass. */
const NEGLIGIBLE = 1e-4;

/** Where a pass misses the required accuracy, two passes side by side take its place, if they do better. */
export async function refine(draft: Draft, job: Job): Promise<void> {
  const { targets, seen, seenWell } = draft;
  const negligible = NEGLIGIBLE * targets.areas.reduce((sum, area) => sum + area, 0);
  let fresh = [...draft.views.keys()];
  for (let round = 0; round < ROUNDS; round++) {
    const halves: Viewpoint[] = [];
    for (const [done, viewpoint] of fresh.entries()) {
      await job.progress('Refining for accuracy', (round + done / fresh.length) / ROUNDS);
      const before = areaOf(
        targets,
        draft.views.get(viewpoint)!.targets.filter((target) => seenWell[target] === 0),
      );
      if (before <= negligible) continue;
      const own = draft.views.get(viewpoint)!.targets;
      draft.remove(viewpoint);
      const needy = own.filter((target) => seenWell[target] === 0);
      const shortfallOf = (pair: Viewpoint[]): number => {
        const best = new Map<number, number>();
        for (const { targets: some, variances } of pair.map((each) => draft.look(each, needy)))
          some.forEach((target, k) => best.set(target, Math.min(variances[k], best.get(target) ?? Infinity)));
        const costOf = (target: number): number =>
          (best.get(target) ?? Infinity) <= draft.requiredVariance
            ? 0
            : best.has(target) || seen[target] > 0
              ? 1
              : LOSS;
        return needy.reduce((sum, target) => sum + costOf(target) * targets.areas[target], 0);
      };
      let best = { passes: [viewpoint], shortfall: WORTH_IT * before };
      for (const passes of waysToHalve(draft, viewpoint, needy)) {
        const shortfall = shortfallOf(passes);
        if (shortfall < best.shortfall) best = { passes, shortfall };
        if (shortfall === 0) break;
      }
      for (const each of best.passes) draft.add(each);
      if (best.passes.length > 1) halves.push(...best.passes);
    }
    fresh = halves;
  }
}

/** Parallel halves of the sweep; then halves by the surface's slope, each turned as its half of the surface is. */
function* waysToHalve(draft: Draft, viewpoint: Viewpoint, some: number[]): Generator<Viewpoint[]> {
  const { points, normals } = draft.targets;
  const meanNormal = (of: number[]): Vec3 =>
    normalise(of.reduce<Vec3>((sum, target) => addScaled(sum, pointAt(normals, target), 1), [0, 0, 0]));
  const whole = meanNormal(some);
  const turnedTo = (half: number[]): Aim => {
    const own = meanNormal(half);
    const { rotation } = turnAbout([0, 0, 0], scale(normalise(cross(whole, own)), angleBetween(whole, own)));
    return aimOf(rotate(rotation, viewpoint.direction), rotate(rotation, viewpoint.sweepDirection));
  };
  const cuts: [Float64Array, Vec3][] = [
    [points, viewpoint.sweepDirection],
    [normals, travelDirectionOf(viewpoint)],
    [normals, viewpoint.sweepDirection],
  ];
  for (const [values, axis] of cuts) {
    const places = some.map((target) => dot(pointAt(values, target), axis));
    const middle = (places.reduce((a, b) => Math.min(a, b)) + places.reduce((a, b) => Math.max(a, b))) / 2;
    const halves = [
      some.filter((_, k) => places[k] < middle - 1e-9),
      some.filter((_, k) => places[k] >= middle - 1e-9),
    ];
    if (halves[0].length === 0) continue;
    const passes = halves.flatMap(
      (half) => draft.passOver(values === points ? viewpoint : turnedTo(half), half) ?? [],
    );
    if (passes.length === 2) yield passes;
  }
}
