import { expect, it } from 'vitest';
import { chainThrough } from '../example';
import { EMPTY_MODEL, withContours, type Constraint, type Model } from '../model/model';
import { around, AT_REST, type Point } from '../plane';
import { readParameters } from './parameters';
import { cyclicMatches } from './poses';

const linesOf = (nodes: readonly Point[]) =>
  new Map(chainThrough(nodes).map((line, k) => [`L${k + 1}`, line]));

/** The thesis's eight constraints on a quadrilateral. */
function rectangle(width: number, height: number): Model {
  const limits = { lower: -0.1, upper: 0.1 };
  const constraints: Constraint[] = [
    { id: 'x1', type: 'x', of: ['N1'], value: 0, ...limits },
    { id: 'y1', type: 'y', of: ['N1'], value: 0, ...limits },
    { id: 'y2', type: 'y', of: ['N2'], value: 0, ...limits },
    ...[1, 2, 3, 4].map((k): Constraint => ({
      id: `side${k}`,
      type: 'distance',
      of: [`N${k}`, `N${(k % 4) + 1}`],
      value: k % 2 ? width : height,
      ...limits,
    })),
    { id: 'angle', type: 'angle', of: ['L4', 'L1'], value: 90, lower: -5, upper: 5 },
  ];
  return {
    ...withContours(EMPTY_MODEL, [
      chainThrough([
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ]),
    ]),
    constraints,
  };
}

it("reproduces the thesis's four matches, with their sides and angles", () => {
  // Its image has y down, in which these run clockwise.
  const nodes = [
    [74.8487, 105.1275],
    [170.1438, 129.9178],
    [186.6411, 67.7727],
    [91.3746, 43.7166],
  ].map(([x, y]): Point => [x, -y]);
  const [sides, angles] = [
    [98.4668, 64.2975, 98.2568, 63.5956],
    [89.5202, 90.2852, 89.3046, 90.89],
  ];
  const matches = cyclicMatches(
    chainThrough(nodes),
    chainThrough([
      [0, 0],
      [5, 0],
      [5, 5],
      [0, 5],
    ]),
  );
  expect(matches).toHaveLength(4);
  for (const start of matches) {
    const { parameters } = readParameters(
      rectangle(5, 5),
      linesOf(nodes.map((_, k) => around(nodes, start + k))),
      [],
      AT_REST,
    );
    const expected = [...sides.map((_, k) => around(sides, start + k)), angles[start]];
    parameters
      .slice(3)
      .forEach(({ value }, k) => expect(Math.abs(value! - expected[k])).toBeLessThan(1.5e-4));
    expect(parameters[0]).toMatchObject({ value: expect.closeTo(nodes[start][0], 9), verdict: 'fail' });
  }
});

it('leaves a 5 × 4 rectangle undecided, with nodes known to ±0.1 and sides toleranced ±0.1', () => {
  const nodes: Point[] = [
    [0, 0],
    [5, 0],
    [5, 4],
    [0, 4],
  ];
  const sidesUnder = (uncertainty: number) => {
    const errors = nodes.flatMap(([x, y], k) => [
      linesOf(nodes.with(k, [x + uncertainty / 2, y])),
      linesOf(nodes.with(k, [x, y + uncertainty / 2])),
    ]);
    return readParameters(rectangle(5, 4), linesOf(nodes), errors).parameters.slice(0, 4);
  };
  for (const side of sidesUnder(0.1))
    expect(side).toMatchObject({ verdict: 'undecided', uncertainty: expect.closeTo(0.1 * Math.SQRT2, 3) });
  for (const side of sidesUnder(0.01)) expect(side.verdict).toBe('pass');
});
