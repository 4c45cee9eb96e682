import { InputError } from '../errors';
import { Welder } from '../formats/welder';
import { boundsOf, diagonalOf } from '../geometry/bounds';
import { gatherPoints, type Mesh } from '../geometry/cloud';
import type { Face, Part } from '../geometry/part';
import { normalise, pointAt } from '../math/vec3';
import { MeshDivider } from './divide-mesh';
import { findRegions, NO_NEIGHBOUR, type MeshRegions } from './mesh-regions';

/** Fitting curved shapes takes time, so only the largest regions are tried. */
const MOST_CURVED_FACES = 1000;

/** A mesh as the nominal. Its faces are the primitives that it was made from, and the smooth rest; distances are to its triangles. */
export function partFromMesh(given: Mesh): Part {
  const mesh = welded(given);
  const regions = findRegions(mesh);
  const { regionOf, areas, across } = regions;
  const members: number[][] = [];
  regionOf.forEach((region, t) => areas[t] > 0 && (members[region] ??= []).push(t));
  const groups = members.filter(Boolean);
  if (groups.length === 0)
    throw new InputError('The mesh has no triangle with any area, so it cannot be the nominal.');
  const areaOf = (group: number[]): number => group.reduce((sum, t) => sum + areas[t], 0);
  const leastCurved = groups.map(areaOf).sort((a, b) => b - a)[MOST_CURVED_FACES] ?? 0;
  const divider = new MeshDivider(mesh, regions, 1e-5 * diagonalOf(boundsOf(mesh.points)));
  const divided = divider.merge(
    groups.flatMap((group) => divider.divide(group, areaOf(group) > leastCurved)),
  );
  const faceOf = new Int32Array(areas.length).fill(NO_NEIGHBOUR);
  divided.forEach((each, face) => each.triangles.forEach((t) => (faceOf[t] = face)));

  const sources: number[] = [];
  const normals: number[] = [];
  const triangles: number[] = [];
  const edgeEnds: number[] = [];
  const faces = divided.map(({ triangles: group, surface, sense }, face): Face => {
    const firstTriangle = triangles.length / 3;
    const own = ownVertices(mesh, regions, group);
    for (const corner of own.corners) triangles.push(sources.length + corner);
    for (const source of own.sources) sources.push(source);
    for (const component of own.normals) normals.push(component);

    const neighbours = new Set<number>();
    for (const t of group) {
      for (let corner = 0; corner < 3; corner++) {
        const other = across[3 * t + corner];
        const next = other === NO_NEIGHBOUR ? NO_NEIGHBOUR : faceOf[other];
        if (next === face) continue;
        if (next !== NO_NEIGHBOUR) neighbours.add(next);
        if (next === NO_NEIGHBOUR || next > face)
          edgeEnds.push(mesh.triangles[3 * t + corner], mesh.triangles[3 * t + ((corner + 1) % 3)]);
      }
    }
    return {
      surface,
      sense,
      area: areaOf(group),
      neighbours: [...neighbours],
      firstTriangle,
      triangleCount: group.length,
      boundary: new Float64Array(0),
    };
  });

  const points = gatherPoints(mesh.points, sources);
  const parameters = new Float64Array(2 * sources.length);
  return {
    kind: 'mesh',
    faces,
    mesh: { points, normals: Float32Array.from(normals), triangles: Uint32Array.from(triangles), parameters },
    edges: gatherPoints(mesh.points, edgeEnds),
    bounds: boundsOf(points),
  };
}

/** PLY and OBJ files repeat a vertex wherever its colour or normal changes. */
function welded({ points, triangles }: Mesh): Mesh {
  const welder = new Welder('The mesh');
  const corners = triangles.map((vertex) =>
    welder.indexOf(points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]),
  );
  return { points: welder.points.finish(), triangles: corners };
}

/** A region's vertices, numbered from 0, with normals that do not blend across its rim. */
function ownVertices(
  mesh: Mesh,
  regions: MeshRegions,
  group: number[],
): { sources: number[]; corners: number[]; normals: Float64Array } {
  const numbers = new Map<number, number>();
  const corners: number[] = [];
  const sums: number[] = [];
  for (const t of group) {
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      if (!numbers.has(mesh.triangles[corner])) {
        numbers.set(mesh.triangles[corner], numbers.size);
        sums.push(0, 0, 0);
      }
      const vertex = numbers.get(mesh.triangles[corner])!;
      corners.push(vertex);
      for (let axis = 0; axis < 3; axis++)
        sums[3 * vertex + axis] += regions.areas[t] * regions.normals[3 * t + axis];
    }
  }
  const normals = new Float64Array(sums.length);
  for (let vertex = 0; vertex < numbers.size; vertex++)
    normals.set(normalise(pointAt(sums, vertex)), 3 * vertex);
  return { sources: [...numbers.keys()], corners, normals };
}
