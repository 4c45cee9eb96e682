import { addScaled, cross, dot, pointAt, subtract, type Vec3 } from '../../engine/math/vec3';
import { searchBoxTree, type BoxTree } from './box-tree';
import type { DisplayPart } from './display-part';

// All coordinates here are relative to the display's origin.

export interface Ray {
  from: Vec3;
  /** A unit vector. */
  along: Vec3;
}

interface Points {
  positions: Float32Array;
  tree: BoxTree;
}

/** Whether the ray's first `reach` passes within `margin` of the box. */
function rayMeetsBox(
  { from, along }: Ray,
  reach: number,
  margin: number,
  boxes: Float32Array,
  at: number,
): boolean {
  let [near, far] = [0, reach];
  for (let axis = 0; axis < 3; axis++) {
    const low = (boxes[at + axis] - margin - from[axis]) / along[axis];
    const high = (boxes[at + 3 + axis] + margin - from[axis]) / along[axis];
    // A ray in a side's very plane gives NaN, which fails both comparisons and so counts as inside.
    if (Math.min(low, high) > near) near = Math.min(low, high);
    if (Math.max(low, high) < far) far = Math.max(low, high);
  }
  return near <= far;
}

/** The first face along the ray, by Möller and Trumbore's test. */
export function castOnPart(part: DisplayPart, ray: Ray): { distance: number; face: number } | null {
  let [distance, face] = [Infinity, -1];
  searchBoxTree(
    part.tree,
    (boxes, at) => rayMeetsBox(ray, distance, 1e-9, boxes, at),
    (triangle) => {
      const [a, b, c] = [0, 1, 2].map((i) => pointAt(part.positions, part.triangles[3 * triangle + i]));
      const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(ray.from, a)];
      const [p, q] = [cross(ray.along, ac), cross(offset, ab)];
      const [u, v, t] = [dot(offset, p), dot(ray.along, q), dot(ac, q)].map((value) => value / dot(ab, p));
      if (!(u >= 0 && v >= 0 && u + v <= 1 && t > 0 && t < distance)) return;
      distance = t;
      face = part.faceOfVertex[part.triangles[3 * triangle]];
    },
  );
  return face < 0 ? null : { distance, face };
}

/** Of the front layer of points within `radius` of the ray's first `reach`, the one nearest to it; or −1. */
export function castOnPoints(
  { positions, tree }: Points,
  ray: Ray,
  radius: number,
  reach: number,
  isShown: (point: number) => boolean,
): number {
  const met: { point: number; depth: number; aside: number }[] = [];
  searchBoxTree(
    tree,
    (boxes, at) => rayMeetsBox(ray, reach, radius, boxes, at),
    (point) => {
      const offset = subtract(pointAt(positions, point), ray.from);
      const depth = dot(offset, ray.along);
      const aside = Math.hypot(...addScaled(offset, ray.along, -depth));
      if (aside <= radius && depth > 0 && depth < reach && isShown(point)) met.push({ point, depth, aside });
    },
  );
  const front = met.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const layer = met.filter(({ depth }) => depth <= front + 4 * radius);
  return layer.sort((a, b) => a.aside - b.aside)[0]?.point ?? -1;
}

export function forPointsNear(
  { positions, tree }: Points,
  [x, y, z]: Vec3,
  radius: number,
  visit: (point: number, distanceSquared: number) => void,
): void {
  searchBoxTree(
    tree,
    (boxes, at) =>
      Math.max(boxes[at] - x, x - boxes[at + 3]) <= radius &&
      Math.max(boxes[at + 1] - y, y - boxes[at + 4]) <= radius &&
      Math.max(boxes[at + 2] - z, z - boxes[at + 5]) <= radius,
    (point) => {
      const at = 3 * point;
      const squared = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
      if (squared <= radius * radius) visit(point, squared);
    },
  );
}
