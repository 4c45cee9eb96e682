import type { TopoDS_Face } from 'opencascade.js';
import { Hit } from '../geometry/hit';
import { NurbsEvaluator } from '../geometry/nurbs';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Nurbs, Primitive } from '../geometry/surface';
import { cross, dot, subtract } from '../math/vec3';
import { pointOn, reachOf, velocityOn } from './cubic';
import { readMesh, spareMesh, type FaceMesh } from './face-mesh';
import { nurbsOf } from './face-nurbs';
import { primitiveOf } from './face-primitive';
import { rimsOf } from './face-rims';
import { attempt, type Occt } from './kernel';
import { Patch, type Sample, type Uv } from './patch';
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

export type FaceFault = 'unmeshed' | 'approximate';

export interface FaceReading {
  /** Facing as the kernel's surface does. Null where the face is unreadable. */
  sheet: Sheet | null;
  fault?: FaceFault;
}

export function readFace(oc: Occt, face: TopoDS_Face, precision: Precision): FaceReading {
  return attempt(() => read(oc, new Patch(oc, face), precision)) ?? { sheet: null };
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
  for (const across of ['v', 'u'] as const) {
    if (covers(mesh)) break;
    const spare = spareMesh(oc, patch, precision.mesh, across);
    if (covers(spare) || miss(spare) < miss(mesh)) mesh = spare;
  }
  const form = primitive
    ? { surface: primitive, parameters: mesh.nodes }
    : nurbsOf(oc, patch, mesh.nodes, precision.curve);
  if (!form) return null;
  const samples = mesh.samples.length || !primitive ? mesh.samples : [patch.sample(patch.grid(1, 1)[0])];
  const { sense, gap } = compare(form.surface, form.parameters, samples);
  const sheet: Sheet = {
    surface: form.surface,
    sense,
    area,
    points: Float64Array.from(mesh.samples.flatMap(({ point }) => point)),
    normals: Float32Array.from(mesh.samples.flatMap(({ normal }) => normal)),
    parameters: Float64Array.from(form.parameters.flat()),
    triangles: Uint32Array.from(mesh.triangles),
    rims,
  };
  if (!(gap <= 100 * precision.curve + precision.surface)) return { sheet, fault: 'approximate' };
  return { sheet, fault: covers(mesh) ? undefined : 'unmeshed' };
}

/** Holds the surface, as the engine will evaluate it, against the kernel's points and normals. */
function compare(
  surface: Primitive | Nurbs,
  parameters: readonly Uv[],
  samples: readonly Sample[],
): { sense: 1 | -1; gap: number } {
  const hit = new Hit();
  const spline = surface.type === 'nurbs' ? new NurbsEvaluator(surface) : null;
  let [agreement, gap] = [0, 0];
  samples.forEach(({ point, normal }, i) => {
    if (surface.type !== 'nurbs') projectOnPrimitive(surface, ...point, hit);
    else [hit.u, hit.v] = parameters[i];
    spline?.project(...point, hit);
    agreement += dot(normal, [hit.nx, hit.ny, hit.nz]);
    gap = Math.max(gap, Math.abs(hit.distance));
  });
  return { sense: agreement < 0 ? -1 : 1, gap };
}

function surfaceArea(oc: Occt, face: TopoDS_Face): number {
  const properties = new oc.GProp_GProps_1();
  oc.BRepGProp.SurfaceProperties_2(face, properties, 1e-8, false);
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
