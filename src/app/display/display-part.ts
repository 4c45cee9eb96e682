import { boundsOf, centreOf, type Bounds } from '../../engine/geometry/bounds';
import type { Part } from '../../engine/geometry/part';
import type { Vec3 } from '../../engine/math/vec3';
import { buildBoxTree, type BoxTree } from './box-tree';
import { recentre } from './recentre';

/** A part as the 3D view draws and picks it. The arrays are relative to `origin`. */
export interface DisplayPart {
  origin: Vec3;
  bounds: Bounds;
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
  faceOfVertex: Float32Array;
  faceCount: number;
  edges: Float32Array;
  tree: BoxTree;
}

export function displayPart({ mesh, faces, edges, bounds }: Part): DisplayPart {
  const origin = centreOf(bounds);
  const positions = recentre(mesh.points, origin);
  const faceOfVertex = new Float32Array(positions.length / 3);
  faces.forEach(({ firstTriangle, triangleCount }, face) => {
    for (let i = 3 * firstTriangle; i < 3 * (firstTriangle + triangleCount); i++) {
      faceOfVertex[mesh.triangles[i]] = face;
    }
  });
  return {
    origin,
    bounds,
    positions,
    normals: mesh.normals,
    triangles: mesh.triangles,
    faceOfVertex,
    faceCount: faces.length,
    edges: recentre(edges, origin),
    tree: buildBoxTree(positions, boundsOf(positions), mesh.triangles),
  };
}
