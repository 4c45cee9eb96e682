import type { Point } from '../sensors/camera-lens';

export type { Point };

export const plus = (a: Point, b: Point, factor = 1): Point => [a[0] + factor * b[0], a[1] + factor * b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const apart = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const unit = (a: Point): Point => times(a, 1 / (norm(a) || 1));
export const leftOf = (a: Point): Point => [-a[1], a[0]];
export const between = (a: Point, b: Point, share = 0.5): Point => plus(a, minus(b, a), share);
export const bearing = (a: Point): number => Math.atan2(a[1], a[0]);
export const towards = (angle: number): Point => [Math.cos(angle), Math.sin(angle)];
/** The signed angle from a to b, in radians. */
export const angleFrom = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));

export const TURN = 2 * Math.PI;
export const modulo = (value: number, period: number): number => value - period * Math.floor(value / period);
/** An item of a list that closes on itself. */
export const around = <T>(ring: readonly T[], index: number): T => ring[modulo(index, ring.length)];

export function mean(points: readonly Point[]): Point {
  let [x, y] = [0, 0];
  for (const point of points) [x, y] = [x + point[0], y + point[1]];
  return [x / points.length, y / points.length];
}

export interface Box {
  min: Point;
  max: Point;
}

export function boxOf(points: readonly Point[]): Box {
  let [left, low, right, high] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    low = Math.min(low, point[1]);
    high = Math.max(high, point[1]);
  }
  return { min: [left, low], max: [right, high] };
}

export function extentOf(points: readonly Point[]): number {
  const { min, max } = boxOf(points);
  return Math.max(...minus(max, min));
}

/** The area is positive if the polygon turns from x towards y. */
export function polygonMoments(polygon: readonly Point[]): { area: number; centroid: Point } {
  const [origin] = polygon;
  let [twice, x, y] = [0, 0, 0];
  for (let i = 2; i < polygon.length; i++) {
    const [a, b] = [minus(polygon[i - 1], origin), minus(polygon[i], origin)];
    const weight = cross(a, b);
    twice += weight;
    x += weight * (a[0] + b[0]);
    y += weight * (a[1] + b[1]);
  }
  return { area: twice / 2, centroid: plus(origin, [x, y], 1 / (3 * twice)) };
}

export function encloses(polygon: readonly Point[], [x, y]: Point): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const [a, b] = [polygon[i], polygon[j]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** Negates y if `mirror`, then turns by `angle` radians, then shifts. */
export interface Pose {
  mirror: boolean;
  angle: number;
  shift: Point;
}

export const AT_REST: Pose = { mirror: false, angle: 0, shift: [0, 0] };

export function mover({ mirror, angle, shift }: Pose): (point: Point) => Point {
  const [cos, sin, side] = [Math.cos(angle), Math.sin(angle), mirror ? -1 : 1];
  return (p) => [shift[0] + cos * p[0] - sin * side * p[1], shift[1] + sin * p[0] + cos * side * p[1]];
}

export function inverse({ mirror, angle, shift }: Pose): Pose {
  const back = { mirror, angle: mirror ? angle : -angle, shift: AT_REST.shift };
  return { ...back, shift: times(mover(back)(shift), -1) };
}

/** `first`, then `second`. */
export function chained(first: Pose, second: Pose): Pose {
  return {
    mirror: first.mirror !== second.mirror,
    angle: second.angle + (second.mirror ? -first.angle : first.angle),
    shift: mover(second)(first.shift),
  };
}

/** The pose that turns by `angle` and carries `from` to `to`. */
export function carrying(from: Point, to: Point, angle: number, mirror = false): Pose {
  return { mirror, angle, shift: minus(to, mover({ ...AT_REST, mirror, angle })(from)) };
}

/** At most `most` items, evenly spaced. */
export function thinned<T>(items: readonly T[], most: number): T[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/** The first of the items with the least cost. */
export function least<T>(items: readonly T[], cost: (item: T, index: number) => number): T {
  let [best, lowest] = [items[0], Infinity];
  items.forEach((item, index) => {
    const value = cost(item, index);
    if (value < lowest) [best, lowest] = [item, value];
  });
  return best;
}
