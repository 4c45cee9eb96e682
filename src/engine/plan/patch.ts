import { diagonalOf } from '../geometry/bounds';
import { gatherPoints } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import { isPrimitive, type Surface } from '../geometry/surface';
import { addScaled, dot, length, pointAt, scale, type Vec3 } from '../math/vec3';
import { cornersOf, middleOf, twiceAreaVector } from './face-point';

/** Adjacent faces on one surface, such as the halves of a hole. */
export interface Patch {
  /** In rising order. */
  faces: number[];
  surface: Surface;
  sense: 1 | -1;
  area: number;
  centroid: Vec3;
  /** The outward normal's mean over the area: of length 1 on a plane, and 0 on a whole cylinder. */
  meanNormal: Vec3;
  /** The display mesh's, on the surface. */
  vertices: Float64Array;
  normals: Float64Array;
}

const patches = new WeakMap<Part, Map<number, Patch>>();

export function patchOf(part: Part, face: number): Patch {
  if (!patches.has(part)) patches.set(part, new Map());
  const known = patches.get(part)!;
  if (!known.has(face)) {
    const seed = describe(part, [face]);
    const faces = spread(part, [face], (next) => onOneSurface(part, seed, describe(part, [next])));
    const patch = faces.length > 1 ? describe(part, faces) : seed;
    for (const each of faces) known.set(each, patch);
  }
  return known.get(face)!;
}

export function patchesOf(part: Part, faces: readonly number[]): Patch[] {
  return [...new Set(faces.map((face) => patchOf(part, face)))];
}

/** The seeds, and the faces reached from them over shared edges while `admits` holds; in rising order. */
export function spread(part: Part, seeds: readonly number[], admits: (face: number) => boolean): number[] {
  const reached = new Set(seeds);
  for (const face of reached) {
    for (const next of part.faces[face].neighbours) if (!reached.has(next) && admits(next)) reached.add(next);
  }
  return [...reached].sort((a, b) => a - b);
}

/** Lengths this close are the same by design. A mesh's surfaces are themselves fitted, so they agree less well. */
export function modelPrecision(part: Part): number {
  return part.kind === 'cad' ? 2e-4 : 5e-5 * diagonalOf(part.bounds);
}

export function onOneSurface(part: Part, a: Patch, b: Patch): boolean {
  const [first, second] = [a.surface, b.surface];
  if (first.type !== second.type) return false;
  if (first.type === 'nurbs' && second.type === 'nurbs') {
    const { controls } = first;
    return controls.length === second.controls.length && controls.every((x, i) => x === second.controls[i]);
  }
  if (!isPrimitive(first)) return false;
  const hit = new Hit();
  const precision = modelPrecision(part);
  for (let i = 0; i < b.vertices.length / 3; i++) {
    projectOnPrimitive(first, ...pointAt(b.vertices, i), hit);
    if (Math.abs(hit.distance) > precision) return false;
    if (i === 0 && a.sense * dot([hit.nx, hit.ny, hit.nz], pointAt(b.normals, 0)) < 0) return false;
  }
  return true;
}

/** The least and greatest of direction · point. */
export function extentAlong(points: ArrayLike<number>, [x, y, z]: Vec3): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    const along = x * points[i] + y * points[i + 1] + z * points[i + 2];
    if (along < least) least = along;
    if (along > greatest) greatest = along;
  }
  return [least, greatest];
}

export function extentOfPatches(all: readonly Patch[], direction: Vec3): [number, number] {
  const extents = all.map(({ vertices }) => extentAlong(vertices, direction));
  return [Math.min(...extents.map(([least]) => least)), Math.max(...extents.map(([, greatest]) => greatest))];
}

export function meanByArea(all: readonly Patch[], field: 'centroid' | 'meanNormal'): Vec3 {
  const area = all.reduce((sum, patch) => sum + patch.area, 0);
  return all.reduce<Vec3>((sum, patch) => addScaled(sum, patch[field], patch.area / area), [0, 0, 0]);
}

function describe(part: Part, faces: number[]): Patch {
  const { surface, sense } = part.faces[faces[0]];
  const used = new Set<number>();
  let moment: Vec3 = [0, 0, 0];
  let flux: Vec3 = [0, 0, 0];
  let weight = 0;
  for (const face of faces) {
    const { firstTriangle, triangleCount } = part.faces[face];
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const corners = cornersOf(part, triangle);
      const vector = twiceAreaVector(corners);
      moment = addScaled(moment, middleOf(corners), length(vector));
      flux = addScaled(flux, vector, 1);
      weight += length(vector);
      for (let corner = 0; corner < 3; corner++) used.add(part.mesh.triangles[3 * triangle + corner]);
    }
  }
  const vertices = gatherPoints(part.mesh.points, [...used]);
  const normals = gatherPoints(part.mesh.normals, [...used]);
  const hit = new Hit();
  for (let i = 0; isPrimitive(surface) && i < used.size; i++) {
    projectOnPrimitive(surface, ...pointAt(vertices, i), hit);
    vertices.set([hit.x, hit.y, hit.z], 3 * i);
    normals.set([sense * hit.nx, sense * hit.ny, sense * hit.nz], 3 * i);
  }
  const area = faces.reduce((sum, face) => sum + part.faces[face].area, 0);
  const [centroid, meanNormal] = [moment, flux].map((sum) => scale(sum, 1 / (weight || 1)));
  return { faces, surface, sense, area, centroid, meanNormal, vertices, normals };
}
