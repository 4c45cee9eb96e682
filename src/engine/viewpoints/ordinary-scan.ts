import { centreOf } from '../geometry/bounds';
import type { Part } from '../geometry/part';
import { addScaled, type Vec3 } from '../math/vec3';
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
/** Of the fan's width, and of the range's depth. */
const OVERLAP = 0.05;

/** What is done without planning: the part's box is swept from each of its six sides, at one height, with the whole fan. */
export function ordinaryScan(part: Part, options: PlanOptions = {}): ScanPlan {
  const plan = emptyScanPlan(part, options);
  const { nearest, farthest, maxSweep, maxTravel, headRadius } = plan.sensor;
  const setups = setupsOf(part, plan.rig);
  const sides = part.bounds.max.map((most, axis) => most - part.bounds.min[axis]);
  const middles = (length: number, piece: number): number[] => {
    const count = Math.ceil(length / piece) || 1;
    return Array.from({ length: count }, (_, i) => length * ((i + 0.5) / count - 0.5));
  };
  const viewpoints = AXES.flatMap((axis, depth) => {
    const [across, along] = [(depth + 1) % 3, (depth + 2) % 3].sort((a, b) => sides[a] - sides[b]);
    // The box stands in the middle of the range; or, if it is too deep for that, at the range's near end.
    const height = Math.max(
      nearest + OVERLAP * (farthest - nearest),
      (nearest + farthest - sides[depth]) / 2,
    );
    const width = 2 * (1 - OVERLAP) * height * Math.tan((maxSweep * DEGREE) / 2);
    const length = (1 + OVERLAP) * sides[along];
    const passes = middles(length, maxTravel);
    return [1, -1].flatMap((side) => {
      const direction = addScaled([0, 0, 0], axis, -side);
      const over = addScaled(centreOf(part.bounds), axis, side * (sides[depth] / 2 + height));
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
