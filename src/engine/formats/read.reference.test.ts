import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { measureMesh, pointsIn, readContent } from '../../../test/geometry-files';
import { hasReference, referencePath } from '../../../test/reference';
import { boundsOf } from '../geometry/bounds';
import { sourceOfBytes } from './file-source';
import { identify } from './read';

const bytesOf = (path: string) => readFileSync(referencePath(`formats/${path}`));
const filesIn = (folder: string) =>
  readdirSync(referencePath(`formats/${folder}`)).map((name) => `${folder}/${name}`);

describe.skipIf(!hasReference)("other programs' files", () => {
  it.each(['step', 'iges', 'ply', 'stl', 'obj', 'text', 'e57', 'las', 'pcd'])(
    'reads each in %s',
    async (folder) => {
      for (const path of filesIn(folder)) {
        const { kind, format } = await identify(sourceOfBytes('unnamed', bytesOf(path)));
        expect(format).toBe(path.endsWith('.ptx') ? 'ptx' : folder);
        if (kind !== 'cad')
          expect(await readContent(bytesOf(path))).toMatchObject({ format, kind, skippedRows: 0 });
      }
    },
  );

  it.each([
    ['ply/fuze.ply', 'ply/fuze_ascii.ply', 'obj/fuze.obj'],
    ['ply/platonic_shelf.ply', 'ply/platonic_shelf_ascii.ply', 'ply/platonic_shelf_big_endian.ply'],
  ])('finds the same mesh in %s, %s and %s', async (...paths) => {
    const [first, ...others] = await Promise.all(
      paths.map(async (path) => measureMesh((await readContent(bytesOf(path))).cloud)),
    );
    for (const other of others) {
      expect(other.area / first.area).toBeCloseTo(1, 6);
      expect(other.volume / first.volume).toBeCloseTo(1, 6);
    }
  });

  it.each<[string, string, number]>([
    ['las/simple.las', 'las/simple.laz', 0],
    ['las/1_4_w_evlr.las', 'las/1_4_w_evlr.laz', 0],
    ['las/simple.las', 'text/1.2-with-color.ptx', 1e-6],
    ['e57/bunnyDouble.e57', 'e57/bunnyInt32.e57', 1.001e-3],
  ])('finds the same points in %s and %s', async (first, second, within) => {
    const [a, b] = [await pointsIn(bytesOf(first)), await pointsIn(bytesOf(second))];
    expect(b.length).toBe(a.length);
    expect(a.filter((value, i) => !(Math.abs(value - b[i]) <= within))).toEqual([]);
  });

  it('finds the bounds that each LAS header states, in its unit', async () => {
    for (const path of filesIn('las')) {
      const { cloud, scale } = await readContent(bytesOf(path));
      const { min, max } = boundsOf(cloud.points);
      expect(scale[0]).toBeCloseTo(path.includes('evlr') ? 304.8006096 : 1, 6);
      [0, 1, 2].forEach((axis) => {
        expect(max[axis] / scale[axis]).toBeCloseTo(bytesOf(path).readDoubleLE(179 + 16 * axis), 3);
        expect(min[axis] / scale[axis]).toBeCloseTo(bytesOf(path).readDoubleLE(187 + 16 * axis), 3);
      });
    }
  });

  it('refuses a LAZ file that is cut off', async () => {
    await expect(readContent(bytesOf('las/simple.laz').subarray(0, 9000))).rejects.toThrow(/cut off/);
  });
});
