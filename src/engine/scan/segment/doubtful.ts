import type { PointTree } from '../../geometry/point-tree';
import { CONTESTED, type Deviations } from '../deviate';
import { NO_FACE } from '../measured-scan';
import { isSuspect, type ScanStatistics } from './scan-statistics';

export const NEIGHBOURS = 18;
/** In spacings: a point that deviates more is too far off for its neighbours to tell anything about it. */
export const NEIGHBOURLY = 2;

/**
 * The points whose nearest face may not be their own. They come in the tree's order, so that one point's neighbours are
 * still in the cache for the next.
 */
export function doubtfulPoints(
  points: Float64Array,
  { deviations, faces, flags }: Deviations,
  tree: PointTree,
  statistics: ScanStatistics,
  margin: number,
): Uint32Array {
  const isDoubtful = new Uint8Array(faces.length);
  for (let i = 0; i < faces.length; i++) {
    if (faces[i] === NO_FACE) continue;
    if (flags[i] & CONTESTED || isSuspect(statistics, faces[i], deviations[i])) isDoubtful[i] = 1;
    // A small feature can be displaced by more than the margin, and its rim's points then lie nearer to the next face.
    const size = Math.abs(deviations[i]);
    if (size <= margin || size > NEIGHBOURLY * statistics.spacing) continue;
    const found = tree.nearest(points[3 * i], points[3 * i + 1], points[3 * i + 2], NEIGHBOURS);
    for (const other of tree.indices.subarray(0, found)) {
      if (faces[other] !== faces[i] && faces[other] !== NO_FACE) isDoubtful[other] = 1;
    }
  }
  return tree.data.order.filter((i) => isDoubtful[i]);
}
