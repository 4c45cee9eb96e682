import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { CadModel, CadOptions } from '../src/engine/cad/cad-model';
import type { Occt } from '../src/engine/cad/kernel';
import { Modeller, type Shape } from '../src/engine/cad/modeller';
import { readCad } from '../src/engine/cad/read-cad';
import { writeStep } from '../src/engine/cad/write-step';
import { diagonalOf } from '../src/engine/geometry/bounds';
import { FaceSurfaces } from '../src/engine/geometry/face-surfaces';
import { Hit } from '../src/engine/geometry/hit';
import { BOUNDARY_STRIDE, type Part } from '../src/engine/geometry/part';
import { unwatched } from '../src/engine/job';
import { add, cross, distance, dot, length, pointAt, subtract, type Vec3 } from '../src/engine/math/vec3';
import { loadNodeKernel } from '../workers/kernel-node';
import { referencePath } from './reference';

export type Build = (make: Modeller, oc: Occt) => Shape;

export async function stepOf(build: Build): Promise<string> {
  return (await loadNodeKernel()).run((oc) => writeStep(oc, build(new Modeller(oc), oc), 'part'));
}

/** As loose trimmed surfaces, the way most systems export IGES. */
export async function igesOf(build: Build, unit = 'MM'): Promise<string> {
  return (await loadNodeKernel()).run((oc) => {
    const writer = new oc.IGESControl_Writer_2(unit, 0);
    writer.AddShape(build(new Modeller(oc), oc), new oc.Message_ProgressRange_1());
    writer.ComputeModel();
    writer.Write_2('written.igs', false);
    return oc.FS.readFile('written.igs', { encoding: 'utf8' });
  });
}

export async function readText(text: string, options: CadOptions = {}): Promise<CadModel> {
  return readCad(await loadNodeKernel(), new TextEncoder().encode(text), 'part.cad', options, unwatched);
}

export async function readReference(name: string): Promise<CadModel> {
  return readCad(await loadNodeKernel(), readFileSync(referencePath(name)), name, {}, unwatched);
}

export function countTypes(part: Part): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { surface } of part.faces) counts[surface.type] = (counts[surface.type] ?? 0) + 1;
  return counts;
}

export const areaOf = (part: Part): number => part.faces.reduce((sum, { area }) => sum + area, 0);

function corners({ mesh }: Part, triangle: number): Vec3[] {
  return [0, 1, 2].map((k) => pointAt(mesh.points, mesh.triangles[3 * triangle + k]));
}

/** Of the mesh: positive if its triangles face outward. */
export function volumeOf(part: Part): number {
  let volume = 0;
  for (let triangle = 0; 3 * triangle < part.mesh.triangles.length; triangle++) {
    const [a, b, c] = corners(part, triangle).map((corner) => subtract(corner, part.bounds.min));
    volume += dot(a, cross(b, c)) / 6;
  }
  return volume;
}

/** Holds each face's surface, side, mesh and boundary against one another. */
export function expectSound(part: Part): void {
  const size = diagonalOf(part.bounds);
  const surfaces = new FaceSurfaces(part);
  const hit = new Hit();
  part.faces.forEach(({ area, boundary, firstTriangle, triangleCount }, face) => {
    if (triangleCount === 0) return;
    let [off, facing, smooth, meshArea] = [0, 0, 0, 0];
    let meshVector: Vec3 = [0, 0, 0];
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const [a, b, c] = corners(part, triangle);
      const twice = cross(subtract(b, a), subtract(c, a));
      surfaces.seed(triangle, 0, 0, hit);
      surfaces.project(face, ...a, hit);
      off = Math.max(off, Math.abs(hit.distance));
      surfaces.seed(triangle, 1 / 3, 1 / 3, hit);
      surfaces.project(
        face,
        (a[0] + b[0] + c[0]) / 3,
        (a[1] + b[1] + c[1]) / 3,
        (a[2] + b[2] + c[2]) / 3,
        hit,
      );
      facing += dot(twice, [hit.nx, hit.ny, hit.nz]) / 2;
      smooth += dot(twice, pointAt(part.mesh.normals, part.mesh.triangles[3 * triangle])) / 2;
      meshArea += length(twice) / 2;
      meshVector = add(meshVector, twice);
    }
    expect(off, `face ${face}: nodes on the surface`).toBeLessThan(6e-5);
    expect(facing / meshArea, `face ${face}: triangles face as the surface does`).toBeGreaterThan(0.9);
    expect(smooth / meshArea, `face ${face}: normals face as the triangles do`).toBeGreaterThan(0.85);
    expect(Math.abs(meshArea / area - 1), `face ${face}: mesh covers it`).toBeLessThan(0.12);

    // By Stokes' theorem, a boundary with the face on its left has the face's own area vector.
    let rimVector: Vec3 = [0, 0, 0];
    let [perimeter, loopStart, widestGap] = [0, 0, 0];
    const origin = corners(part, firstTriangle)[0];
    for (let at = 0; at < boundary.length; at += BOUNDARY_STRIDE) {
      const controls = [0, 1, 2, 3].map((k) => subtract(pointAt(boundary, at / 3 + k), origin));
      for (let k = 0; k < 3; k++) rimVector = add(rimVector, cross(controls[k], controls[k + 1]));
      perimeter += distance(controls[0], controls[3]);
      const end = pointAt(boundary, at / 3 + 3);
      const toNext =
        at + BOUNDARY_STRIDE < boundary.length ? distance(end, pointAt(boundary, at / 3 + 6)) : Infinity;
      const toStart = distance(end, pointAt(boundary, loopStart / 3));
      if (toStart < toNext) loopStart = at + BOUNDARY_STRIDE;
      widestGap = Math.max(widestGap, Math.min(toNext, toStart));
    }
    const allowed = 0.05 * area + 1e-3 * size * perimeter;
    expect(distance(rimVector, meshVector) / 2, `face ${face}: lies left of its boundary`).toBeLessThan(
      allowed,
    );
    expect(widestGap, `face ${face}: loops close`).toBeLessThan(1e-3 * size);
  });
}
