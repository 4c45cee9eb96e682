import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { binaryStlOf, pointsIn, readContent, TETRAHEDRON } from '../../../test/geometry-files';
import { e57Of, lasOf, pcdOf, ptxOf } from '../../../test/scan-files';
import { readText } from './archive/unpack';
import { crc32c } from './e57/pages';
import { sourceOfBytes } from './file-source';
import { identify } from './read';

// prettier-ignore
const POINTS = [[1.25, -2, 3], [4, 5.5, -6], [-7, 8, 9.75]];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

describe('E57', () => {
  it('has the published check value of CRC-32C', () => {
    expect(crc32c(Buffer.from('123456789'), 0, 9)).toBe(0xe3069283);
  });

  it.each([undefined, 7, 13, 32, 41, 64])('reads metres from fields of %s bits', async (bits) => {
    expect(await pointsIn(e57Of([{ points: POINTS, bits }]))).toEqual(
      POINTS.flat().map((metres) => 1000 * metres),
    );
  });

  it('moves each scan by its own pose, and leaves out invalid points', async () => {
    const quarterTurn = { rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2], translation: [10, 0, 0] };
    const file = await readContent(
      e57Of([
        { points: POINTS.slice(0, 2), invalid: [1] },
        { points: [[1, 2, 3]], pose: quarterTurn },
        { points: [[2, Math.PI / 2, Math.PI / 6]], spherical: true },
      ]),
    );
    expect([...file.cloud.points]).toEqual(
      near([1250, -2000, 3000, 8000, 1000, 3000, 0, 1000 * Math.sqrt(3), 1000]),
    );
    expect([...file.dropped]).toEqual([1]);
  });

  it('refuses a changed byte, and a file that is cut off', async () => {
    const file = e57Of([{ points: POINTS }]);
    await expect(readContent(file.subarray(0, 900))).rejects.toThrow(/cut off/);
    file[110] ^= 1;
    await expect(readContent(file)).rejects.toThrow(/checksum/);
  });
});

describe('PCD', () => {
  it.each(['ascii', 'binary', 'binary_compressed'] as const)(
    'reads %s, whatever its viewpoint',
    async (storage) => {
      const file = pcdOf([...POINTS, [NaN, NaN, NaN]], storage);
      expect(await pointsIn(file)).toEqual(POINTS.flat());
      await expect(readContent(file.subarray(0, -20))).rejects.toThrow(/cut off/);
    },
  );
});

describe('LAS', () => {
  const system = (unit: string) => `PROJCS["a",GEOGCS["b",UNIT["degree",0.017]],UNIT[${unit}]]`;

  it.each([
    [{}, [1, 1, 1]],
    [{ geoKeys: { 3076: 9002, 4099: 9001 } }, [304.8, 304.8, 1000]],
    [{ text: system('"metre",1') }, [1000, 1000, 1000]],
    [{ text: `COMPD_CS["c",${system('"foot",0.3048')},VERT_CS["v",UNIT["metre",1]]]` }, [304.8, 304.8, 1000]],
  ])('takes its unit from %j', async (projection, scale) => {
    expect(await pointsIn(lasOf(POINTS, projection))).toEqual(
      POINTS.flat().map((value, i) => value * scale[i % 3]),
    );
  });

  it('refuses degrees, and a file that is cut off', async () => {
    await expect(readContent(lasOf(POINTS, { geoKeys: { 1024: 2 } }))).rejects.toThrow(/latitudes/);
    await expect(readContent(lasOf(POINTS).subarray(0, -1))).rejects.toThrow(/cut off/);
  });
});

describe('PTX', () => {
  it('moves each scan by its matrix, and leaves out the rays that did not return', async () => {
    const turned = ptxOf(
      [
        [1, 2, 3],
        [0, 0, 0],
      ],
      '0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 0 0 1',
    );
    expect(await pointsIn(ptxOf(POINTS) + turned)).toEqual([...POINTS.flat(), 8, 1, 3]);
  });

  it('refuses a grid with too few points, or too many', async () => {
    await expect(readContent(ptxOf(POINTS).replace('1\n3', '1\n4'))).rejects.toThrow(/cut off/);
    await expect(readContent(ptxOf(POINTS).replace('1\n3', '1\n2'))).rejects.toThrow(
      /more points than its grid/,
    );
  });
});

it.each([
  [
    'PCD',
    Buffer.from(pcdOf(POINTS, 'binary').toString('latin1').replace('POINTS 3', 'POINTS 50000001'), 'latin1'),
  ],
  ['PTX', ptxOf(POINTS).replace('1\n3', '10000\n5001')],
  ['LAS', lasOf(POINTS).fill(0x7f, 107, 111)],
])('refuses %s over the limit from its header', async (_, file) => {
  await expect(readContent(file)).rejects.toThrow(/50 million/);
});

describe('archives', () => {
  const stl = binaryStlOf(TETRAHEDRON);
  const beside = { 'README.txt': Buffer.from('1 2 3'), '__MACOSX/._a': stl, 'folder/': new Uint8Array(0) };

  it.each([
    ['gzip', gzipSync(stl)],
    ['zip', zipSync({ ...beside, 'folder/a': stl })],
    ['stored zip', zipSync({ a: stl }, { level: 0 })],
  ])('opens the file in a %s, and notices a changed byte', async (_, archive) => {
    expect((await readContent(archive)).cloud).toEqual((await readContent(stl)).cloud);
    const changed = Buffer.from(archive);
    const directory = changed.indexOf('PK\x01\x02');
    changed[(directory < 0 ? changed.length : directory) - 12] ^= 16;
    await expect(readContent(changed)).rejects.toThrow(/damaged/);
    await expect(readContent(archive.subarray(0, -9))).rejects.toThrow(/damaged/);
  });

  it('opens a packed CAD model', async () => {
    const source = sourceOfBytes('a.stpZ', gzipSync('ISO-10303-21;'));
    expect([(await identify(source)).format, await readText(source)]).toEqual(['step', 'ISO-10303-21;']);
  });

  it.each([
    [{ 'a.stl': stl, 'b.stl': stl }, /2 files \(a.stl, b.stl\)/],
    [beside, /no model or scan/],
    [{ '[Content_Types].xml': stl, '3D/a.model': stl }, /3MF/],
  ])('says what zip %# holds instead of one file', async (files, message) => {
    await expect(readContent(zipSync(files))).rejects.toThrow(message);
  });
});
