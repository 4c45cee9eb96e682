import { Hit } from '../geometry/hit';
import type { PartLocator } from '../geometry/part-locator';
import { sampleIndices, seededRandom } from '../math/random';
import { move, rotate } from '../math/rigid';
import { dot, pointAt, scale, type Vec3 } from '../math/vec3';
import type { Alignment } from '../scan/alignment';
import type { NormalOf } from '../scan/segment/thin-walls';
import { sidesAt } from '../scan/segment/walls';
import type { View } from './measurement';

/** Files often hold normals that were estimated with no regard to side. Those are not used. */
const LEAST_CONSISTENT = 0.85;

/** The files' normals, in CAD coordinates and pointing outward, by index among all views' points. */
export function outwardNormals(
  locator: PartLocator,
  views: View[],
  alignments: Alignment[],
  reach: number,
): NormalOf {
  const hit = new Hit();
  const readers = views.map(({ cloud: { points, normals } }, view): NormalOf => {
    if (!normals) return () => undefined;
    const { scanToCad } = alignments[view];
    const normalAt = (i: number): Vec3 => rotate(scanToCad.rotation, pointAt(normals, i));
    let [outward, seen] = [0, 0];
    for (const i of sampleIndices(points.length / 3, 500, seededRandom(8))) {
      const point = move(scanToCad, pointAt(points, i));
      if (!locator.nearest(...point, hit, reach)) continue;
      // At a thin wall, the nearest face may well be the wrong one.
      const weight = sidesAt(locator, ...point, reach) ? 0.01 : 1;
      const cosine = dot(normalAt(i), [hit.nx, hit.ny, hit.nz]);
      if (Math.abs(cosine) > 0.5) seen += weight;
      if (cosine > 0.5) outward += weight;
    }
    const sign = outward > LEAST_CONSISTENT * seen ? 1 : outward < (1 - LEAST_CONSISTENT) * seen ? -1 : 0;
    return (i) => {
      const normal = scale(normalAt(i), sign);
      return dot(normal, normal) > 0.5 ? normal : undefined;
    };
  });
  return (point) => {
    let view = 0;
    for (; point >= views[view].cloud.points.length / 3; view++) point -= views[view].cloud.points.length / 3;
    return readers[view](point);
  };
}
