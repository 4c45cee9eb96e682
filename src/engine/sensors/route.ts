import { centreOf, diagonalOf } from '../geometry/bounds';
import { add, addScaled, distance, normalise, scale, subtract, type Vec3 } from '../math/vec3';
import type { Setup } from './rig';

/** Of the scene's diagonal: how far a single intermediate position is tried off the straight move. */
const BULGES = [0.05, 0.1, 0.2, 0.35, 0.6];

export function lengthOf(path: readonly Vec3[]): number {
  return path.reduce((sum, point, i) => sum + (i > 0 ? distance(path[i - 1], point) : 0), 0);
}

/** The intermediate positions that take a sphere from one place to another; undefined if there is no way. */
export function route(setup: Setup, from: Vec3, to: Vec3, radius: number): Vec3[] | undefined {
  if (setup.isClear(from, to, radius)) return [];
  const isOpen = (path: Vec3[]): boolean =>
    path.slice(1).every((next, i) => setup.isClear(path[i], next, radius));
  const { bounds } = setup.voxels;
  const middle = scale(add(from, to), 0.5);
  const ways: Vec3[] = [normalise(subtract(middle, centreOf(bounds))), [0, 0, setup.up]];
  for (const bulge of BULGES) {
    for (const way of ways) {
      const via = addScaled(middle, way, bulge * (diagonalOf(bounds) + 4 * radius));
      if (isOpen([from, via, to])) return [via];
    }
  }

  const [out, back] = [from, to].map((end) => exitsFrom(setup, end, radius).find(isOpen));
  if (!out || !back || !isOpen([out.at(-1)!, back.at(-1)!])) return undefined;
  const path = [...out, ...back.toReversed()];
  for (let i = 1; i < path.length - 1;) {
    if (setup.isClear(path[i - 1], path[i + 1], radius)) path.splice(i, 1);
    else i++;
  }
  return path.slice(1, -1);
}

/** Ways up to the parking height: straight, or first out from under the part on one of its four sides. */
function exitsFrom({ voxels: { bounds }, park }: Setup, start: Vec3, radius: number): Vec3[][] {
  const [x, y, z] = start;
  const room = 1.05 * radius + 2;
  const aside: Vec3[] = [
    [bounds.min[0] - room, y, z],
    [bounds.max[0] + room, y, z],
    [x, bounds.min[1] - room, z],
    [x, bounds.max[1] + room, z],
  ];
  aside.sort((a, b) => distance(a, start) - distance(b, start));
  return [[start], ...aside.map((place) => [start, place])].map((path) => {
    const [endX, endY] = path.at(-1)!;
    return [...path, [endX, endY, park[2]]];
  });
}
