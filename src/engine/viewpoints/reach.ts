import type { Part } from '../geometry/part';
import { addScaled, cross, pointAt, scale, type Vec3 } from '../math/vec3';
import { longestDirectionOf } from '../plan/longest-direction';
import { planeMember } from '../plan/member';
import { patchOf } from '../plan/patch';
import { bestStandOff, type LaserProfile } from '../sensors/laser-profile';
import { Pass } from '../sensors/pass';
import { setupsFacing, type Setup } from '../sensors/rig';
import { aimOf, rolled, type Viewpoint } from '../sensors/viewpoint';
import { DEGREE } from '../units';
import type { Targets } from './targets';

/** A place from which the head sees one target, in the middle of its fan. */
export interface Way {
  viewpoint: Viewpoint;
  /** From the normal, in degrees. */
  tilt: number;
}

/** As shares of the sensor's limit. */
const TILTS = [0, 0.2, 0.4, 0.6, 0.75, 0.88, 0.995];
/** In turns about the normal: along the face's grain and across it first. */
const AZIMUTHS = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 3, 11, 5, 13, 7, 15].map((step) => step / 16);
/** A share of the greatest roll, and whether the detector is on the other side. */
const ROLLS = [0, 1, -1, 0.5, -0.5].flatMap((share) => [0, 1].map((half) => [share, half]));
/** Keeps a target off the very limit of the range. */
const RANGE_MARGIN = 2;

/** Finds how a target can be seen: on its normal at the best stand-off, or else tilted along the sweep by the least angle. */
export class Reach {
  private readonly grains = new Map<number, Vec3 | undefined>();
  private readonly ranges: number[];

  constructor(
    private readonly part: Part,
    private readonly sensor: LaserProfile,
    private readonly setups: readonly Setup[],
    private readonly targets: Targets,
  ) {
    this.ranges = [bestStandOff(sensor), sensor.farthest - RANGE_MARGIN, sensor.nearest + RANGE_MARGIN];
  }

  /** The direction that a face runs in: its axis or its length. Openings and walls mostly follow it. */
  grainOf(face: number): Vec3 | undefined {
    if (!this.grains.has(face)) {
      const { surface } = this.part.faces[face];
      const along = 'direction' in surface ? surface.direction : undefined;
      const isPlane = surface.type === 'plane';
      this.grains.set(face, isPlane ? longestDirectionOf(planeMember([patchOf(this.part, face)])) : along);
    }
    return this.grains.get(face);
  }

  /** Undefined if the target cannot be seen within the sensor's limits. */
  wayTo(target: number): Way | undefined {
    const { points, normals, faces } = this.targets;
    const [point, normal] = [pointAt(points, target), pointAt(normals, target)];
    const first = aimOf(normal, this.grainOf(faces[target])).sweepDirection;
    const second = cross(normal, first);
    const { caster } = this.setups[0];
    for (const share of TILTS) {
      const tilt = share * this.sensor.maxAlpha;
      const [cos, sin] = [Math.cos(tilt * DEGREE), Math.sin(tilt * DEGREE)];
      for (const azimuth of tilt === 0 ? [0] : AZIMUTHS) {
        const [u, v] = [Math.cos(2 * Math.PI * azimuth), Math.sin(2 * Math.PI * azimuth)];
        const dx = cos * normal[0] + sin * (u * first[0] + v * second[0]);
        const dy = cos * normal[1] + sin * (u * first[1] + v * second[1]);
        const dz = cos * normal[2] + sin * (u * first[2] + v * second[2]);
        if (caster.isBlocked(point[0], point[1], point[2], dx, dy, dz, this.sensor.nearest)) continue;
        const viewpoint = this.along(
          point,
          normal,
          [dx, dy, dz],
          addScaled(scale(first, u), second, v),
          tilt,
        );
        if (viewpoint) return { viewpoint, tilt };
      }
    }
    return undefined;
  }

  /** With a beam that the part leaves open: a setup, a stand-off and a roll at which the head fits and the light returns. */
  private along(point: Vec3, normal: Vec3, toHead: Vec3, leaning: Vec3, tilt: number): Viewpoint | undefined {
    const { sensor } = this;
    const direction = scale(toHead, -1);
    for (const setup of setupsFacing(this.setups, direction)) {
      const range = this.ranges.find((each) =>
        setup.hasRoom(addScaled(point, toHead, each), sensor.headRadius),
      );
      if (!range) continue;
      const [position, aim] = [addScaled(point, toHead, range), aimOf(direction, leaning)];
      // The fan may roll away from the tilt for as long as β stays within its limit.
      const free = Math.tan(0.95 * sensor.maxBeta * DEGREE) / Math.tan(tilt * DEGREE);
      const most = free < 1 ? Math.asin(free) : Math.PI / 2;
      for (const [share, half] of ROLLS) {
        const roll = share * most + half * Math.PI;
        const viewpoint = {
          position,
          ...rolled(aim, roll),
          sweep: sensor.maxSweep,
          travel: 1e-3,
          setup: setup.index,
        };
        const pass = new Pass(sensor, setup, viewpoint);
        if (pass.varianceAt(...point, ...normal) < Infinity && pass.isOpen(...point)) return viewpoint;
      }
    }
    return undefined;
  }
}
