import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { add, cross, distance, length, pointAt, scale, subtract, type Vec3 } from '../math/vec3';

export interface SurfacePoint {
  point: Vec3;
  /** Outward. */
  normal: Vec3;
}

export function cornersOf({ mesh }: Part, triangle: number): Vec3[] {
  return [0, 1, 2].map((corner) => pointAt(mesh.points, mesh.triangles[3 * triangle + corner]));
}

export function twiceAreaVector([a, b, c]: Vec3[]): Vec3 {
  return cross(subtract(b, a), subtract(c, a));
}

export function middleOf(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, [0, 0, 0]), 1 / points.length);
}

export function nearestOnFace(part: Part, face: number, point: Vec3): SurfacePoint {
  const hit = new Hit();
  locatorOf(part).onFace(face, ...point, hit);
  return { point: [hit.x, hit.y, hit.z], normal: [hit.nx, hit.ny, hit.nz] };
}

/** A point of the face that is well clear of its edges: over the centre of the widest circle inside any of its triangles. */
export function pointInside(part: Part, face: number): SurfacePoint {
  const { firstTriangle, triangleCount } = part.faces[face];
  let best = { radius: -1, centre: part.bounds.min };
  for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
    const corners = cornersOf(part, triangle);
    const sides = corners.map((_, i) => distance(corners[(i + 1) % 3], corners[(i + 2) % 3]));
    const perimeter = sides[0] + sides[1] + sides[2];
    const radius = length(twiceAreaVector(corners)) / perimeter;
    if (radius > best.radius) {
      best = {
        radius,
        centre: middleOf(corners.map((corner, i) => scale(corner, (3 * sides[i]) / perimeter))),
      };
    }
  }
  return nearestOnFace(part, face, best.centre);
}
