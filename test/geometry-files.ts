import { sourceOfBytes } from '../src/engine/formats/file-source';
import { readGeometry, type GeometryFile, type ReadOptions } from '../src/engine/formats/read';
import type { Cloud, Mesh } from '../src/engine/geometry/cloud';
import { unwatched } from '../src/engine/job';
import { cross, dot, length, pointAt, subtract } from '../src/engine/math/vec3';

export function readContent(
  content: string | Uint8Array,
  options: ReadOptions = {},
  name = 'file',
): Promise<GeometryFile> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return readGeometry(sourceOfBytes(name, bytes), options, unwatched);
}

export async function pointsIn(content: string | Uint8Array, options?: ReadOptions): Promise<number[]> {
  return [...(await readContent(content, options)).cloud.points];
}

type Triangle = number[][];

/** A tetrahedron of volume 4 that faces outward. */
export const TETRAHEDRON: Triangle[] = ['021', '013', '032', '123'].map((corners) =>
  [...corners].map(
    (corner) =>
      [
        [0, 0, 0],
        [2, 0, 0],
        [0, 3, 0],
        [0, 0, 4],
      ][Number(corner)],
  ),
);

export function binaryStlOf(triangles: Triangle[], header = ''): Buffer {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) =>
    corners.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * i)),
  );
  return bytes;
}

export function asciiStlOf(triangles: Triangle[], name = 'part'): string {
  const facets = triangles.map(
    (corners) =>
      `facet normal 0 0 0\nouter loop\n${corners.map((c) => `vertex ${c.join(' ')}\n`).join('')}endloop\nendfacet\n`,
  );
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

/** The area, and the signed volume that the triangles enclose with the origin. */
export function measureMesh(cloud: Cloud): { area: number; volume: number } {
  const { points, triangles } = cloud as Mesh;
  let [area, volume] = [0, 0];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[i + k]));
    area += length(cross(subtract(b, a), subtract(c, a))) / 2;
    volume += dot(a, cross(b, c));
  }
  return { area, volume: volume / 6 };
}
