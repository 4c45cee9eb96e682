import type { TopoDS_Face } from 'opencascade.js';
import { Hit } from '../geometry/hit';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Primitive } from '../geometry/surface';
import { cross, dot, subtract } from '../math/vec3';
import { pointOn, reachOf, velocityOn } from './cubic';
import { meshShape, readMesh, type FaceMesh } from './face-mesh';
import { nurbsOf } from './face-nurbs';
import { primitiveOf } from './face-primitive';
import { rimsOf } from './face-rims';
import { attempt, type Occt } from './kernel';
import { Patch, type Sample } from './patch';
import type { Rim, Sheet } from './sheet';

/** Lengths in the kernel's units. */
export interface Precision {
  /** How far a face may depart from the primitive that it is taken for. */
  surface: number;
  /** How far a boundary may depart from its edge. */
  curve: number;
  /** How far the mesh may depart from the surface. */
  mesh: number;
}

export type FaceFault = 'unreadable' | 'unmeshed' | 'approximate';

export interface FaceReading {
  /** Facing as the kernel's surface does. Null where the face is unreadable. */
  sheet: Sheet | null;
  fault?: FaceFault;
}

export function readFace(oc: Occt, face: TopoDS_Face, precision: Precision): FaceReading {
  return attempt(() => read(oc, new Patch(oc, face), precision)) ?? { sheet: null, fault: 'unreadable' };
}

function read(oc: Occt, patch: Patch, precision: Precision): FaceReading | null {
  let mesh = readMesh(oc, patch);
  const primitive = primitiveOf(oc, patch, mesh.samples, precision.surface);
  const rims = rimsOf(oc, patch, primitive, precision.curve);
  const area = primitive?.type === 'plane' ? enclosedArea(rims, patch) : surfaceArea(oc, patch.face);
  const perimeter = rims
    .flatMap(({ segments }) => segments)
    .reduce((sum, { cubic }) => sum + reachOf(cubic), 0);
  const miss = (each: FaceMesh): number => Math.abs(each.area - area);
  const covers = (each: FaceMesh): boolean =>
    each.triangles.length > 0 && miss(each) <= 0.02 * area + Math.min(0.1 * area, perimeter * precision.mesh);
  // Coarse chords of edges that run close together cross, and the mesher then gives up on some or all of the face.
  for (const fineness of [4, 16, 64]) {
    if (covers(mesh)) break;
    oc.BRepTools.Clean(patch.face, true);
    meshShape(oc, patch.face, precision.mesh, fineness);
    const finer = readMesh(oc, patch);
    if (miss(finer) < miss(mesh)) mesh = finer;
  }
  const form = primitive
    ? { surface: primitive, parameters: mesh.nodes }
    : nurbsOf(oc, patch, mesh.nodes, precision.curve);
  if (!form) return null;
  const sheet: Sheet = {
    surface: form.surface,
    sense: primitive
      ? senseOf(primitive, mesh.samples.length ? mesh.samples : [patch.sample(patch.grid(1, 1)[0])])
      : 1,
    area,
    points: Float64Array.from(mesh.samples.flatMap(({ point }) => point)),
    normals: Float32Array.from(mesh.samples.flatMap(({ normal }) => normal)),
    parameters: Float64Array.from(form.parameters.flat()),
    triangles: Uint32Array.from(mesh.triangles),
    rims,
  };
  return { sheet, fault: covers(mesh) ? undefined : 'unmeshed' };
}

function senseOf(primitive: Primitive, samples: readonly Sample[]): 1 | -1 {
  const hit = new Hit();
  let agreement = 0;
  for (const { point, normal } of samples) {
    projectOnPrimitive(primitive, point[0], point[1], point[2], hit);
    agreement += dot(normal, [hit.nx, hit.ny, hit.nz]);
  }
  return agreement < 0 ? -1 : 1;
}

function surfaceArea(oc: Occt, face: TopoDS_Face): number {
  const properties = new oc.GProp_GProps_1();
  oc.BRepGProp.SurfaceProperties_2(face, properties, 1e-7, false);
  return properties.Mass();
}

/** Three-point Gauss quadrature on [0, 1], as place and weight: exact for the quintic that a cubic gives below. */
const GAUSS = [-1, 0, 1].map((side) => [0.5 + side * Math.sqrt(0.15), side ? 5 / 18 : 8 / 18]);

/** ½ ∮ n · (r × dr) */
function enclosedArea(rims: readonly Rim[], patch: Patch): number {
  const { point: origin, normal } = patch.sample(patch.grid(1, 1)[0]);
  let area = 0;
  for (const { cubic } of rims.flatMap(({ segments }) => segments)) {
    for (const [t, weight] of GAUSS) {
      area += (weight / 2) * dot(normal, cross(subtract(pointOn(cubic, t), origin), velocityOn(cubic, t)));
    }
  }
  return area;
}
