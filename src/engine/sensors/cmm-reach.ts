import { Hit } from '../geometry/hit';
import { locatorOf } from '../geometry/part-locator';
import { add, addScaled, dot, normalise, scale, type Vec3 } from '../math/vec3';
import type { ProbePoint } from './cmm-patterns';
import type { CmmProfile } from './cmm-profile';
import type { Setup } from './rig';
import { gapToBox } from './voxels';

/** The shaft's radius, as a share of the ball's. */
export const SHAFT_SHARE = 0.6;
export const BODY_LENGTH = 60;
/** How far off the surface a touch begins, where there is room. */
const APPROACHES = [3, 1, 0.3];

/** Where the probe fits, tested on the exact faces: voxels are too coarse for a stylus in a hole. */
export class ProbeRoom {
  private readonly hit = new Hit();

  constructor(
    readonly setup: Setup,
    private readonly cmm: CmmProfile,
  ) {}

  /** From the ball to the head: along the machine's axes, then the face's own. None points at the table. */
  stylusDirections({ normal }: ProbePoint, axis?: Vec3): Vec3[] {
    const { up } = this.setup;
    const square: Vec3[] = [
      [0, 0, up],
      [1, 0, 0],
      [-1, 0, 0],
      [0, 1, 0],
      [0, -1, 0],
    ];
    const own = axis ? [axis, scale(axis, -1)] : [];
    const leaning = [...own, ...square].flatMap((way) =>
      [0.3, 1].map((lean) => normalise(addScaled(way, normal, lean))),
    );
    const facing = square.toSorted((a, b) => dot(b, normal) + 2 * up * b[2] - dot(a, normal) - 2 * up * a[2]);
    return [...facing, ...own, normal, ...leaning].filter(
      (way) => up * way[2] > -1e-6 && dot(way, normal) > -1e-3,
    );
  }

  /** Where the ball starts its touch from, if the whole probe fits there and at the surface, and can come in straight. */
  approachOf({ point, normal }: ProbePoint, stylus: Vec3): Vec3 | undefined {
    const { stylusRadius } = this.cmm;
    const centre = addScaled(point, normal, stylusRadius);
    if (this.gap(centre, stylusRadius) < 0.98 * stylusRadius || !this.holds(centre, stylus)) return undefined;
    return APPROACHES.map((back) => addScaled(centre, normal, back)).find((start) => {
      const isWayIn = this.sweeps(start, stylus, 0, this.withdrawal(start, stylus), stylusRadius);
      return isWayIn && this.holds(start, stylus) && this.holds(scale(add(start, centre), 0.5), stylus);
    });
  }

  /** Whether the probe can go straight between two starts, without turning. */
  slides(from: Vec3, way: Vec3, length: number, stylus: Vec3): boolean {
    const { stylusRadius, stylusLength, bodyRadius } = this.cmm;
    const along = (height: number, radius: number): boolean =>
      this.sweeps(addScaled(from, stylus, height), way, 0, length, radius);
    // Spheres a radius apart, each wider than the shaft, hold all of it.
    for (let height = 0; height < stylusLength; height += stylusRadius)
      if (!along(height, stylusRadius)) return false;
    for (let height = bodyRadius; height <= BODY_LENGTH; height += bodyRadius / 2)
      if (!along(stylusLength + height, 1.05 * bodyRadius)) return false;
    return true;
  }

  /** How far the ball must back out along the stylus to be outside the part's box. */
  withdrawal(start: Vec3, stylus: Vec3): number {
    const { bounds } = this.setup.voxels;
    const room = 2 * this.cmm.bodyRadius;
    const exits = stylus.map((step, axis) =>
      Math.abs(step) < 1e-9
        ? Infinity
        : ((step > 0 ? bounds.max[axis] + room : bounds.min[axis] - room) - start[axis]) / step,
    );
    return Math.max(0, Math.min(...exits));
  }

  /** The shaft, and the body all the way out. */
  private holds(centre: Vec3, stylus: Vec3): boolean {
    const { stylusRadius, stylusLength, bodyRadius } = this.cmm;
    const body = stylusLength + bodyRadius;
    const out = Math.max(stylusLength + BODY_LENGTH, this.withdrawal(centre, stylus));
    return (
      this.setup.isInWorkspace(centre) &&
      this.sweeps(centre, stylus, body, out, bodyRadius) &&
      this.sweeps(centre, stylus, 0, body, SHAFT_SHARE * stylusRadius)
    );
  }

  /** Whether a sphere stays clear along a stretch of a ray. */
  private sweeps(origin: Vec3, way: Vec3, from: number, to: number, radius: number): boolean {
    const least = 1.02 * radius;
    for (let at = from; ;) {
      const gap = this.gap(addScaled(origin, way, at), 4 * radius);
      if (gap < least) return false;
      if (at >= to) return true;
      // Two free spheres of 1.02 radii, 0.4 radii apart, leave no waist narrower than one radius.
      at = Math.min(to, at + Math.max(0.4 * radius, gap - radius));
    }
  }

  /** The distance to the scene, or at least `enough`. Inside the material it is negative. */
  private gap(point: Vec3, enough: number): number {
    const { part, obstacles } = this.setup;
    const toOthers = Math.min(...obstacles.map((box) => gapToBox(box, point)));
    const outside = gapToBox(part.bounds, point);
    if (outside >= enough) return Math.min(toOthers, outside);
    return Math.min(
      toOthers,
      locatorOf(part).nearest(...point, this.hit, enough) ? this.hit.distance : enough,
    );
  }
}
