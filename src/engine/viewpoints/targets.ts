import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { byArea, sampleTriangles } from '../geometry/sample-surface';
import { seededRandom } from '../math/random';
import { pointAt } from '../math/vec3';
import type { Pass } from '../sensors/pass';

/** Places all over the faces that are to be scanned. Each stands for the piece of surface about it. */
export interface Targets {
  /** On the triangles, so that rays from them start outside; the normals are the exact surface's. */
  points: Float64Array;
  normals: Float64Array;
  faces: Int32Array;
  areas: Float64Array;
}

/** The targets that a pass takes points of, and those points' variances. */
export interface Sightings {
  targets: number[];
  variances: number[];
}

/** This many go by area, and as many again to all faces equally, since the small ones are the hard ones. */
const MOST = { inAll: 16_000, forEachFace: 4000 };
const LEAST_ON_FACE = 8;
/** A small face's targets lie no closer than this share of a large one's. */
const FINEST = 0.2;

export function targetsOn(part: Part, faces: readonly number[], seed: number): Targets {
  const wanted = new Set(faces);
  const shareOf = byArea(part, 1);
  const share = faces.reduce((sum, face) => sum + shareOf(face), 0);
  const count = Math.min(MOST.inAll, MOST.forEachFace * faces.length);
  const evenly = byArea(part, count / share);
  const countOf = (face: number): number =>
    wanted.has(face)
      ? Math.max(LEAST_ON_FACE, evenly(face) + Math.min(count / faces.length, evenly(face) / FINEST ** 2))
      : 0;
  const sample = sampleTriangles(part, countOf, seededRandom(seed));
  const counts = new Float64Array(part.faces.length);
  for (const face of sample.faces) counts[face]++;
  const hit = new Hit();
  sample.faces.forEach((face, i) => {
    const { type } = part.faces[face].surface;
    if (part.kind === 'mesh' || type === 'facets' || type === 'plane') return;
    const locator = locatorOf(part);
    if (type === 'nurbs') locator.onFace(face, ...pointAt(sample.points, i), hit);
    else locator.surfaces.project(face, ...pointAt(sample.points, i), hit);
    sample.normals.set([hit.nx, hit.ny, hit.nz], 3 * i);
  });
  return {
    ...sample,
    areas: Float64Array.from(sample.faces, (face) => part.faces[face].area / counts[face]),
  };
}

/** Among some targets, or all. */
export function sightingsOf(
  pass: Pass,
  { points, normals, faces }: Targets,
  among?: ArrayLike<number>,
): Sightings {
  const seen: Sightings = { targets: [], variances: [] };
  const count = among ? among.length : faces.length;
  for (let k = 0; k < count; k++) {
    const target = among ? among[k] : k;
    const at = 3 * target;
    const variance = pass.varianceAt(
      points[at],
      points[at + 1],
      points[at + 2],
      normals[at],
      normals[at + 1],
      normals[at + 2],
    );
    if (variance === Infinity || !pass.isOpen(points[at], points[at + 1], points[at + 2])) continue;
    seen.targets.push(target);
    seen.variances.push(variance);
  }
  return seen;
}

export const areaOf = ({ areas }: Targets, some: readonly number[]): number =>
  some.reduce((sum, target) => sum + areas[target], 0);

/** A few that are evenly spread through a list. */
export function spreadThrough<T>(list: readonly T[], wanted: number): T[] {
  const count = Math.min(wanted, list.length);
  return Array.from({ length: count }, (_, i) => list[Math.floor((i * list.length) / count)]);
}
