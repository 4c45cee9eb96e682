import { expect, it } from 'vitest';
import { sourceOfBytes } from '../formats/file-source';
import { readGeometry } from '../formats/read';
import { unwatched } from '../job';
import { seededRandom } from '../math/random';
import type { MeasuredScan } from '../scan/measured-scan';
import { pointRows } from './points-csv';
import { pointsPly } from './points-ply';

const textOf = (scan: object, dropped?: number[]) =>
  Buffer.concat([...pointRows(scan as MeasuredScan, dropped)]).toString();

it('writes a row for every input point', () => {
  const scan = {
    points: [0.999999999, -1e-12, -1e7, 1, 2, 3, 4, 5, 6],
    deviations: [-0.25, 0.5, NaN],
    faces: [10, -1, -1],
  };
  expect(textOf(scan, [0, 4]).split('\n')).toEqual([
    ',,,,',
    '1.00000000,0.00000000,-10000000.00000000,-0.25000000,10',
    '1.00000000,2.00000000,3.00000000,0.50000000,',
    '4.00000000,5.00000000,6.00000000,,',
    ',,,,',
    '',
  ]);
});

it('rounds as toFixed does, across pieces', () => {
  const random = seededRandom(1);
  const values = Array.from({ length: 30_000 }, () => (random() + 0.01) * (random() < 0.5 ? -100 : 1e4));
  const scan = { points: values.flatMap((v) => [v, v, v]), deviations: values, faces: values.map(() => 0) };
  expect(textOf(scan) === values.map((v) => `${`${v.toFixed(8)},`.repeat(4)}0\n`).join('')).toBe(true);
});

it('writes a PLY with every point, its deviation and its face, across pieces', async () => {
  const random = seededRandom(2);
  const count = 40_000;
  const points = Float64Array.from({ length: 3 * count }, () => 1000 * random());
  const deviations = Float64Array.from({ length: count }, (_, i) => (i === 1 ? NaN : random() - 0.5));
  const faces = Int32Array.from({ length: count }, (_, i) => i - 2);
  const bytes = Buffer.concat([...pointsPly({ points, deviations, faces } as MeasuredScan)]);
  const { cloud } = await readGeometry(sourceOfBytes('a.ply', new Uint8Array(bytes)), {}, unwatched);
  expect(cloud.points.every((value, i) => value === points[i]) && cloud.points.length).toBe(3 * count);
  const start = bytes.indexOf('end_header\n') + 11;
  for (const i of [0, 1, count - 1])
    expect([bytes.readDoubleLE(start + 39 * i + 24), bytes.readInt32LE(start + 39 * i + 32)]).toEqual([
      deviations[i],
      faces[i],
    ]);
});
