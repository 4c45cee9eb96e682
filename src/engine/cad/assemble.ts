import { boundsOf } from '../geometry/bounds';
import type { Face, Part } from '../geometry/part';
import { add, distance } from '../math/vec3';
import { pointOn } from './cubic';
import { exactBounds } from './exact-bounds';
import { packBoundary } from './loops';
import type { Sheet } from './sheet';
import type { Joint } from './stitch';

function concatenate<T extends Float64Array | Float32Array | Uint32Array>(
  Kind: new (length: number) => T,
  arrays: readonly T[],
): T {
  const all = new Kind(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((at, array) => (all.set(array, at), at + array.length), 0);
  return all;
}

export function assemble(sheets: readonly Sheet[], joints: readonly Joint[], deflection: number): Part {
  const neighbours = sheets.map(() => new Set<number>());
  for (const [a, b] of joints.map(({ faces }) => faces).filter(([a, b]) => a !== b)) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  const triangles: Uint32Array[] = [];
  let [vertices, firstTriangle] = [0, 0];
  const faces = sheets.map((sheet, id): Face => {
    const { surface, sense, area } = sheet;
    const triangleCount = sheet.triangles.length / 3;
    const adjacent = [...neighbours[id]].sort((a, b) => a - b);
    const boundary = packBoundary(sheet.rims);
    const face = { surface, sense, area, neighbours: adjacent, firstTriangle, triangleCount, boundary };
    triangles.push(sheet.triangles.map((vertex) => vertex + vertices));
    vertices += sheet.points.length / 3;
    firstTriangle += triangleCount;
    return face;
  });
  const mesh = {
    points: concatenate(
      Float64Array,
      sheets.map(({ points }) => points),
    ),
    normals: concatenate(
      Float32Array,
      sheets.map(({ normals }) => normals),
    ),
    parameters: concatenate(
      Float64Array,
      sheets.map(({ parameters }) => parameters),
    ),
    triangles: concatenate(Uint32Array, triangles),
  };
  const edges = drawnEdges(sheets, deflection);
  const part: Part = { kind: 'cad', faces, mesh, edges, bounds: boundsOf(mesh.points) };
  return { ...part, bounds: exactBounds(part, deflection) };
}

function drawnEdges(sheets: readonly Sheet[], deflection: number): Float64Array {
  const ends: number[] = [];
  const drawn = new Set<number>();
  for (const { edge, segments } of sheets.flatMap(({ rims }) => rims)) {
    if (drawn.has(edge)) continue;
    drawn.add(edge);
    for (const { cubic } of segments) {
      const [a, b, c, d] = cubic;
      // n chords lie within ¾ / n² of the control points' largest second difference.
      const bend = Math.max(distance(add(a, c), add(b, b)), distance(add(b, d), add(c, c)));
      const chords = Math.max(1, Math.min(32, Math.ceil(Math.sqrt((0.75 * bend) / deflection))));
      for (let i = 0; i < chords; i++)
        ends.push(...pointOn(cubic, i / chords), ...pointOn(cubic, (i + 1) / chords));
    }
  }
  return Float64Array.from(ends);
}
