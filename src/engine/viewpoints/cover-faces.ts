import type { Job } from '../job';
import { dot, pointAt, scale } from '../math/vec3';
import { patchOf, type Patch } from '../plan/patch';
import { bestSigma, bestStandOff } from '../sensors/laser-profile';
import { aimOf, rolled, travelDirectionOf, type Aim } from '../sensors/viewpoint';
import { DEGREE } from '../units';
import type { Draft } from './draft';
import { coverImage } from './face-image';
import type { Reach } from './reach';
import { areaOf, spreadThrough } from './targets';

/** A target that another face's pass sees with a σ this near the best needs no pass of its own. */
const NEARLY_BEST = 1.06;
/** Of the limits of incidence, the shares that a face's own curving may use. The fan takes the rest of α. */
const CURVING = { alpha: 0.8, beta: 0.85 };
const SEEDS = 10;

/** Gives each face passes that look along its normal. `open` are the targets that can be seen so. */
export async function coverFaces(
  draft: Draft,
  reach: Reach,
  open: readonly number[],
  job: Job,
): Promise<void> {
  const { part, targets, sensor } = draft;
  const byPatch = new Map<Patch, number[]>();
  for (const target of open) {
    const patch = patchOf(part, targets.faces[target]);
    if (!byPatch.has(patch)) byPatch.set(patch, []);
    byPatch.get(patch)!.push(target);
  }
  const good = Math.min(draft.requiredVariance, (NEARLY_BEST * bestSigma(sensor)) ** 2);
  const isDone = new Uint8Array(targets.faces.length);
  const patches = [...byPatch].sort(([a], [b]) => b.area - a.area);
  for (const [done, [patch, all]] of patches.entries()) {
    for (let waiting = all; (waiting = waiting.filter((target) => !isDone[target])).length > 0;) {
      await job.progress('Covering the faces', done / patches.length);
      const { aim, sweeps } = bestAim(draft, reach, patch, waiting);
      for (const sweep of sweeps) {
        // What this pass misses is left to the tilted ones.
        for (const target of sweep) isDone[target] = 1;
        const viewpoint = draft.passOver(aim, sweep);
        if (!viewpoint) continue;
        const seen = draft.add(viewpoint);
        seen.targets.forEach((target, k) => {
          if (seen.variances[k] <= good || patch.faces.includes(targets.faces[target])) isDone[target] = 1;
        });
      }
    }
  }
}

/** Of some normals of the face and two rolls each: the aim that faces the most area, in the fewest sweeps. */
function bestAim(
  draft: Draft,
  reach: Reach,
  patch: Patch,
  waiting: number[],
): { aim: Aim; sweeps: number[][] } {
  const { targets, sensor } = draft;
  const { points, normals } = targets;
  const tanAlpha = Math.tan(CURVING.alpha * sensor.maxAlpha * DEGREE);
  const tanBeta = Math.tan(CURVING.beta * sensor.maxBeta * DEGREE);
  const options = spreadThrough(waiting, patch.surface.type === 'plane' ? 1 : SEEDS).flatMap((seed) => {
    const square = aimOf(scale(pointAt(normals, seed), -1), reach.grainOf(targets.faces[seed]));
    return [rolled(square, Math.PI / 2), square].map((aim) => {
      const [[dx, dy, dz], [sx, sy, sz], [tx, ty, tz]] = [
        aim.direction,
        aim.sweepDirection,
        travelDirectionOf(aim),
      ];
      const faced = waiting.filter((target) => {
        const x = normals[3 * target];
        const y = normals[3 * target + 1];
        const z = normals[3 * target + 2];
        const facing = -(x * dx + y * dy + z * dz);
        return (
          Math.abs(x * sx + y * sy + z * sz) <= tanAlpha * facing &&
          Math.abs(x * tx + y * ty + z * tz) <= tanBeta * facing
        );
      });
      return { aim, faced: faced.length > 0 ? faced : [seed], area: areaOf(targets, faced) };
    });
  });

  const fan = 2 * bestStandOff(sensor) * Math.tan((sensor.maxSweep * DEGREE) / 2);
  const [widest, longest] = [fan, sensor.maxTravel].map((whole) =>
    Math.max(whole / 2, whole - draft.overrunOf(waiting[0])),
  );
  const most = Math.max(...options.map(({ area }) => area));
  return options
    .filter(({ area }) => area >= 0.999 * most)
    .slice(0, 2)
    .map(({ aim, faced }) => {
      const [across, along] = [aim.sweepDirection, travelDirectionOf(aim)].map((axis) =>
        faced.map((target) => dot(pointAt(points, target), axis)),
      );
      return {
        aim,
        sweeps: coverImage(across, along, widest, longest).map((sweep) => sweep.map((i) => faced[i])),
      };
    })
    .reduce((a, b) => (b.sweeps.length < a.sweeps.length ? b : a));
}
