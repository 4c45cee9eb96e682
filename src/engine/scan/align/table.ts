import { centreOf } from '../../geometry/bounds';
import { Hit } from '../../geometry/hit';
import type { Part } from '../../geometry/part';
import { locatorOf } from '../../geometry/part-locator';
import { gatherPoints } from '../../geometry/cloud';
import { principalAxes } from '../../math/principal-axes';
import { median, SIGMA_PER_MAD } from '../../math/statistics';
import { dot, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import { AGREEING_COSINE } from './contacts';
import { countOf, hasNormal, indicesWhere, type OrientedPoints } from './oriented-points';

/** A flat support seen in the scan, in CAD coordinates. */
export interface Table {
  point: Vec3;
  /** Up, towards the part. */
  direction: Vec3;
  /** Half the thickness of its points' layer. */
  band: number;
}

const LEAST_SHARE = 0.01;
const TRIALS = 40;

/** Looks, among the points that lie well clear of the part, for a plane with the whole part on one side of it. */
export function findTable(part: Part, placed: OrientedPoints, clear: number): Table | undefined {
  const locator = locatorOf(part);
  const hit = new Hit();
  const { points, normals } = placed;
  const away = indicesWhere(placed, (i) => {
    if (!hasNormal(placed, i)) return false;
    const [x, y, z] = pointAt(points, i);
    // A face of the part that is bent away stands over its own nominal, and a table's surround does not.
    return !locator.nearest(x, y, z, hit, 3 * clear) || hit.overhang > clear;
  });
  const heightOf = (i: number, point: Vec3, direction: Vec3): number =>
    dot(subtract(pointAt(points, i), point), direction);
  const judges = away.slice(0, 500);
  let best: number[] = [];
  for (const seed of away.slice(0, TRIALS)) {
    const [point, direction] = [pointAt(points, seed), pointAt(normals, seed)];
    const level = judges.filter(
      (i) =>
        Math.abs(heightOf(i, point, direction)) < clear / 2 &&
        Math.abs(dot(pointAt(normals, i), direction)) > AGREEING_COSINE,
    );
    if (level.length > best.length) best = level;
  }
  if (best.length < 12 || (best.length / judges.length) * away.length < LEAST_SHARE * countOf(placed))
    return undefined;

  let table: Table | undefined;
  for (let pass = 0; pass < 3; pass++) {
    const { centre: point, axes } = principalAxes(gatherPoints(points, best));
    const scatter = SIGMA_PER_MAD * median(best.map((i) => Math.abs(heightOf(i, point, axes[2]))));
    const up = dot(subtract(centreOf(part.bounds), point), axes[2]) < 0 ? -1 : 1;
    table = { point, direction: scale(axes[2], up), band: 5 * scatter + 1e-4 * clear };
    best = judges.filter((i) => Math.abs(heightOf(i, point, axes[2])) <= 3 * scatter + 1e-4 * clear);
  }
  return table && supports(table, part, clear / 2) ? table : undefined;
}

export function isOnTable({ point, direction, band }: Table, x: number, y: number, z: number): boolean {
  return (
    Math.abs((x - point[0]) * direction[0] + (y - point[1]) * direction[1] + (z - point[2]) * direction[2]) <=
    band
  );
}

function supports({ point, direction }: Table, part: Part, allowance: number): boolean {
  const { points } = part.mesh;
  for (let i = 0; i < points.length / 3; i++) {
    if (dot(subtract(pointAt(points, i), point), direction) < -allowance) return false;
  }
  return true;
}
