import { gatherPoints } from '../../geometry/cloud';
import { PointTree } from '../../geometry/point-tree';
import { principalAxes } from '../../math/principal-axes';
import { sampleIndices, seededRandom } from '../../math/random';
import { median, quantile } from '../../math/statistics';
import { dot, pointAt, subtract } from '../../math/vec3';
import { LocalSurface } from '../local-surface';
import { choose, hasNormal, indicesWhere, type OrientedPoints } from './oriented-points';

/** What alignment uses of a scan. Points are drawn by index, so the sample is the same in any pose. */
export interface ScanSample {
  /** A fair sample of all points, in random order. */
  many: Float64Array;
  tree: PointTree;
  /** The first of `many`, without the strays. */
  surface: OrientedPoints;
  /** A point of `many` that has too few neighbours within this radius is a stray. */
  crowdRadius: number;
  /** The diagonal of a box about nearly all of `surface`. */
  size: number;
}

const MANY = 40_000;
const WITH_NORMALS = 8000;
const NEIGHBOURS = 14;
const MAX_THICKNESS = 0.12;

export function sampleScan(points: Float64Array): ScanSample {
  const many = gatherPoints(points, sampleIndices(points.length / 3, MANY, seededRandom(1)));
  const tree = new PointTree(many);
  const local = new LocalSurface(many);
  const count = Math.min(WITH_NORMALS, many.length / 3);
  const all = { points: many.slice(0, 3 * count), normals: new Float64Array(3 * count) };
  const radii = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    for (const wanted of [NEIGHBOURS, 4 * NEIGHBOURS]) {
      const found = tree.nearest(many[3 * i], many[3 * i + 1], many[3 * i + 2], wanted);
      radii[i] = Math.sqrt(tree.squaredDistances[found - 1]);
      local.fitPlane(tree.indices, found);
      if (local.breadth < 0.08) continue;
      if (found >= NEIGHBOURS && local.thickness < MAX_THICKNESS)
        all.normals.set([local.nx, local.ny, local.nz], 3 * i);
      break;
    }
  }
  const smooth = indicesWhere(all, (i) => hasNormal(all, i));
  // So few points, as from a touch probe, show no surface: every one counts, and none has a normal.
  const isSparse = smooth.length < Math.max(150, 0.15 * count);
  if (isSparse) all.normals.fill(0);
  const typical = isSparse ? Infinity : median(smooth.map((i) => radii[i]));
  const surface = choose(
    all,
    indicesWhere(all, (i) => radii[i] <= (hasNormal(all, i) ? 5 : 2) * typical),
  );
  return { many, tree, surface, crowdRadius: 2 * typical, size: sizeOf(surface.points) };
}

export function isStray({ many, tree, crowdRadius }: ScanSample, i: number): boolean {
  if (crowdRadius === Infinity) return false;
  return tree.nearest(many[3 * i], many[3 * i + 1], many[3 * i + 2], NEIGHBOURS, crowdRadius) < NEIGHBOURS;
}

export function sizeOf(points: Float64Array): number {
  const count = Math.min(2000, points.length / 3);
  const { centre, axes } = principalAxes(points, count);
  const extents = axes.map((axis) => {
    const along = Array.from({ length: count }, (_, i) => dot(subtract(pointAt(points, i), centre), axis));
    return quantile(along, 0.995) - quantile(along, 0.005);
  });
  return Math.hypot(...extents);
}
