import { distance, pointAt } from '../math/vec3';
import { BoundarySearch } from './boundary-search';
import { diagonalOf } from './bounds';
import { FaceSurfaces } from './face-surfaces';
import { Hit } from './hit';
import { BOUNDARY_STRIDE, type Part } from './part';
import type { PartIndex } from './part-index';
import { TriangleSearch } from './triangle-search';

/** The gaps are probed at a few places only, so leave room for larger ones between them. */
const SAFETY = 1.5;
// prettier-ignore
const EDGE_MIDDLES = [[0.5, 0], [0, 0.5], [0.5, 0.5]];

/** For each face, how far its triangles may lie from the face itself, or the face from its triangles. */
export function measureSlack(part: Part, index: PartIndex): Float64Array {
  const surfaces = new FaceSurfaces(part);
  const triangles = new TriangleSearch(index.triangles);
  const boundaries = new BoundarySearch(index.boundaries);
  const floor = 1e-6 * diagonalOf(part.bounds);
  return Float64Array.from(part.faces, ({ surface, triangleCount }, face) => {
    if (surface.type === 'facets' || triangleCount === 0) return floor;
    const gaps = [
      sag(part, face, surfaces),
      shortfall(part, face, triangles),
      overshoot(part, face, boundaries),
    ];
    return SAFETY * Math.max(...gaps) + floor;
  });
}

/** How far the triangles lie off the surface. */
function sag(part: Part, face: number, surfaces: FaceSurfaces): number {
  const { surface, firstTriangle, triangleCount } = part.faces[face];
  const { points, triangles } = part.mesh;
  const hit = new Hit();
  const stride = Math.ceil(triangleCount / (surface.type === 'nurbs' ? 300 : 2000));
  let gap = 0;
  for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle += stride) {
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    for (const [s, t] of EDGE_MIDDLES) {
      const mix = (axis: number): number =>
        (1 - s - t) * points[a + axis] + s * points[b + axis] + t * points[c + axis];
      surfaces.seed(triangle, s, t, hit);
      surfaces.project(face, mix(0), mix(1), mix(2), hit);
      gap = Math.max(gap, Math.abs(hit.distance));
    }
  }
  return gap;
}

/** How far the triangles stop short of a convex boundary. */
function shortfall(part: Part, face: number, search: TriangleSearch): number {
  const { boundary } = part.faces[face];
  const count = boundary.length / BOUNDARY_STRIDE;
  let gap = 0;
  for (let segment = 0; segment < count; segment += count > 30 ? 3 : 1) {
    // Golden-ratio steps keep the probes from falling in step with the mesh's vertices.
    const t = (0.5 + 0.618 * segment) % 1;
    const onCurve = (at: number): number =>
      (1 - t) ** 3 * boundary[at] +
      3 * t * (1 - t) * ((1 - t) * boundary[at + 3] + t * boundary[at + 6]) +
      t ** 3 * boundary[at + 9];
    const at = BOUNDARY_STRIDE * segment;
    gap = Math.max(gap, search.gapToFace(face, onCurve(at), onCurve(at + 1), onCurve(at + 2), gap));
  }
  return gap;
}

/** How far the triangles reach past a concave boundary, such as a hole's rim. */
function overshoot(part: Part, face: number, search: BoundarySearch): number {
  const { firstTriangle, triangleCount } = part.faces[face];
  const { points, triangles } = part.mesh;
  const vertexCount = points.length / 3;
  const rim = new Set<number>();
  for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
    const from = triangles[corner];
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (!rim.delete(to * vertexCount + from)) rim.add(from * vertexCount + to);
  }
  const hit = new Hit();
  let gap = 0;
  for (const edge of rim) {
    const from = pointAt(points, Math.floor(edge / vertexCount));
    const to = pointAt(points, edge % vertexCount);
    const reach = distance(from, to) / 2;
    if (reach <= gap) continue;
    const found = search.find(
      face,
      (from[0] + to[0]) / 2,
      (from[1] + to[1]) / 2,
      (from[2] + to[2]) / 2,
      reach,
    );
    if (found && search.radius > gap && !search.describe(hit)) gap = search.radius;
  }
  return gap;
}
