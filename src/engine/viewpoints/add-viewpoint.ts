import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { addScaled, scale, type Vec3 } from '../math/vec3';
import { nearestOnFace } from '../plan/face-point';
import { bestStandOff } from '../sensors/laser-profile';
import { setupsFacing, setupsOf } from '../sensors/rig';
import { aimOf, type Viewpoint } from '../sensors/viewpoint';
import { bestSlot } from './path';
import { Reach } from './reach';
import type { ScanPlan } from './scan-plan';

const TRAVEL = 40;
/** Clear of the triangles, which may stand a little over the exact surface. */
const LIFT_SHARE = 2;

/**
 * A viewpoint that sees a place on a face, tilted as little as it must be, and where in the plan it adds least to the
 * path. If there is none, it stands on the normal, for the user to move.
 */
export function viewpointOn(
  part: Part,
  plan: ScanPlan,
  face: number,
  near: Vec3,
): { viewpoint: Viewpoint; slot: number } {
  const { sensor, rig, viewpoints } = plan;
  const setups = setupsOf(part, rig);
  const { point, normal } = nearestOnFace(part, face, near);
  const target = {
    points: Float64Array.from(
      addScaled(point, normal, LIFT_SHARE * locatorOf(part).index.triangles.slack[face]),
    ),
    normals: Float64Array.from(normal),
    faces: Int32Array.of(face),
    areas: Float64Array.of(1),
  };
  const aim = aimOf(scale(normal, -1));
  const found = new Reach(part, sensor, setups, target).wayTo(0)?.viewpoint ?? {
    position: addScaled(point, normal, bestStandOff(sensor)),
    ...aim,
    setup: setupsFacing(setups, aim.direction)[0].index,
  };
  const viewpoint = { ...found, sweep: sensor.maxSweep / 2, travel: Math.min(TRAVEL, sensor.maxTravel) };
  return { viewpoint, slot: bestSlot(setups[viewpoint.setup], viewpoints, viewpoint) };
}
