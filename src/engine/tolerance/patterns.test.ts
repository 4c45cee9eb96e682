import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import { blockPart } from '../../../test/parts';
import { bored, frame, inspector, leaning, PLATE, size, specimenOf, type Fault } from '../../../test/planted';

const round = { zone: 'diameter' } as const;

describe('the published floating pattern', () => {
  const zones = [
    [29, -29],
    [-29, -29],
    [-29, 29],
    [29, 29],
  ];
  const centres = [
    [63.968, 18.965],
    [5.963, 19.084],
    [6.034, 77.069],
    [64.048, 77.01],
  ];
  const leans = [0.055, 0.04, 0.048, 0.022];
  const holes = zones.map(([x, y]) => ({ x: x + 35, y: y + 48, radius: 3 }));
  const specimen = specimenOf(
    blockPart([75, 90, 20], holes),
    'bottom top front right back left h1 h2 h3 h4',
    { holes: 'h1 h2 h3 h4' },
    { A: 'bottom', B: 'front', C: 'left' },
  );

  /** Each hole's offset from its zone, when the zones are turned and then put at x, y. */
  const offsets = (turn: number, x: number, y: number) =>
    zones.map(([u, v], i) => [
      centres[i][0] - (x + u * Math.cos(turn) - v * Math.sin(turn)),
      centres[i][1] - (y + u * Math.sin(turn) + v * Math.cos(turn)),
    ]);
  /** Ternary search, for a convex cost. */
  function least(cost: (at: number) => number, middle: number) {
    let [low, high] = [middle - 0.1, middle + 0.1];
    for (let step = 0; step < 50; step++) {
      const third = (high - low) / 3;
      if (cost(low + third) < cost(high - third)) high -= third;
      else low += third;
    }
    return low;
  }
  /** The directions of the leans are not published, so each is planted in the worst one: along the hole's offset. */
  function worstLeans(turn: number, costOf: (distances: number[]) => number) {
    const cost = (x: number, y: number) => costOf(offsets(turn, x, y).map(([u, v]) => Math.hypot(u, v)));
    const bestY = (x: number) => least((y) => cost(x, y), 48);
    const x = least((x) => cost(x, bestY(x)), 35);
    const faults = offsets(turn, x, bestY(x)).map((offset, i): [string, Fault] => {
      const end = (side: number) =>
        [holes[i].x, holes[i].y].map(
          (at, k) => centres[i][k] - at + (side * leans[i] * offset[k]) / 2 / Math.hypot(...offset),
        );
      return [`h${i + 1}`, leaning(end(-1), end(1))];
    });
    return Object.fromEntries(faults);
  }
  const pattern = frame('position', 'holes', 'A', { ...round, tolerance: 0.15 });
  const minimax = worstLeans(-0.001435, (distances) =>
    Math.max(...distances.map((d, i) => d + leans[i] / 2)),
  );

  it('is 0.083676 by minimax', () => {
    const result = inspector(specimen, minimax)(pattern);
    expectValue(result, 0.083676, 1e-6);
    expect(result.members!.map(({ verdict }) => verdict)).toEqual(['pass', 'pass', 'pass', 'pass']);
  });

  it('is 0.100096 by weighted least squares', () => {
    const faults = worstLeans(-0.0014534, (distances) =>
      distances.reduce((sum, d, i) => sum + (d / (0.15 - leans[i])) ** 2, 0),
    );
    expectValue(
      inspector(specimen, faults, { settings: { patternFit: 'weighted' } })(pattern),
      0.100096,
      1e-6,
    );
  });

  it('is tied to the edges by ± dimensions, which both ends of a hole must meet', () => {
    const read = inspector(specimen, { h2: leaning([-0.02, 0.08], [-0.04, 0.12]) });
    const [across, up] = ['left', 'front'].map((to) => read(size('distance', 'h2', { to })));
    expectValue(across, 5.97);
    expectValue(up, 19.1);
    expect([across.verdict, up.verdict, up.max!.toFixed(4)]).toEqual(['pass', 'fail', '19.1200']);
    // Of a pattern, the holes at that distance.
    expect(read(size('distance', 'holes', { to: 'front', nominal: 77 })).members).toHaveLength(2);
  });
});

describe('patterns', () => {
  const turned: Fault = ([x, y]) => [0.1 - 0.002 * (y - 27.5), 0.002 * (x - 45), 0];

  it('a composite frame locates with its upper row, and orients with its lower', () => {
    const read = inspector(PLATE, { h1: turned, h2: turned, h3: turned, h4: turned });
    const upper = frame('position', 'holes', 'A|B|C', { ...round, id: 'upper' });
    const lower = (datums: string) =>
      read(frame('position', 'holes', datums, { ...round, composite: 'upper' }), upper);
    expectValue(read(upper), 2 * Math.hypot(0.125, 0.06));
    expectValue(lower('A|B'), 2 * Math.hypot(0.025, 0.06));
    expectValue(lower('A'), 0, 2e-4);
    expectValue(lower(''), 0, 2e-4);
  });

  it('a composite profile’s lower row holds orientation', () => {
    const read = inspector(PLATE, { top: ([x]) => 0.2 + 0.0004 * x });
    expectValue(
      read(frame('surface-profile', 'top', 'A', { composite: '2' }), frame('surface-profile', 'top', 'A')),
      0.04,
    );
  });

  it('the fit gives way to the hole with the least bonus', () => {
    // The pitch is 0.3 too long. Shared equally that is 0.3 each, which the smaller hole has no room for.
    const features = { pair: { at: [], members: ['h1', 'h2'] } };
    const read = inspector(PLATE, { h1: bored(-0.02, -0.15), h2: bored(0.1, 0.15) }, { features });
    const result = read(
      frame('position', 'pair', 'A', { ...round, tolerance: 0.17, material: 'MMC' }),
      size('diameter', 'holes'),
    );
    expect(result.members!.map(({ value, bonus }) => [+value.toFixed(4), +bonus!.toFixed(4)])).toEqual([
      [0.24, 0.08],
      [0.36, 0.2],
    ]);
    expectValue(result, 0.36);
    expect(result.verdict).toBe('pass');
  });

  it('callouts share one fit in ASME, and in ISO only where they say so', () => {
    const faults = { h1: bored(0, -0.06), h2: bored(0, 0.06) };
    const [first, second] = ['h1', 'h2'].map((hole) => frame('position', hole, 'A|B', round));
    const [iso, asme] = [inspector(PLATE, faults), inspector(PLATE, faults, { standard: 'ASME' })];
    expectValue(asme(first, second), 0.12);
    expectValue(asme({ ...first, separate: true }, second), 0);
    expectValue(iso(first, second), 0);
    expectValue(iso({ ...first, simultaneous: '1' }, { ...second, simultaneous: '1' }), 0.12);
  });

  it('lower rows share a fit only where they say so', () => {
    const read = inspector(PLATE, { h1: bored(0, -0.06), h2: bored(0, 0.06) }, { standard: 'ASME' });
    const rows = (simultaneous?: string) => [
      ...['h1', 'h2'].map((hole) =>
        frame('position', hole, 'A|B|C', { ...round, composite: '3', simultaneous }),
      ),
      frame('position', 'holes', 'A|B|C', round),
    ];
    expectValue(read(...rows()), 0);
    expectValue(read(...rows('1')), 0.12);
  });

  it('does not pass while a callout that shares its fit is not measured', () => {
    const read = inspector(PLATE, {}, { standard: 'ASME' }, { keep: (_, name) => name !== 'h2' });
    const [first, second] = ['h1', 'h2'].map((hole) => frame('position', hole, 'A|B', round));
    expect(read(first, second).verdict).toBe('undecided');
    expect(read(frame('position', 'holes', 'A', round)).reason).toBe(
      'The scan has no points on member 2 of feature "holes".',
    );
  });
});

it('a leaning hole ends where its datums say, wherever the best fit puts the part', () => {
  // The best fit halves the extra thickness, which would move both ends by 0.2 along a lean of 1 in 100.
  const faults = { top: 0.4, bore: leaning([0, 0], [0.2, 0]) };
  for (const standard of ['ISO', 'ASME'] as const)
    expectValue(inspector(PLATE, faults, { standard })(frame('position', 'bore', 'A|B|C', round)), 0.4, 1e-4);
});
