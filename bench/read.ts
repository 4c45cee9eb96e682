// Times the readers on a million points held in memory: npm run bench -- read
import { sourceOfBytes } from '../src/engine/formats/file-source';
import { writePly } from '../src/engine/formats/ply-write';
import { readGeometry } from '../src/engine/formats/read';
import { unwatched } from '../src/engine/job';
import { seededRandom } from '../src/engine/math/random';
import { pointAt } from '../src/engine/math/vec3';

const SIDE = 1000;
const random = seededRandom(1);
const points = Float64Array.from({ length: 3 * SIDE * SIDE }, () => 400 * random() - 200);

function textOf(print: (value: number) => string, separator: string): Uint8Array {
  const rows = Array.from({ length: SIDE * SIDE }, (_, i) => pointAt(points, i).map(print).join(separator));
  return new TextEncoder().encode(rows.join('\n'));
}

/** The points as a grid of about two million triangles. */
function binaryStl(): Uint8Array {
  const view = new DataView(new ArrayBuffer(84 + 100 * (SIDE - 1) ** 2));
  view.setUint32(80, 2 * (SIDE - 1) ** 2, true);
  for (let cell = 0, at = 96; at < view.byteLength; cell += (cell + 2) % SIDE ? 1 : 2) {
    for (const corners of [
      [0, 1, SIDE],
      [1, SIDE + 1, SIDE],
    ]) {
      corners
        .flatMap((corner) => pointAt(points, cell + corner))
        .forEach((value, i) => view.setFloat32(at + 4 * i, value, true));
      at += 50;
    }
  }
  return new Uint8Array(view.buffer);
}

const FILES: Record<string, () => Uint8Array> = {
  'binary PLY': () => writePly({ points }),
  'text, 6 decimals': () => textOf((value) => value.toFixed(6), ' '),
  'text, 17 digits': () => textOf(String, ','),
  'binary STL, welded and repaired': binaryStl,
};

for (const [name, make] of Object.entries(FILES)) {
  const source = sourceOfBytes(name, make());
  let best = Infinity;
  let count = 0;
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    count = (await readGeometry(source, {}, unwatched)).cloud.points.length / 3;
    best = Math.min(best, performance.now() - start);
  }
  console.log(`${name}: ${count} points, ${(source.size / 1e6).toFixed(0)} MB, ${best.toFixed(0)} ms`);
}
