import type { Bounds } from '../../engine/geometry/bounds';
import { dot, type Vec3 } from '../../engine/math/vec3';

const STEPS = [-2, -1, 0, 1, 2];
const DIRECTIONS = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Vec3 => [x, y, z])));

/** The outermost points in many directions: a few that span nearly the same outline as all, from any side. */
export function outermost(points: readonly Vec3[]): Vec3[] {
  if (points.length === 0) return [];
  const farthest = (along: Vec3): Vec3 => points.reduce((a, b) => (dot(b, along) > dot(a, along) ? b : a));
  return [...new Set(DIRECTIONS.map(farthest))];
}

export function cornersOfBox({ min, max }: Bounds): Vec3[] {
  return [min, max].flatMap(([x]) =>
    [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z])),
  );
}
