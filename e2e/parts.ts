import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { decodeModel } from '../src/engine/cad/model-file';
import { writePly } from '../src/engine/formats/ply-write';
import type { Part } from '../src/engine/geometry/part';
import { sampleSurface } from '../src/engine/geometry/sample-surface';
import { randomRigid, seededRandom } from '../src/engine/math/random';
import { move } from '../src/engine/math/rigid';
import { addScaled, pointAt, type Vec3 } from '../src/engine/math/vec3';
import { blockPart, type Hole } from '../test/parts';

export const samplePath = (file: string): string =>
  fileURLToPath(new URL(`../public/samples/${file}`, import.meta.url));
export const samplePart = (name: string): Part =>
  decodeModel(readFileSync(samplePath(`${name}.model`)))!.part;

export const HOLE: Hole = { x: 22, y: 18, radius: 8 };
/** With two unlike holes, so that no turn maps it onto itself. */
export const block = (hole = HOLE): Part => blockPart([80, 50, 20], [hole, { x: 60, y: 33, radius: 5 }]);

export function stlOf({ mesh: { points, triangles } }: Part): string {
  const facets = Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const corners = [0, 1, 2].map(
      (corner) => `vertex ${pointAt(points, triangles[3 * triangle + corner]).join(' ')}`,
    );
    return ['facet normal 0 0 0', 'outer loop', ...corners, 'endloop', 'endfacet'].join('\n');
  });
  return ['solid block', ...facets, 'endsolid block', ''].join('\n');
}

interface ScanOptions {
  count?: number;
  seed?: number;
  /** Extra material at a point. */
  fault?(point: Vec3, normal: Vec3): number;
  keeps?(point: Vec3, normal: Vec3): boolean;
}

/** Points of the part in its own coordinates. */
export function scanOf(part: Part, { count = 12_000, seed = 1, fault, keeps }: ScanOptions = {}): Vec3[] {
  const { points, normals } = sampleSurface(part, count, seededRandom(seed));
  return Array.from({ length: points.length / 3 }, (_, i) => [pointAt(points, i), pointAt(normals, i)])
    .filter(([point, normal]) => keeps?.(point, normal) ?? true)
    .map(([point, normal]) => addScaled(point, normal, fault?.(point, normal) ?? 0));
}

/** The points in a pose that the seed chooses. */
export function posed(points: Vec3[], seed: number): Vec3[] {
  const pose = randomRigid(seededRandom(seed), 300);
  return points.map((point) => move(pose, point));
}

export const plyOf = (points: Vec3[]): Uint8Array => writePly({ points: Float64Array.from(points.flat()) });
export const textOf = (points: Vec3[]): string => points.map((point) => point.join(' ')).join('\n');
