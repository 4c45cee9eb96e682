import { expect, it } from 'vitest';
import { judged } from '../../../../test/report';
import { seededRandom } from '../../math/random';
import type { CharacteristicResult } from '../../tolerance/result';
import { Format } from '../format';
import { capabilitiesOf } from './capability';
import { trendDrawing } from './trend';

type Fields = Partial<CharacteristicResult>;
const SIZE = { nominal: 10, lower: -0.3, upper: 0.3 };
const resultsOf = (limits: Fields, values: (number | Fields)[]) =>
  values.map((each) =>
    judged('1', 'any', { ...limits, ...(typeof each === 'number' ? { value: each } : each) }),
  );
const study = (limits: Fields, values: (number | Fields)[]) =>
  capabilitiesOf(resultsOf(limits, values).map((result) => ({ characteristics: [result] })))[0];
const near = (value: number) => expect.closeTo(value, 9);

it('gives Cp and Cpk of a size', () => {
  // The mean is 10.1 and s is 0.05: Cp = 0.6 / 0.3, and Cpk = 0.2 / 0.15.
  expect(study(SIZE, [10.05, 10.1, 10.15])).toMatchObject({
    count: 3,
    mean: near(10.1),
    standardDeviation: near(0.05),
    cp: near(2),
    cpk: near(4 / 3),
    preliminary: true,
  });
  expect(study(SIZE, [9.55, 9.6, 9.65]).cpk).toEqual(near(-2 / 3));
});

it('gives no Cp for one limit, and does not take zero for a limit of form', () => {
  expect(study({ tolerance: 0.1 }, [0.01, 0.02, 0.03])).toMatchObject({ cp: null, cpk: near(8 / 3) });
  expect(study({ nominal: 10, lower: -0.3 }, [10.05, 10.1, 10.15])).toMatchObject({
    cp: null,
    cpk: near(8 / 3),
  });
});

it("counts each part's own bonus", () => {
  // They leave 0.05, 0.06 and 0.07 of their zones, though all are over the tolerance itself.
  const parts = [
    { value: 0.15, bonus: 0.1 },
    { value: 0.24, bonus: 0.2 },
    { value: 0.13, bonus: 0.1 },
  ];
  expect(study({ tolerance: 0.1 }, parts)).toMatchObject({
    cpk: near(2),
    notes: [expect.stringContaining('bonus')],
  });
});

it('says why there is no index', () => {
  const unmeasured = { value: null, verdict: 'not-measured' } as const;
  expect(study(SIZE, [10, 10.1, unmeasured])).toMatchObject({
    count: 2,
    cp: null,
    cpk: null,
    notes: [expect.stringContaining('2 of 3'), expect.stringContaining('3 or more')],
  });
  expect(study(SIZE, [10.1, 10.1, 10.1])).toMatchObject({
    cpk: null,
    notes: [expect.stringContaining('no spread')],
  });
  expect(study(SIZE, [unmeasured, unmeasured])).toMatchObject({ count: 0, mean: null, min: null });
});

it('warns of failures that the values do not show', () => {
  expect(study(SIZE, [10, 10.01, { value: 10.02, verdict: 'fail' }]).notes).toEqual([
    expect.stringContaining('1 failed'),
  ]);
});

it.each([3, 5, 30])(
  'has the true Cpk within its interval 95 times in 100, or a little more often, with %i parts',
  (count) => {
    const random = seededRandom(count);
    const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const hits = Array.from({ length: 2000 }, () => {
      const [from, to] = study(
        SIZE,
        Array.from({ length: count }, () => 10.1 + 0.05 * normal()),
      ).cpkInterval!;
      return from <= 4 / 3 && 4 / 3 <= to;
    });
    const share = hits.filter(Boolean).length / hits.length;
    // The lower bound is two standard errors of this simulation under 0.95.
    expect(share).toBeGreaterThan(0.94);
    expect(share).toBeLessThan(0.985);
  },
);

it('charts each part in its place, leaves a gap for one that is missing, and keeps all inside the frame', () => {
  const [first, second] = resultsOf(SIZE, [9.9, { value: 11, verdict: 'fail' }]);
  const { marks } = trendDrawing([first, undefined, second], new Format('mm'), { width: 300, height: 100 });
  const dots = marks.flatMap((mark) =>
    'hint' in mark ? { hint: mark.hint, y: Number(/ ([\d.-]+)/.exec(mark.path)![1]) } : [],
  );
  expect(dots.map(({ hint }) => hint)).toEqual(['Part 1: 9.9000, pass', 'Part 3: 11.0000, fail']);
  expect(0 < dots[1].y && dots[1].y < dots[0].y && dots[0].y < 100).toBe(true);
  expect(
    JSON.stringify(
      trendDrawing(resultsOf({}, [{ value: null }]), new Format('mm'), { width: 300, height: 100 }),
    ),
  ).not.toMatch(/NaN|Infinity/);
});
