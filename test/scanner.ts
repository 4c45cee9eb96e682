// Scans with known answers: each point's face and planted deviation, and the pose.
import { centreOf, diagonalOf } from '../src/engine/geometry/bounds';
import type { Part } from '../src/engine/geometry/part';
import { sampleSurface } from '../src/engine/geometry/sample-surface';
import { gaussian, randomRigid, seededRandom } from '../src/engine/math/random';
import { compose, IDENTITY, invert, move, moveAll, type Rigid } from '../src/engine/math/rigid';
import { addScaled, distance, dot, pointAt, type Vec3 } from '../src/engine/math/vec3';

export interface Staging {
  seed?: number;
  count?: number;
  noise?: number;
  fault?: (point: Vec3, face: number) => number;
  keep?: (point: Vec3, normal: Vec3, face: number) => boolean;
  /** Shares of the part's point count. The table lies `tableGap` below the part. */
  table?: number;
  tableGap?: number;
  strays?: number;
  /** More points that are not of the part, in CAD coordinates. */
  clutter?: ArrayLike<number>;
  /** How far from the origin the scan may lie; 0 leaves it in the CAD's frame. */
  far?: number;
}

export const seenFrom = (direction: Vec3) => (_: Vec3, normal: Vec3) =>
  dot(normal, direction) > 0.15 * Math.hypot(...direction);

export function stageScan(part: Part, staging: Staging = {}) {
  const { seed = 1, count = 20_000, noise = 0, table = 0, tableGap = 0, strays = 0, far = 500 } = staging;
  const random = seededRandom(seed);
  const sample = sampleSurface(part, count, random);
  const [points, normals, faces, deviations]: number[][] = [[], [], [], []];
  sample.faces.forEach((face, i) => {
    const [point, normal] = [pointAt(sample.points, i), pointAt(sample.normals, i)];
    if (staging.keep && !staging.keep(point, normal, face)) return;
    deviations.push((staging.fault?.(point, face) ?? 0) + noise * gaussian(random));
    points.push(...addScaled(point, normal, deviations.at(-1)!));
    normals.push(...normal);
    faces.push(face);
  });

  const { min, max } = part.bounds;
  const pad = 0.3 * diagonalOf(part.bounds);
  const about = (axis: number) =>
    centreOf(part.bounds)[axis] + (random() - 0.5) * (max[axis] - min[axis] + 2 * pad);
  for (let i = 0; i < table * faces.length; i++)
    points.push(about(0), about(1), min[2] - tableGap + noise * gaussian(random));
  for (let i = 0; i < strays * faces.length; i++) points.push(about(0), about(1), about(2));
  for (const value of Array.from(staging.clutter ?? [])) points.push(value);

  const cadToScan = far > 0 ? randomRigid(random, far) : IDENTITY;
  const cloud = { points: moveAll(cadToScan, points) };
  return {
    view: { name: 'scan', cloud, unitsStated: false },
    normals: Float32Array.from(moveAll({ ...cadToScan, translation: [0, 0, 0] }, normals)),
    scanToCad: invert(cadToScan),
    /** Of the part's points, which come first. */
    faces,
    deviations,
  };
}

/** How far apart two poses of a scan put any point of the part. */
export function poseError(part: Part, found: Rigid, truth: Rigid) {
  const error = compose(found, invert(truth));
  let worst = 0;
  for (let i = 0; i < part.mesh.points.length / 3; i++) {
    const point = pointAt(part.mesh.points, i);
    worst = Math.max(worst, distance(point, move(error, point)));
  }
  return worst;
}
