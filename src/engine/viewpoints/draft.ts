import type { Part } from '../geometry/part';
import { addScaled, dot, pointAt, scale, subtract, type Vec3 } from '../math/vec3';
import { bestStandOff, type LaserProfile } from '../sensors/laser-profile';
import { Pass } from '../sensors/pass';
import { setupsFacing, type Setup } from '../sensors/rig';
import { aimOf, travelDirectionOf, type Aim, type Viewpoint } from '../sensors/viewpoint';
import { DEGREE } from '../units';
import { isAccessible } from './path';
import { areaOf, sightingsOf, type Sightings, type Targets } from './targets';

/** In target spacings: how far a pass goes on past its outermost targets, to take in the surface between and beyond them. */
const OVERRUN = 1.5;

/** A plan in the making: its viewpoints, and what they see. */
export class Draft {
  readonly views = new Map<Viewpoint, Sightings>();
  /** For each target: how many viewpoints see it, and how many see it accurately enough. */
  readonly seen: Uint16Array;
  readonly seenWell: Uint16Array;

  constructor(
    readonly part: Part,
    readonly sensor: LaserProfile,
    readonly setups: readonly Setup[],
    readonly targets: Targets,
    readonly requiredVariance: number,
  ) {
    this.seen = new Uint16Array(targets.faces.length);
    this.seenWell = new Uint16Array(targets.faces.length);
  }

  look(viewpoint: Viewpoint, among?: ArrayLike<number>): Sightings {
    return sightingsOf(new Pass(this.sensor, this.setups[viewpoint.setup], viewpoint), this.targets, among);
  }

  add(viewpoint: Viewpoint): Sightings {
    const sightings = this.look(viewpoint);
    this.views.set(viewpoint, sightings);
    this.tally(sightings, 1);
    return sightings;
  }

  remove(viewpoint: Viewpoint): void {
    this.tally(this.views.get(viewpoint)!, -1);
    this.views.delete(viewpoint);
  }

  isAccessible(viewpoint: Viewpoint): boolean {
    return isAccessible(this.setups[viewpoint.setup], viewpoint, this.sensor.headRadius);
  }

  overrunOf(target: number): number {
    return OVERRUN * Math.sqrt(this.targets.areas[target]);
  }

  /** The pass with this aim that stands over the targets at the best stand-off, with its detector on the better side. */
  passOver(aim: Aim, some: readonly number[]): Viewpoint | undefined {
    const axes = [aim.sweepDirection, travelDirectionOf(aim), aim.direction];
    const middle = axes.reduce<Vec3>(
      (sum, axis) => {
        let [least, most] = [Infinity, -Infinity];
        for (const target of some) {
          const along = dot(pointAt(this.targets.points, target), axis);
          [least, most] = [Math.min(least, along), Math.max(most, along)];
        }
        return addScaled(sum, axis, (least + most) / 2);
      },
      [0, 0, 0],
    );
    const position = addScaled(middle, aim.direction, -bestStandOff(this.sensor));
    let best: { viewpoint: Viewpoint; area: number } | undefined;
    for (const { index } of setupsFacing(this.setups, aim.direction)) {
      for (const side of [1, -1]) {
        const sweepDirection = scale(aim.sweepDirection, side);
        const viewpoint = this.trimmed(
          { ...aim, position, sweepDirection, sweep: 0, travel: 0, setup: index },
          some,
          false,
        );
        if (!this.isAccessible(viewpoint)) break;
        const { targets } = this.look(viewpoint, some);
        if (targets.length === some.length) return viewpoint;
        const area = areaOf(this.targets, targets);
        if (area > 1.001 * (best?.area ?? 0)) best = { viewpoint, area };
      }
    }
    return best?.viewpoint;
  }

  /**
   * With just the sweep and travel that the targets need. Sliding along the travel changes no ray, and nor does turning
   * the head within its fan, which `mayTurn` allows.
   */
  trimmed(viewpoint: Viewpoint, some: readonly number[], mayTurn: boolean): Viewpoint {
    const { position, direction, sweepDirection } = viewpoint;
    const along = travelDirectionOf(viewpoint);
    let [left, right, start, end] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const target of some) {
      const offset = subtract(pointAt(this.targets.points, target), position);
      const [depth, travelled, overrun] = [
        dot(offset, direction),
        dot(offset, along),
        this.overrunOf(target),
      ];
      const angle = Math.atan2(dot(offset, sweepDirection), depth);
      [left, right] = [Math.min(left, angle - overrun / depth), Math.max(right, angle + overrun / depth)];
      [start, end] = [Math.min(start, travelled - overrun), Math.max(end, travelled + overrun)];
    }
    const turn = mayTurn ? (left + right) / 2 : 0;
    return {
      ...viewpoint,
      ...aimOf(addScaled(direction, sweepDirection, Math.tan(turn)), sweepDirection),
      position: addScaled(position, along, (start + end) / 2),
      sweep: Math.min(this.sensor.maxSweep, (2 * Math.max(turn - left, right - turn)) / DEGREE),
      travel: Math.min(this.sensor.maxTravel, end - start),
    };
  }

  private tally({ targets, variances }: Sightings, step: number): void {
    targets.forEach((target, k) => {
      this.seen[target] += step;
      if (variances[k] <= this.requiredVariance) this.seenWell[target] += step;
    });
  }
}
