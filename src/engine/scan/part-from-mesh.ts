import { InputError } from '../errors';
import { Welder } from '../formats/welder';
import { boundsOf, diagonalOf } from '../geometry/bounds';
import { gatherPoints, type Mesh } from '../geometry/cloud';
import type { Face, Part } from '../geometry/part';
import { normalise, pointAt } from '../math/vec3';
import { findRegions, NO_NEIGHBOUR, type MeshRegions } from './mesh-regions';
import { recogniseSurface } from './mesh-surface';

/** Fitting curved shapes takes time, so only the largest regions are tried. */
const MOST_CURVED_FACES = 300;

/** A mesh as the nominal. Its faces are its smooth regions; distances are to its triangles. */
export function partFromMesh(given: Mesh): Part {
  const mesh = welded(given);
  const regions = findRegions(mesh);
  const { regionOf, areas, across } = regions;
  const members: number[][] = [];
  regionOf.forEach((region, t) => areas[t] > 0 && (members[region] ??= []).push(t));
  const groups = members.filter(Boolean);
  if (groups.length === 0)
    throw new InputError('The mesh has no triangle with any area, so it cannot be the nominal.');
  const faceOfRegion = new Map(groups.map((group, face) => [regionOf[group[0]], face]));
  const groupAreas = groups.map((group) => group.reduce((sum, t) => sum + areas[t], 0));
  const leastCurved = groupAreas.toSorted((a, b) => b - a)[MOST_CURVED_FACES] ?? 0;
  const tolerance = 1e-5 * diagonalOf(boundsOf(mesh.points));

  const sources: number[] = [];
  const normals: number[] = [];
  const triangles: number[] = [];
  const edgeEnds: number[] = [];
  const faces = groups.map((group, face): Face => {
    const firstTriangle = triangles.length / 3;
    const own = ownVertices(mesh, regions, group);
    for (const corner of own.corners) triangles.push(sources.length + corner);
    for (const source of own.sources) sources.push(source);
    for (const component of own.normals) normals.push(component);

    const neighbours = new Set<number>();
    for (const t of group) {
      for (let corner = 0; corner < 3; corner++) {
        const other = across[3 * t + corner];
        const next = other === NO_NEIGHBOUR ? undefined : faceOfRegion.get(regionOf[other]);
        if (next === face) continue;
        if (next !== undefined) neighbours.add(next);
        if (next === undefined || next > face)
          edgeEnds.push(mesh.triangles[3 * t + corner], mesh.triangles[3 * t + ((corner + 1) % 3)]);
      }
    }
    return {
      ...recogniseSurface(
        gatherPoints(mesh.points, own.sources),
        own.normals,
        tolerance,
        groupAreas[face] > leastCurved,
      ),
      area: groupAreas[face],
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
