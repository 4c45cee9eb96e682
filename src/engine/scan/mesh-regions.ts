import { boundsOf, diagonalOf } from '../geometry/bounds';
import { twiceAreaVectors, type Mesh } from '../geometry/cloud';
import { DEGREE } from '../units';

export const NO_NEIGHBOUR = -1;
const CREASE_COSINE = Math.cos(29 * DEGREE);
/** Shares of the whole area. A smaller region is a speck of a rough mesh; a smaller flat is one facet of a curve. */
const SPECK = 2e-5;
const LEAST_FLAT = 5e-4;

export interface MeshRegions {
  /** By triangle. */
  regionOf: Int32Array;
  areas: Float64Array;
  normals: Float64Array;
  /** Three for each triangle: the one across the edge that starts at each corner. */
  across: Int32Array;
}

/** Divides a welded mesh at its creases, and sets apart the flats that run smoothly into fillets. */
export function findRegions(mesh: Mesh): MeshRegions {
  const { points, triangles } = mesh;
  const normals = twiceAreaVectors(mesh);
  const areas = new Float64Array(triangles.length / 3).map(
    (_, t) => Math.hypot(normals[3 * t], normals[3 * t + 1], normals[3 * t + 2]) / 2,
  );
  normals.forEach((value, i) => (normals[i] = value / (2 * areas[Math.floor(i / 3)] || 1)));
  const across = neighboursOf(mesh);
  const total = areas.reduce((sum, area) => sum + area, 0);
  const isSmooth = (a: number, b: number): boolean =>
    normals[3 * a] * normals[3 * b] +
      normals[3 * a + 1] * normals[3 * b + 1] +
      normals[3 * a + 2] * normals[3 * b + 2] >
    CREASE_COSINE;

  // Float32 files round to about 10⁻⁷ of the coordinates, and text files to six digits.
  const flatness = 2e-6 * diagonalOf(boundsOf(points));
  const isCoplanar = (seed: number, t: number): boolean => {
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      let height = 0;
      for (let axis = 0; axis < 3; axis++) {
        height +=
          normals[3 * seed + axis] *
          (points[3 * triangles[corner] + axis] - points[3 * triangles[3 * seed] + axis]);
      }
      if (Math.abs(height) > flatness) return false;
    }
    return areas[t] === 0 || isSmooth(seed, t);
  };
  const largestFirst = new Uint32Array(areas.length).map((_, t) => t).sort((a, b) => areas[b] - areas[a]);
  const patchOf = flood(across, largestFirst, (seed, _, t) => isCoplanar(seed, t));
  const patchAreas = areasOf(patchOf, areas);

  const isFlat = Uint8Array.from(patchAreas, (area) => +(area > LEAST_FLAT * total));
  across.forEach((other, corner) => {
    const t = Math.floor(corner / 3);
    if (other === NO_NEIGHBOUR || patchOf[other] === patchOf[t] || !isSmooth(t, other)) return;
    const [own, next] = [patchAreas[patchOf[t]], patchAreas[patchOf[other]]];
    // The facets of a curve are of a like size. Two broad flats at a shallow angle seldom are.
    const bothBroad = Math.min(own, next) > 0.02 * total && Math.abs(own - next) > 0.1 * own;
    if (own < 4 * next && !bothBroad) isFlat[patchOf[t]] = 0;
  });
  const regionOf = flood(
    across,
    largestFirst,
    (_, from, t) =>
      patchOf[from] === patchOf[t] || (!isFlat[patchOf[from]] && !isFlat[patchOf[t]] && isSmooth(from, t)),
  );

  const regionAreas = areasOf(regionOf, areas);
  const isSpeck = (t: number): boolean => regionAreas[regionOf[t]] < SPECK * total;
  const settled = [...largestFirst].filter((t) => !isSpeck(t));
  for (const t of settled) {
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      if (across[corner] === NO_NEIGHBOUR || !isSpeck(across[corner])) continue;
      regionOf[across[corner]] = regionOf[t];
      settled.push(across[corner]);
    }
  }
  return { regionOf, areas, normals, across };
}

/** Numbers the groups that grow from each seed in turn. */
function flood(
  across: Int32Array,
  seeds: Uint32Array,
  joins: (seed: number, from: number, to: number) => boolean,
): Int32Array {
  const groupOf = new Int32Array(seeds.length).fill(-1);
  let groups = 0;
  for (const seed of seeds) {
    if (groupOf[seed] >= 0) continue;
    groupOf[seed] = groups;
    const members = [seed];
    for (const from of members) {
      for (let corner = 3 * from; corner < 3 * from + 3; corner++) {
        const to = across[corner];
        if (to === NO_NEIGHBOUR || groupOf[to] >= 0 || !joins(seed, from, to)) continue;
        groupOf[to] = groups;
        members.push(to);
      }
    }
    groups++;
  }
  return groupOf;
}

function areasOf(groupOf: Int32Array, areas: Float64Array): Float64Array {
  const sums = new Float64Array(groupOf.length);
  groupOf.forEach((group, t) => (sums[group] += areas[t]));
  return sums;
}

function neighboursOf({ points, triangles }: Mesh): Int32Array {
  const across = new Int32Array(triangles.length).fill(NO_NEIGHBOUR);
  const endOf = (corner: number): number => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  const unpaired = new Map<number, number>();
  triangles.forEach((start, corner) => {
    const edge = Math.min(start, endOf(corner)) * points.length + Math.max(start, endOf(corner));
    const twin = unpaired.get(edge);
    if (twin === undefined) return void unpaired.set(edge, corner);
    across[corner] = Math.floor(twin / 3);
    across[twin] = Math.floor(corner / 3);
    unpaired.delete(edge);
  });
  return across;
}
