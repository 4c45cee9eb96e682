import type { Hit } from '../geometry/hit';
import type { PartLocator } from '../geometry/part-locator';
import { isOnTable, type Table } from './align/table';
import { NO_FACE } from './measured-scan';

/** Flags: another face is nearly as near; the nearest point is on the face's edge. */
export const CONTESTED = 1;
export const OVERHANGS = 2;

/** Two faces are the sides of a wall or a slot when their normals' cosine is below this. */
export const OPPOSED_COSINE = -0.8;

export interface DeviateInput {
  /** In CAD coordinates. */
  points: Float64Array;
  /** A point farther than this is not of the part. */
  reach: number;
  /** A face that is less than this farther than the nearest may be the point's own. */
  margin: number;
  /** Each view's table, and the index at which the view's points end. */
  views: { end: number; table?: Table }[];
}

/** Each point against its nearest face. */
export interface Deviations {
  deviations: Float64Array;
  faces: Int32Array;
  flags: Uint8Array;
}

export function deviator(
  locator: PartLocator,
  input: DeviateInput,
): (from: number, to: number) => Deviations {
  const { points, reach, margin, views } = input;
  const { hits } = locator;
  return (from, to) => {
    const deviations = new Float64Array(to - from).fill(NaN);
    const faces = new Int32Array(to - from).fill(NO_FACE);
    const flags = new Uint8Array(to - from);
    for (let i = from, view = 0; i < to; i++) {
      while (i >= views[view].end) view++;
      const x = points[3 * i];
      const y = points[3 * i + 1];
      const z = points[3 * i + 2];
      const count = locator.near(x, y, z, margin, reach);
      const { table } = views[view];
      if (count === 0 || (table && isOnTable(table, x, y, z) && !standsOn(table, hits[0]))) continue;
      deviations[i - from] = hits[0].distance;
      faces[i - from] = hits[0].face;
      // Between the facets of a curved mesh every point off the surface overhangs a little.
      if (hits[0].overhang > 0.3 * Math.abs(hits[0].distance)) flags[i - from] = OVERHANGS | CONTESTED;
      for (let k = 1; k < count; k++)
        if (hits[k].facing(hits[0]) > OPPOSED_COSINE) flags[i - from] |= CONTESTED;
    }
    return { deviations, faces, flags };
  };
}

/** Whether a point at the table's level is on a wall that rises from it. A face that lies on the table cannot be seen. */
function standsOn({ direction, band }: Table, hit: Hit): boolean {
  const facesDown = hit.nx * direction[0] + hit.ny * direction[1] + hit.nz * direction[2] < -0.9;
  return !facesDown && hit.overhang === 0 && Math.abs(hit.distance) < band;
}
