import type { Bounds } from './bounds';
import type { Mesh } from './cloud';
import type { Surface } from './surface';

/** The nominal part: plain data in millimetres, which can be cached and sent to a worker. A face's id is its index. */
export interface Part {
  /** A `cad` part is measured to its faces' exact surfaces, and a `mesh` part to its triangles. */
  kind: 'cad' | 'mesh';
  faces: Face[];
  mesh: PartMesh;
  /** The edges to draw: two points (six numbers) for each straight piece. */
  edges: Float64Array;
  bounds: Bounds;
}

/** The faces' triangles, face after face. No vertex belongs to two faces. */
export interface PartMesh extends Mesh {
  /** The outward normal at each vertex. */
  normals: Float32Array;
  /** u, v of each vertex on its face's surface; meaningful on NURBS faces only. */
  parameters: Float64Array;
}

export interface Face {
  surface: Surface;
  /** 1 where the surface's natural normal points out of the material (a pin), −1 where it points in (a hole). */
  sense: 1 | -1;
  area: number;
  /** The faces that share an edge with this one. */
  neighbours: number[];
  firstTriangle: number;
  triangleCount: number;
  /**
   * The trimming curves as cubic Bézier segments, `BOUNDARY_STRIDE` numbers each: four control points, then the outward
   * normal at the start and at the end. Seen from outside, the face lies to a segment's left. Seams and poles are not
   * boundary, so a whole sphere has none. Empty in a `mesh` part.
   */
  boundary: Float64Array;
}

export const BOUNDARY_STRIDE = 18;

export function faceOfEachTriangle(part: Part): Int32Array {
  const faces = new Int32Array(part.mesh.triangles.length / 3);
  part.faces.forEach((face, id) =>
    faces.fill(id, face.firstTriangle, face.firstTriangle + face.triangleCount),
  );
  return faces;
}
