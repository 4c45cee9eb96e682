import type { Part } from '../../../engine/geometry/part';
import { sampleSurface } from '../../../engine/geometry/sample-surface';
import { gaussian, seededRandom } from '../../../engine/math/random';
import { addScaled, dot, pointAt, type Vec3 } from '../../../engine/math/vec3';
import { emptyPlan, type Characteristic, type Plan } from '../../../engine/plan/plan';
import type { MeasuredScan } from '../../../engine/scan/measured-scan';
import type { Point } from '../../../engine/vision/plane';
import { PLATE } from './parts';

/** How far the made part stands out from the model, at a point with this outward normal. */
export type Relief = (point: Vec3, normal: Vec3) => number;

/** A scene as Inspect takes it. */
export interface Scanned {
  points: Float64Array;
  plan?: Plan;
}

export interface Scanning {
  count: number;
  noise?: number;
  seed?: number;
  /** Adds each face's corners, which no scanner hits, so that the values are those of the geometry itself. */
  corners?: boolean;
}

/** Enough for Inspect to find the faces by itself. */
export const FULL_SCAN: Scanning = { count: 60_000 };
export const EXACT_SCAN: Scanning = { count: 1500, corners: true };

/** A scan of the made part, as it is after alignment and segmentation. */
export function madeScan(part: Part, relief: Relief, scanning: Scanning): MeasuredScan {
  const { count, noise = 0, seed = 1, corners } = scanning;
  const random = seededRandom(seed);
  const [points, deviations, faces]: number[][] = [[], [], []];
  const take = (face: number, point: Vec3, normal: Vec3): void => {
    const height = relief(point, normal) + noise * gaussian(random);
    points.push(...addScaled(point, normal, height));
    deviations.push(height);
    faces.push(face);
  };
  const sample = sampleSurface(part, count, random);
  sample.faces.forEach((face, i) => take(face, pointAt(sample.points, i), pointAt(sample.normals, i)));
  const { mesh } = part;
  for (const [face, { firstTriangle, triangleCount }] of corners ? part.faces.entries() : []) {
    for (const i of new Set(mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))))
      take(face, pointAt(mesh.points, i), pointAt(mesh.normals, i));
  }
  return {
    points: Float64Array.from(points),
    deviations: Float64Array.from(deviations),
    faces: Int32Array.from(faces),
    spacing: Math.sqrt(part.faces.reduce((sum, { area }) => sum + area, 0) / count),
    coverage: new Float64Array(part.faces.length).fill(1),
  };
}

/** Which of the plate's holes a point is on, or −1. */
export const holeAt = ([x, y]: Vec3, [, , up]: Vec3): number =>
  PLATE.holes.findIndex(([hx, hy]) => Math.abs(up) < 0.5 && Math.hypot(x - hx, y - hy) < PLATE.holeSize);

/** The relief of a hole of the plate that is moved and grown: exactly to that circle, along the nominal normal. */
export function boredRelief([x, y]: Point, growth: number, normal: Vec3): number {
  const along = dot([x, y, 0], normal);
  const asideSquared = x * x + y * y - along * along;
  return PLATE.holeSize / 2 + along - Math.sqrt(((PLATE.holeSize + growth) / 2) ** 2 - asideSquared);
}

/** A plan for the plate. `datums` names the features that A, B and C are. */
export function platePlan(datums: string[], characteristics: Characteristic[], filter?: number): Plan {
  const { holes, holeSize, length, width, height } = PLATE;
  const onHoles = holes.map(([x, y]): Vec3 => [x, y + holeSize / 2, height / 2]);
  return {
    ...emptyPlan('ASME'),
    settings: { filter: filter || 'none' },
    features: {
      bottom: { at: [[length / 2, width / 2, 0]] },
      top: { at: [[length / 2, width / 2, height]] },
      'long side': { at: [[length / 2, 0, height / 2]] },
      'short side': { at: [[0, width / 2, height / 2]] },
      hole: { at: [onHoles[2]] },
      holes: { at: onHoles },
    },
    datums: Object.fromEntries(datums.map((feature, i) => ['ABC'[i], feature])),
    characteristics,
  };
}
