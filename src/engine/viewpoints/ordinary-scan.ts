import { centreOf } from '../geometry/bounds';
import type { Part } from '../geometry/part';
import { byArea, sampleTriangles, type SurfaceSample } from '../geometry/sample-surface';
import { seededRandom } from '../math/random';
import { addScaled, dot, pointAt, subtract, type Vec3 } from '../math/vec3';
import { bestStandOff, type LaserProfile } from '../sensors/laser-profile';
import { setupsFacing, setupsOf } from '../sensors/rig';
import type { Viewpoint } from '../sensors/viewpoint';
import { DEGREE } from '../units';
import { inVisitingOrder, isAccessible } from './path';
import { emptyScanPlan, type PlanOptions, type ScanPlan } from './scan-plan';

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** Of the part's length. */
const OVERRUN = 0.05;
const HEIGHTS = 40;

/** What is done without planning: the part's box is swept from each of its six sides, at one height, with the whole fan. */
export function ordinaryScan(part: Part, options: PlanOptions = {}): ScanPlan {
  const plan = emptyScanPlan(part, options);
  const { nearest, maxSweep, maxTravel, headRadius } = plan.sensor;
  const setups = setupsOf(part, plan.rig);
  const sample = sampleTriangles(part, byArea(part, 2000), seededRandom(1));
  const sides = part.bounds.max.map((most, axis) => most - part.bounds.min[axis]);
  const middles = (length: number, piece: number): number[] => {
    const count = Math.ceil(length / piece) || 1;
    return Array.from({ length: count }, (_, i) => length * ((i + 0.5) / count - 0.5));
  };
  const viewpoints = AXES.flatMap((axis, depth) => {
    const [across, along] = [(depth + 1) % 3, (depth + 2) % 3].sort((a, b) => sides[a] - sides[b]);
    const width = 2 * nearest * Math.tan((maxSweep * DEGREE) / 2);
    const length = (1 + OVERRUN) * sides[along];
    const passes = middles(length, maxTravel);
    return [1, -1].flatMap((side) => {
      const direction = addScaled([0, 0, 0], axis, -side);
      const top = addScaled(centreOf(part.bounds), axis, (side * sides[depth]) / 2);
      const over = addScaled(top, direction, -bestHeight(plan.sensor, sample, top, direction));
      const places = middles(sides[across], width).flatMap((u) =>
        passes.map((v) => addScaled(addScaled(over, AXES[across], u), AXES[along], v)),
      );
      const shape = {
        direction,
        sweepDirection: AXES[across],
        sweep: maxSweep,
        travel: length / passes.length,
      };
      return places.flatMap((position): Viewpoint[] =>
        setupsFacing(setups, direction)
          .map(({ index }) => ({ position, ...shape, setup: index }))
          .filter((viewpoint) => isAccessible(setups[viewpoint.setup], viewpoint, headRadius))
          .slice(0, 1),
      );
    });
  });
  return { ...plan, viewpoints: inVisitingOrder(setups, viewpoints, headRadius) };
}

/** Over the box's side: the one height that an operator would set, with the most of the facing surface well within range. */
function bestHeight(
  sensor: LaserProfile,
  { points, normals, faces }: SurfaceSample,
  top: Vec3,
  direction: Vec3,
): number {
  const { nearest, farthest, headRadius, maxSweep, maxAlpha } = sensor;
  const depths = [...faces.keys()]
    .filter((i) => -dot(pointAt(normals, i), direction) > Math.cos(maxAlpha * DEGREE))
    .map((i) => dot(subtract(pointAt(points, i), top), direction));
  const meritAt = (range: number): number =>
    range > nearest && range < farthest * Math.cos((maxSweep * DEGREE) / 2)
      ? 1 - (0.1 * Math.abs(range - bestStandOff(sensor))) / (farthest - nearest)
      : 0;
  const lowest = (1 + OVERRUN) * headRadius;
  const heights = Array.from(
    { length: HEIGHTS },
    (_, i) => farthest - (i * (farthest - lowest)) / (HEIGHTS - 1),
  );
  const merits = heights.map((height) => depths.reduce((sum, depth) => sum + meritAt(height + depth), 0));
  return heights[merits.indexOf(Math.max(...merits))];
}
