import { boundsOf, type Bounds } from '../geometry/bounds';
import { add, cross, dot, length, pointAt, scale, subtract, type Vec3 } from '../math/vec3';
import type { Sheet } from './sheet';

export function cornersOf({ points, triangles }: Sheet, triangle: number): [Vec3, Vec3, Vec3] {
  const at = 3 * triangle;
  return [
    pointAt(points, triangles[at]),
    pointAt(points, triangles[at + 1]),
    pointAt(points, triangles[at + 2]),
  ];
}

export interface Ray {
  from: Vec3;
  direction: Vec3;
}

/** Rays out of the fronts of the sheets' triangles, spread evenly by area. */
export function raysFrom(sheets: readonly Sheet[], count: number): Ray[] {
  const spacing = sheets.reduce((sum, { area }) => sum + area, 0) / count;
  const rays: Ray[] = [];
  let due = spacing / 2;
  for (const sheet of sheets) {
    for (let triangle = 0; 3 * triangle < sheet.triangles.length; triangle++) {
      const [a, b, c] = cornersOf(sheet, triangle);
      const normal = cross(subtract(b, a), subtract(c, a));
      for (due -= length(normal) / 2; due < 0 && rays.length < count; due += spacing) {
        // The skew keeps a ray from running along the faces and through the edges of a square part.
        const direction = add(scale(normal, 1 / length(normal)), [0.0731, 0.0417, 0.0593]);
        rays.push({ from: scale(add(add(a, b), c), 1 / 3), direction });
      }
    }
  }
  return rays;
}

/** Counts crossings by brute force within each sheet's box: it is asked for a few rays a shell. */
export class RayTarget {
  private readonly boxes: Bounds[];

  constructor(private readonly sheets: readonly Sheet[]) {
    this.boxes = sheets.map(({ points }) => boundsOf(points));
  }

  /** How many triangles the ray's line crosses ahead of its start, and how many behind. */
  crossings({ from, direction }: Ray): { ahead: number; behind: number } {
    const counts = { ahead: 0, behind: 0 };
    this.sheets.forEach((sheet, i) => {
      if (!meetsBox(from, direction, this.boxes[i])) return;
      for (let triangle = 0; 3 * triangle < sheet.triangles.length; triangle++) {
        const [a, b, c] = cornersOf(sheet, triangle).map((corner) => subtract(corner, from));
        const turns = [cross(a, b), cross(b, c), cross(c, a)].map((normal) => dot(normal, direction));
        if (!turns.every((turn) => turn > 0) && !turns.every((turn) => turn < 0)) continue;
        const reach = dot(a, cross(b, c)) / (turns[0] + turns[1] + turns[2]);
        if (Math.abs(reach) > 1e-6 * length(a)) counts[reach > 0 ? 'ahead' : 'behind']++;
      }
    });
    return counts;
  }
}

function meetsBox(from: Vec3, direction: Vec3, { min, max }: Bounds): boolean {
  let [enter, leave] = [-Infinity, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const [a, b] = [(min[axis] - from[axis]) / direction[axis], (max[axis] - from[axis]) / direction[axis]];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave + 1e-9 * Math.abs(leave);
}
