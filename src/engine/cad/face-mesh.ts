import type { TopoDS_Shape } from 'opencascade.js';
import { add, angleBetween, cross, distance, length, scale, subtract } from '../math/vec3';
import { attempt, type Occt } from './kernel';
import { along, type Patch, type Sample, type Uv } from './patch';
import { boundingEdges } from './shape-tree';
import { meshStrips, type Chord } from './strip-mesh';

/** Radians. The kernel keeps the angle between neighbouring facets of a cylinder to half of this. */
const ANGULAR_DEFLECTION = 0.4;
const MAX_PIECES = 64;

export interface FaceMesh {
  nodes: Uv[];
  samples: Sample[];
  /** Anticlockwise about Sᵤ × Sᵥ. */
  triangles: number[];
  area: number;
}

/** Faces that are meshed together share their edges' nodes. A face that is already meshed is left as it is. */
export function meshShape(oc: Occt, shape: TopoDS_Shape, deflection: number): void {
  attempt(() =>
    new oc.BRepMesh_IncrementalMesh_2(shape, deflection, false, ANGULAR_DEFLECTION, false).delete(),
  );
}

/** The kernel's mesh, with each node put on the surface: its own lie anywhere within an edge's tolerance. */
export function readMesh(oc: Occt, patch: Patch): FaceMesh {
  const mesh: FaceMesh = { nodes: [], samples: [], triangles: [], area: 0 };
  const handle = oc.BRep_Tool.Triangulation(patch.face, new oc.TopLoc_Location_1(), 0 as never);
  if (handle.IsNull()) return mesh;
  const source = handle.get();
  for (let i = 1, count = source.NbNodes(); i <= count; i++) {
    const node = source.UVNode(i);
    addNode(mesh, patch, [node.X(), node.Y()]);
    node.delete();
  }
  for (let i = 1, count = source.NbTriangles(); i <= count; i++) {
    const triangle = source.Triangle(i);
    addTriangle(mesh, [triangle.Value(1) - 1, triangle.Value(2) - 1, triangle.Value(3) - 1]);
    triangle.delete();
  }
  return mesh;
}

/** For a face that the kernel fails to mesh. A face with no seam edge closes only in strips `across` one parameter. */
export function spareMesh(oc: Occt, patch: Patch, deflection: number, across: 'u' | 'v'): FaceMesh {
  const piecesOf = (curve: (share: number) => Uv): number => {
    const isFlat = (count: number, i: number): boolean => {
      const [a, middle, b] = [0, 0.5, 1].map((step) => patch.sample(curve((i + step) / count)));
      const sag = distance(scale(add(a.point, b.point), 0.5), middle.point);
      return sag <= deflection && angleBetween(a.normal, b.normal) <= ANGULAR_DEFLECTION / 2;
    };
    let count = 3;
    while (count < MAX_PIECES && !Array.from({ length: count }).every((_, i) => isFlat(count, i))) count *= 2;
    return count;
  };
  const point = new oc.gp_Pnt2d_1();
  const chords = boundingEdges(oc, patch.face).flatMap(({ edge }) => {
    const flat = new oc.BRepAdaptor_Curve2d_2(edge, patch.face);
    const curve = (share: number): Uv => {
      flat.D0(along([flat.FirstParameter(), flat.LastParameter()], share), point);
      return patch.inside([point.X(), point.Y()]);
    };
    const count = piecesOf(curve);
    return Array.from({ length: count }, (_, i): Chord => [curve(i / count), curve((i + 1) / count)]);
  });
  const [us, vs] = patch.box;
  const lines = [0.1, 0.5, 0.9];
  const cells = [
    Math.max(...lines.map((v) => piecesOf((u) => [along(us, u), along(vs, v)]))),
    Math.max(...lines.map((u) => piecesOf((v) => [along(us, u), along(vs, v)]))),
  ] as const;
  const swap = <T>([a, b]: readonly [T, T]): readonly [T, T] => (across === 'v' ? [a, b] : [b, a]);
  const triangles = meshStrips(
    chords.map(([a, b]) => [swap(a), swap(b)]),
    swap(patch.box),
    swap(cells),
  );

  const mesh: FaceMesh = { nodes: [], samples: [], triangles: [], area: 0 };
  const known = new Map<string, number>();
  for (const triangle of triangles) {
    const corners = triangle.map(swap).map((uv) => {
      const key = uv.join();
      if (!known.has(key)) known.set(key, addNode(mesh, patch, uv));
      return known.get(key) ?? 0;
    });
    addTriangle(mesh, across === 'v' ? corners : corners.reverse());
  }
  return mesh;
}

function addNode(mesh: FaceMesh, patch: Patch, uv: Uv): number {
  mesh.nodes.push(patch.inside(uv));
  return mesh.samples.push(patch.sample(uv)) - 1;
}

/** Leaves out a triangle with two corners at one pole. */
function addTriangle(mesh: FaceMesh, corners: readonly number[]): void {
  const [a, b, c] = corners.map((corner) => mesh.samples[corner].point);
  const sides = [subtract(b, a), subtract(c, a), subtract(c, b)];
  const lengths = sides.map(length);
  if (!(Math.min(...lengths) > 1e-9 * Math.max(...lengths))) return;
  mesh.triangles.push(...corners);
  mesh.area += length(cross(sides[0], sides[1])) / 2;
}
