import { describe, expect, it } from 'vitest';
import {
  asciiStlOf,
  binaryStlOf,
  measureMesh,
  pointsIn,
  readContent,
  TETRAHEDRON,
} from '../../../test/geometry-files';
import type { Mesh } from '../geometry/cloud';
import { writePly } from './ply-write';

const flipped = (triangle: number[][]) => triangle.toReversed();
const XYZ = 'property float x\nproperty float y\nproperty float z\n';
const plyOf = (elements: string, body: string) => `ply\nformat ascii 1.0\n${elements}end_header\n${body}`;

describe('STL', () => {
  it.each<[string, string | Uint8Array]>([
    ['binary', binaryStlOf(TETRAHEDRON)],
    ['a binary header that begins with solid', binaryStlOf(TETRAHEDRON, 'solid part\nfacet normal')],
    ['bytes after the last triangle', Buffer.concat([binaryStlOf(TETRAHEDRON, 'solid'), Buffer.from('end')])],
    ['a count of zero', binaryStlOf(TETRAHEDRON).fill(0, 80, 84)],
    ['text', asciiStlOf(TETRAHEDRON, 'facet vertex loop')],
    ['capitals on one line', asciiStlOf(TETRAHEDRON).toUpperCase().replaceAll('\n', ' ')],
    ['several solids', asciiStlOf(TETRAHEDRON.slice(0, 2)) + asciiStlOf(TETRAHEDRON.slice(2))],
    ['duplicates', binaryStlOf([...TETRAHEDRON, TETRAHEDRON[1], flipped(TETRAHEDRON[3])])],
    ['a flipped triangle', binaryStlOf([flipped(TETRAHEDRON[0]), ...TETRAHEDRON.slice(1)])],
    ['a mesh that is inside out', binaryStlOf(TETRAHEDRON.map(flipped))],
    [
      'a triangle with NaN',
      binaryStlOf([
        [
          [NaN, 0, 0],
          [2, 0, 0],
          [0, 3, 0],
        ],
        ...TETRAHEDRON,
      ]),
    ],
  ])('reads %s', async (_, content) => {
    const cloud = (await readContent(content, {}, 'a.stl')).cloud as Mesh;
    expect([cloud.points.length, cloud.triangles.length, measureMesh(cloud).volume]).toEqual([12, 12, 4]);
    // The apex's triangles sum to the opposite of the base.
    const apex = cloud.points.indexOf(4) - 2;
    expect([...cloud.normals!.subarray(apex, apex + 3)]).toEqual([0, 0, 1]);
  });

  it('leaves a cavity facing inward', async () => {
    const cavity = TETRAHEDRON.map((triangle) =>
      flipped(triangle).map((corner) => corner.map((v) => v / 4 + 0.25)),
    );
    expect(
      measureMesh((await readContent(binaryStlOf([...TETRAHEDRON, ...cavity]))).cloud).volume,
    ).toBeCloseTo(4 - 4 / 64, 12);
  });

  it.each([
    [binaryStlOf([]), /no triangles/],
    [asciiStlOf([]), /no triangles/],
    [binaryStlOf(TETRAHEDRON).subarray(0, 200), /cut off.*4 triangles/],
    [binaryStlOf(TETRAHEDRON).fill(255, 80, 84), /50 million/],
    [asciiStlOf(TETRAHEDRON).slice(0, 150), /cut off/],
  ])('refuses fault %#', async (content, message) => {
    await expect(readContent(content, {}, 'a.stl')).rejects.toThrow(message);
  });
});

describe('PLY', () => {
  it('reads what it writes, in double precision', async () => {
    const mesh = (await readContent(asciiStlOf(TETRAHEDRON))).cloud;
    mesh.points[0] = 1e-7 / 3;
    expect((await readContent(writePly(mesh))).cloud).toMatchObject({
      points: mesh.points,
      triangles: (mesh as Mesh).triangles,
    });
  });

  it.each(['\n', '\r\n', '\r'])(
    'reads big-endian mixed types after header lines that end in %j',
    async (end) => {
      const header = [
        'ply',
        'format binary_big_endian 1.0',
        'element vertex 1',
        'property uchar z',
        'property list uchar short extra',
        'property double x',
        'property int16 y',
        'end_header',
        '',
      ];
      // The first byte is that of a line feed.
      const body = Buffer.from([10, 1, 0, 7, 0x3f, 0xf8, 0, 0, 0, 0, 0, 0, 0xff, 0xfe]);
      expect(await pointsIn(Buffer.concat([Buffer.from(header.join(end)), body]))).toEqual([1.5, -2, 10]);
    },
  );

  it.each(['1\n2\n3\n4 5\n6\n', '1 2 3 4 5 6', '1 2 3 255\n4 5 6 255\n'])(
    'reads the vertices of %j',
    async (body) => {
      expect(await pointsIn(plyOf(`element vertex 2\n${XYZ}`, body))).toEqual([1, 2, 3, 4, 5, 6]);
    },
  );

  it('drops NaN points with their normals', async () => {
    const file = await readContent(
      plyOf(
        `element vertex 3\n${XYZ}${XYZ.replaceAll('float ', 'float n')}`,
        '1 2 3 2 0 0\nnan 0 0 0 1 0\n4 5 6 0 0 -1\n',
      ),
    );
    expect([[...file.cloud.points], [...file.cloud.normals!], [...file.dropped]]).toEqual([
      [1, 2, 3, 4, 5, 6],
      [1, 0, 0, 0, 0, -1],
      [1],
    ]);
  });

  it('reads triangle strips that come before their vertices', async () => {
    const elements = `element tristrips 1\nproperty list int int vertex_indices\nelement vertex 4\n${XYZ}`;
    const file = await readContent(plyOf(elements, '5 0 1 2 3 -1\n0 0 3\n1 0 3\n0 1 3\n1 1 3\n'));
    expect([measureMesh(file.cloud), file.warnings]).toEqual([{ area: 1, volume: 1 }, []]);
  });

  it('warns where single precision has lost micrometres', async () => {
    const warningsAt = async (x: number, precision: 'float' | 'double') =>
      (await readContent(writePly({ points: Float64Array.of(x, 0, 0) }, { precision }))).warnings.join();
    expect(await warningsAt(1e6, 'float')).toMatch(/steps of 0.063 mm/);
    expect((await warningsAt(1e6, 'double')) + (await warningsAt(1000, 'float'))).toBe('');
  });

  it.each([
    [plyOf(`element vertex 50000001\n${XYZ}`, ''), /50 million/],
    [plyOf(`element vertex 40000000\n${XYZ}`, '1 2 3'), /cut off.*40,000,000 vertices/],
    [plyOf(`element vertex 2\n${XYZ}`, '1.000 2.000 3.000\n4'), /cut off/],
    [plyOf(`element vertex 1\n${XYZ}`, '1 2 3\n4 5 6\n'), /more numbers/],
    [plyOf(`element vertex 0\n${XYZ}`, ''), /no points/],
    [
      plyOf(
        `element vertex 1\n${XYZ}element face 1\nproperty list uchar int vertex_index\n`,
        '1 2 3\n3 0 1 2',
      ),
      /does not have/,
    ],
  ])('refuses fault %#', async (content, message) => {
    await expect(readContent(content)).rejects.toThrow(message);
  });
});

describe('OBJ', () => {
  const ELL = 'v 2 1 3\nv 1 1 3\nv 1 2 3\nv 0 2 3 # corner\nv 0 0 \\\n 3\nv 2 0 3 0.5 0.5 0.5\n';

  it.each(['f 1 2 3 4 5 6', 'f -6 -5 -4 -3 -2 -1', 'vn 0 0 1\nf 1//1 2/1/1 3/1\\\r\n4 5 \\\n6'])(
    'keeps a concave polygon inside its outline: %j',
    async (face) => {
      expect(measureMesh((await readContent(ELL + face)).cloud)).toEqual({ area: 3, volume: 3 });
    },
  );

  it('is a cloud without faces', async () => {
    expect((await readContent(ELL)).kind).toBe('cloud');
  });

  it.each(['f 0 1 2', 'f 1 2 7', 'f -7 1 2', 'v 1 2', 'f 1 2'])('refuses %j', async (line) => {
    await expect(readContent(ELL + line)).rejects.toThrow(/damaged/);
  });
});
