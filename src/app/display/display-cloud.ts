import { centreOf, diagonalOf, type Bounds } from '../../engine/geometry/bounds';
import { gatherPoints } from '../../engine/geometry/cloud';
import { sampleIndices, seededRandom } from '../../engine/math/random';
import { median, quantile } from '../../engine/math/statistics';
import { pointAt, subtract, type Vec3 } from '../../engine/math/vec3';
import type { MeasuredScan } from '../../engine/scan/measured-scan';
import { buildBoxTree, type BoxTree } from './box-tree';
import { discsOf } from './discs';
import { outermost } from './outermost';
import { forPointsNear } from './pick';
import { recentre } from './recentre';

/** A cloud as the 3D view draws and picks it. Points keep their order, and are relative to `origin`. */
export interface DisplayCloud {
  origin: Vec3;
  /** Of all but the farthest strays. */
  bounds: Bounds;
  outermost: Vec3[];
  positions: Float32Array;
  spacing: number;
  tree: BoxTree;
  /** For a cloud that is seen by itself, with no part to give it shape. */
  discs: Int8Array | null;
  /** Null until the cloud is measured against a part. */
  paint: Paint | null;
  /** 1 for each point that is neither drawn nor picked. */
  hidden?: Uint8Array;
}

export interface Paint {
  deviations: Float32Array;
  /** What colours the part, if not the deviations. It may be `UNPAINTED`. */
  values?: Float32Array;
  /** A face, `NO_FACE` where it is undecided, or `STRAY`. */
  faces: Float32Array;
  /** The points that are not of the part. */
  strays: Uint32Array;
  /** A fair sample of the deviations, in rising order. */
  sample: Float32Array;
}

export const STRAY = -2;
export const UNPAINTED = 1e30;
const SAMPLE_SIZE = 50_000;

export function displayCloud(points: Float64Array): DisplayCloud {
  const bounds = coreBounds(points);
  const cloud = indexed(points, bounds, centreOf(bounds));
  const spacing = estimateSpacing(cloud);
  return { ...cloud, spacing, discs: discsOf(cloud.positions, spacing), paint: null };
}

export function hiding(cloud: DisplayCloud, points?: Uint32Array): DisplayCloud {
  if (!points?.length) return cloud;
  const hidden = new Uint8Array(cloud.positions.length / 3);
  for (const point of points) hidden[point] = 1;
  const paint = cloud.paint && {
    ...cloud.paint,
    strays: cloud.paint.strays.filter((point) => !hidden[point]),
  };
  return { ...cloud, paint, hidden };
}

export function displayMeasuredScan(scan: MeasuredScan, origin: Vec3): DisplayCloud {
  const deviations = new Float32Array(scan.deviations);
  const faces = new Float32Array(scan.faces);
  const sample = Float32Array.from(sampleOf(faces.length, SAMPLE_SIZE), (point) => deviations[point]);
  const strays: number[] = [];
  for (let point = 0; point < faces.length; point++) {
    if (!Number.isNaN(deviations[point])) continue;
    // Shaders cannot be trusted to keep a NaN.
    deviations[point] = 0;
    faces[point] = STRAY;
    strays.push(point);
  }
  const paint = {
    deviations,
    faces,
    strays: Uint32Array.from(strays),
    sample: sample.filter(Number.isFinite).sort(),
  };
  const cloud = indexed(scan.points, coreBounds(scan.points), origin);
  return { ...cloud, spacing: scan.spacing > 0 ? scan.spacing : estimateSpacing(cloud), discs: null, paint };
}

type IndexedCloud = Omit<DisplayCloud, 'spacing' | 'discs' | 'paint'>;

function indexed(points: Float64Array, bounds: Bounds, origin: Vec3): IndexedCloud {
  const positions = recentre(points, origin);
  const core = { min: subtract(bounds.min, origin), max: subtract(bounds.max, origin) };
  const sample = Array.from(sampleOf(points.length / 3, 2000), (point) => pointAt(points, point));
  const inCore = sample.filter((point) =>
    point.every((value, axis) => value >= bounds.min[axis] && value <= bounds.max[axis]),
  );
  return {
    origin,
    bounds,
    outermost: outermost(inCore.length > 100 ? inCore : sample),
    positions,
    tree: buildBoxTree(positions, core),
  };
}

const sampleOf = (count: number, wanted: number): Uint32Array =>
  sampleIndices(count, wanted, seededRandom(1));

function coreBounds(points: Float64Array): Bounds {
  const sample = gatherPoints(points, sampleOf(points.length / 3, 5000));
  const [x, y, z] = [0, 1, 2].map((axis) => sample.filter((_, i) => i % 3 === axis));
  const corner = (share: number): Vec3 => [quantile(x, share), quantile(y, share), quantile(z, share)];
  return { min: corner(0.003), max: corner(0.997) };
}

/** √(area per point), from how many points a disc about a typical point holds. */
function estimateSpacing(cloud: IndexedCloud): number {
  const count = cloud.positions.length / 3;
  const radius = (2 * (diagonalOf(cloud.bounds) || 1)) / Math.sqrt(count);
  const held = Array.from(sampleOf(count, 101), (point) => {
    let near = 0;
    forPointsNear(cloud, pointAt(cloud.positions, point), radius, () => near++);
    return near;
  });
  return Math.min(radius * Math.sqrt(Math.PI / median(held)), diagonalOf(cloud.bounds) / 50 || 1);
}
