import type { TopoDS_Shape } from 'opencascade.js';
import { cross, length, subtract } from '../math/vec3';
import { attempt, type Occt } from './kernel';
import type { Patch, Sample, Uv } from './patch';

/** Radians. The mesher keeps the angle between neighbouring facets of a cylinder to half of this. */
const ANGULAR_DEFLECTION = 0.4;

export interface FaceMesh {
  nodes: Uv[];
  samples: Sample[];
  /** Anticlockwise about Sᵤ × Sᵥ. */
  triangles: number[];
  area: number;
}

/** Faces that are meshed together share their edges' nodes. A face that is already meshed is left as it is. */
export function meshShape(oc: Occt, shape: TopoDS_Shape, deflection: number, fineness = 1): void {
  attempt(() => {
    const angle = ANGULAR_DEFLECTION / Math.sqrt(fineness);
    new oc.BRepMesh_IncrementalMesh_2(shape, deflection / fineness, false, angle, false).delete();
  });
}

/** The face's mesh, with each node put on the surface: the mesher's own lie anywhere within an edge's tolerance. */
export function readMesh(oc: Occt, patch: Patch): FaceMesh {
  const mesh: FaceMesh = { nodes: [], samples: [], triangles: [], area: 0 };
  const handle = oc.BRep_Tool.Triangulation(patch.face, new oc.TopLoc_Location_1(), 0 as never);
  if (handle.IsNull()) return mesh;
  const source = handle.get();
  for (let i = 1, count = source.NbNodes(); i <= count; i++) {
    const node = source.UVNode(i);
    const uv = patch.inside([node.X(), node.Y()]);
    node.delete();
    mesh.nodes.push(uv);
    mesh.samples.push(patch.sample(uv));
  }
  for (let i = 1, count = source.NbTriangles(); i <= count; i++) {
    const triangle = source.Triangle(i);
    addTriangle(mesh, triangle.Value(1) - 1, triangle.Value(2) - 1, triangle.Value(3) - 1);
    triangle.delete();
  }
  return mesh;
}

/** Leaves out a triangle with two corners at one pole. */
function addTriangle(mesh: FaceMesh, ...corners: [number, number, number]): void {
  const [a, b, c] = corners.map((corner) => mesh.samples[corner].point);
  const sides = [subtract(b, a), subtract(c, a), subtract(c, b)];
  const lengths = sides.map(length);
  if (!(Math.min(...lengths) > 1e-9 * Math.max(...lengths))) return;
  mesh.triangles.push(...corners);
  mesh.area += length(cross(sides[0], sides[1])) / 2;
}
