import type { Part } from '../geometry/part';
import { sampleSurface } from '../geometry/sample-surface';
import { unwatched, type Job } from '../job';
import { seededRandom } from '../math/random';
import { pointAt } from '../math/vec3';
import type { MeasuredScan } from '../scan/measured-scan';
import type { ThicknessKind } from './review';
import { WallGauge } from './wall-gauge';

/** Walls measured at places that are spread evenly over the nominal. NaN is "not known". */
export interface Thickness extends Record<ThicknessKind, Float32Array> {
  points: Float64Array;
  faces: Int32Array;
  /** √(area per place). */
  spacing: number;
  /** The places of the least values, or −1. Only sides within 30° of parallel count: any sharp edge thins to nothing. */
  thinnest: { nominal: number; scanned: number };
  /** The share of the surface that has a scanned thickness. */
  seen: number;
}

const PLACES = 80_000;
const NEARLY_PARALLEL = Math.cos(Math.PI / 6);

export async function thicknessOf(
  part: Part,
  scan: MeasuredScan | null,
  job: Job = unwatched,
  wanted = PLACES,
): Promise<Thickness> {
  await job.progress('Measuring walls', 0);
  const { points, normals, faces } = sampleSurface(part, wanted, seededRandom(1));
  const gauge = new WallGauge(part, scan);
  const count = faces.length;
  const [nominal, scanned, difference] = [0, 1, 2].map(() => new Float32Array(count));
  const thinnest = { nominal: -1, scanned: -1 };
  const least = { nominal: Infinity, scanned: Infinity };
  for (let i = 0; i < count; i++) {
    if (i % 2048 === 0) await job.progress('Measuring walls', i / count);
    const wall = gauge.at(pointAt(points, i), pointAt(normals, i), faces[i]);
    [nominal[i], scanned[i], difference[i]] = [wall.nominal, wall.scanned, wall.scanned - wall.nominal];
    if (!(wall.squareness > NEARLY_PARALLEL)) continue;
    for (const kind of ['nominal', 'scanned'] as const)
      if (wall[kind] < least[kind]) [least[kind], thinnest[kind]] = [wall[kind], i];
  }
  const area = part.faces.reduce((sum, face) => sum + face.area, 0);
  const seen = scanned.filter(Number.isFinite).length / count;
  return { points, faces, spacing: Math.sqrt(area / count), nominal, scanned, difference, thinnest, seen };
}

/** The places as a perfect scan, for what paints a part from one. */
export function placesOf({ points, faces, spacing }: Thickness): MeasuredScan {
  return { points, faces, spacing, deviations: new Float64Array(faces.length), coverage: new Float64Array() };
}
