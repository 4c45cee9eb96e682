import { expect, it } from 'vitest';
import { resultOf, type PartResult } from '../inspect/result';
import { seededRandom } from '../math/random';
import { settingsInForce } from '../plan/settings';
import type { MeasuredScan } from '../scan/measured-scan';
import { pointRows } from './points-csv';
import { reportFormatOf } from './reports';

it("keeps users' text from running in a spreadsheet, and numbers as numbers", () => {
  const characteristic = {
    id: '=1+1',
    type: 'width',
    feature: 'a "b";@c',
    unit: 'mm',
    nominal: 100,
    lower: -0.1,
    value: 0,
    verdict: 'fail',
  };
  const part = { scan: '-a.ply', verdict: 'fail', characteristics: [characteristic] } as PartResult;
  const result = resultOf({
    cad: 'a.step',
    plan: null,
    settings: settingsInForce(),
    warnings: [],
    parts: [part],
  });
  expect(reportFormatOf('R.CSV').write(result).split('\r\n')[1]).toBe(
    `'-a.ply,'=1+1,width,"a ""b"";'@c",mm,100,-0.1,,,,0,,,,fail,`,
  );
});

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
