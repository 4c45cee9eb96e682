import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { asciiStlOf, binaryStlOf, readContent, TETRAHEDRON } from '../../../test/geometry-files';
import { e57Of, lasOf, pcdOf, ptxOf, withChecksums, withoutChecksums } from '../../../test/scan-files';
import { Cancelled, InputError } from '../errors';
import { unwatched } from '../job';
import { seededRandom } from '../math/random';
import { sourceOfBytes, type FileSource } from './file-source';
import { writePly } from './ply-write';
import { identify, isMesh, readGeometry } from './read';

const sourceOf = (content: string | Uint8Array) => sourceOfBytes('misnamed.dat', Buffer.from(content));
const ASCII_PLY =
  'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n';
const FACES =
  'element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n';
const OBJ = 'v 0 0 0\nv 2 0 0\nv 1 1 0\nv 1 3 0\nf 1/1 2/1 3/1 -1\n';

describe('identify', () => {
  it.each([
    ['\ufeffISO-10303-21;\nHEADER;', 'step', 'cad'],
    [`${' '.repeat(72)}S      1\n`, 'iges', 'cad'],
    ['{ "format": "minzone-plan" }', 'plan', 'plan'],
    [ASCII_PLY + FACES, 'ply', 'mesh'],
    [writePly({ points: Float64Array.of(1, 2, 3) }), 'ply', 'cloud'],
    [binaryStlOf(TETRAHEDRON, 'ply\n'), 'stl', 'mesh'],
    [OBJ, 'obj', 'mesh'],
    ['1 2 3', 'text', 'cloud'],
  ])('tells file %# by its content', async (content, format, kind) => {
    expect(await identify(sourceOf(content))).toEqual({ format, kind });
  });

  it.each([
    ['', /is empty/],
    [' \r\n', /is empty/],
    ['Dear customer,\nplease find 2 or 3 parts enclosed in the box.\n', /no CAD model/],
    ['OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n', /OFF/],
    [gzipSync(gzipSync('1 2 3\n')), /archive within an archive/],
  ])('refuses file %# for a true reason', async (content, message) => {
    await expect(identify(sourceOf(content))).rejects.toThrow(message);
  });

  it('refuses CAD over the limit from its size alone', async () => {
    await expect(identify({ ...sourceOf('ISO-10303-21;'), size: 200_000_001 })).rejects.toThrow(/200 MB/);
  });
});

describe('a file of many pieces', () => {
  const random = seededRandom(2);
  const points = Float64Array.from({ length: 3 * 99_000 }, () => Math.fround(1000 * random()));
  const triples = Array.from({ length: points.length / 3 }, (_, i) => [...points.subarray(3 * i, 3 * i + 3)]);
  const lines = triples.map((point) => point.join(' '));
  const triangles = () =>
    Array.from({ length: triples.length / 3 }, (_, t) => triples.slice(3 * t, 3 * t + 3));

  it.each<[string, () => string | Uint8Array]>([
    ['text', () => lines.join('\r\n')],
    ['UTF-16 text', () => Buffer.from(lines.join('\r'), 'utf16le')],
    ['binary PLY', () => writePly({ points })],
    ['gzipped text', () => gzipSync(lines.join('\n'), { level: 1 })],
    ['PCD', () => pcdOf(triples, 'binary')],
    ['E57', () => e57Of([{ points: triples }])],
    [
      'ASCII PLY',
      () =>
        `${ASCII_PLY.replace('3', `${lines.length}`)}end_header\n${lines.join('\n').replaceAll(' ', '\n')}`,
    ],
    ['OBJ', () => lines.map((line) => `v \\\n${line}\n`).join('')],
    ['ASCII STL', () => asciiStlOf(triangles())],
    ['binary STL', () => binaryStlOf([...triangles(), ...triangles()])],
  ])('streams as %s', async (_, content) => {
    const whole = sourceOf(content());
    const lengths: number[] = [];
    const read: FileSource['read'] = (offset, length) => (lengths.push(length), whole.read(offset, length));
    const file = await readGeometry({ ...whole, name: 'a.stl', read }, { units: 'mm' }, unwatched);
    expect(Buffer.from(file.cloud.points.buffer).equals(Buffer.from(points.buffer))).toBe(true);
    expect(Math.max(...lengths)).toBeLessThan(whole.size);
  });

  it('can be cancelled', async () => {
    const progress = (_: string, share: number) =>
      share > 0.2 ? Promise.reject(new Cancelled()) : Promise.resolve();
    await expect(readGeometry(sourceOf(lines.join('\n')), {}, { progress })).rejects.toThrow(Cancelled);
  });
});

describe('fuzzing', () => {
  const mesh = {
    points: Float64Array.from(TETRAHEDRON.flat(2)),
    triangles: Uint32Array.of(0, 1, 2, 3, 4, 5),
  };
  const SNIPPETS = [
    '-1',
    '4294967295',
    '1e999',
    'nan',
    '\n',
    '\r',
    ',',
    ';',
    '"',
    '\\',
    '\0',
    ' ',
    '.',
    'x',
    '#',
    'list',
  ];

  it.each<[string, string | Uint8Array]>([
    ['a.ply', ASCII_PLY + FACES],
    ['b.ply', writePly(mesh)],
    ['a.stl', asciiStlOf(TETRAHEDRON)],
    ['b.stl', binaryStlOf(TETRAHEDRON)],
    ['a.obj', OBJ],
    ['a.pcd', pcdOf(TETRAHEDRON.flat(), 'ascii')],
    ['b.pcd', pcdOf(TETRAHEDRON.flat(), 'binary')],
    ['c.pcd', pcdOf(TETRAHEDRON.flat(), 'binary_compressed')],
    ['a.las', lasOf(TETRAHEDRON.flat(), { geoKeys: { 3076: 9001 } })],
    ['a.ptx', ptxOf(TETRAHEDRON.flat())],
    ['a.zip', zipSync({ 'a.obj': Buffer.from(OBJ) })],
    ['a.gz', gzipSync(OBJ)],
    // Its checksums are made right again after the damage, or they would hide the parser.
    ['a.e57', withoutChecksums(e57Of([{ points: TETRAHEDRON.flat(), bits: 13 }]))],
    ['a.csv', 'Title\nid;X [mm];Y [mm];Z [mm]\n1;1,5;2,5;3,5\n2;4,5;5,5;6,5\n3;7,5;8,5;9,5\n'],
    ['a.xyz', '3\n1.5 2.5 3.5 0 0 -1\n4.5 5.5 6.5 0 1 0\n7.5 8.5 9.5 1 0 0\n'],
  ])('a damaged %s gives sound geometry or an InputError', async (name, content) => {
    const random = seededRandom(3);
    const below = (count: number) => Math.floor(random() * count);
    for (let trial = 0; trial < 600; trial++) {
      let bytes = Buffer.from(content);
      for (let edits = 1 + below(3); edits > 0; edits--) {
        const at = below(bytes.length);
        const inserted = Buffer.from(
          random() < 0.6 ? Buffer.from(SNIPPETS[below(SNIPPETS.length)]) : [below(256)],
        );
        bytes = Buffer.concat([
          bytes.subarray(0, at),
          inserted,
          bytes.subarray(at + [0, inserted.length, below(40), 1e6][below(4)]),
        ]);
      }
      const file = await readContent(name === 'a.e57' ? withChecksums(bytes) : bytes, {}, name).catch(
        (error) => {
          if (!(error instanceof InputError && error.message.includes(name))) throw error;
        },
      );
      if (!file) continue;
      const { points, normals = [] } = file.cloud;
      expect(points.length > 0 && [...points, ...normals].every(Number.isFinite)).toBe(true);
      if (isMesh(file.cloud)) expect(3 * Math.max(...file.cloud.triangles)).toBeLessThan(points.length);
    }
  });
});
