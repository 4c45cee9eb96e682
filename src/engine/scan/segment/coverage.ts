import type { Part } from '../../geometry/part';
import type { PointTree } from '../../geometry/point-tree';
import { byArea, sampleTriangles } from '../../geometry/sample-surface';
import { seededRandom } from '../../math/random';
import type { ScanStatistics } from './scan-statistics';

const PROBES = 4000;
const NEIGHBOURS = 8;
/** In spacings: a place this close to a point is covered, and so is one that points this far off stand all round. */
const CLOSE = 1.5;
const SURROUNDED = 6;

/** The share of each face's area that the scan covers, from probes spread over the face. */
export function faceCoverage(
  part: Part,
  points: Float64Array,
  faces: Int32Array,
  tree: PointTree,
  { spacing, medians }: ScanStatistics,
  slack: Float64Array,
): Float64Array {
  const shareOf = byArea(part, PROBES);
  const fewest = Math.max(8, Math.min(60, PROBES / part.faces.length));
  const probes = sampleTriangles(part, (face) => Math.max(fewest, shareOf(face)), seededRandom(5));
  const tried = new Float64Array(part.faces.length);
  const covered = new Float64Array(part.faces.length);
  probes.faces.forEach((face, i) => {
    const [x, y, z] = [0, 1, 2].map(
      (axis) => probes.points[3 * i + axis] + medians[face] * probes.normals[3 * i + axis],
    );
    const [nx, ny, nz] = probes.normals.subarray(3 * i, 3 * i + 3);
    const found = tree.nearest(x, y, z, NEIGHBOURS, SURROUNDED * spacing + slack[face]);
    let [least, own, sumX, sumY, sumZ] = [Infinity, 0, 0, 0, 0];
    for (const point of tree.indices.subarray(0, found)) {
      if (faces[point] !== face) continue;
      const [dx, dy, dz] = [points[3 * point] - x, points[3 * point + 1] - y, points[3 * point + 2] - z];
      const height = dx * nx + dy * ny + dz * nz;
      const aside = Math.sqrt(Math.max(1e-30, dx * dx + dy * dy + dz * dz - height * height));
      least = Math.min(least, aside);
      own++;
      sumX += (dx - height * nx) / aside;
      sumY += (dy - height * ny) / aside;
      sumZ += (dz - height * nz) / aside;
    }
    tried[face]++;
    if (least <= CLOSE * spacing || (own >= 3 && Math.hypot(sumX, sumY, sumZ) < 0.55 * own)) covered[face]++;
  });
  return covered.map((count, face) => count / (tried[face] || 1));
}
