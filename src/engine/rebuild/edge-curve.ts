import type { Curve } from '../cad/build/brep';
import { fitSplineCurve } from '../fit/spline-points';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalise,
  scale,
  subtract,
  type Vec3,
} from '../math/vec3';
import { lengthOf, type Edge } from './topology';

/** The line, circle or spline through a path's points, which ends exactly at its ends. */
export function curveThrough({ path, from, to }: Edge, tolerance: number): Curve {
  const [start, end] = [path[0], path.at(-1)!];
  const chord = normalise(subtract(end, start));
  if (from !== to && path.every((point) => length(cross(subtract(point, start), chord)) <= tolerance))
    return { type: 'line' };

  const thirds =
    from === to
      ? [path[Math.floor(path.length / 3)], path[Math.floor((2 * path.length) / 3)]]
      : [path[path.length >> 1], end];
  const [a, b] = thirds.map((point) => subtract(point, start));
  const normal = cross(a, b);
  const offset = scale(
    cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), normal),
    0.5 / dot(normal, normal),
  );
  const circle = {
    type: 'circle',
    point: add(start, offset),
    direction: normalise(normal),
    radius: length(offset),
  } as const;
  const isOnCircle = (point: Vec3): boolean =>
    Math.hypot(
      distance(point, circle.point) - circle.radius,
      dot(subtract(point, start), circle.direction),
    ) <= tolerance;
  if (circle.radius < 20 * lengthOf(path) && path.every(isOnCircle)) return circle;

  const weights = path.map((_, i) => (i === 0 || i === path.length - 1 ? 1e6 : 1));
  const { surface } = fitSplineCurve(Float64Array.from(path.flat()), {
    tolerance,
    weights,
    smoothing: 0.01,
    correction: 'none',
  });
  surface.controls.set(start, 0);
  surface.controls.set(end, surface.controls.length - 4);
  return surface;
}
