import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import { bored, frame, inspector, leaning, PLATE, SHAFT, size, type Fault } from '../../../test/planted';
import { move } from '../math/rigid';
import { distance, pointAt, type Vec3 } from '../math/vec3';
import type { DatumTarget } from '../plan/plan';

const round = { zone: 'diameter' } as const;

describe.each(['ISO', 'ASME'] as const)('datums by %s', (standard) => {
  it('a secondary face that is out of square makes A|B and B|A differ', () => {
    // The front leans out by 0.1 over its height of 20.
    const read = inspector(PLATE, { front: ([, , z]) => 0.005 * z }, { standard });
    // Square to A, the simulator touches the top edge, so the hole is 0.1 too far from it.
    expectValue(read(frame('position', 'h1', 'A|B|C', round)), 0.2, 5e-5);
    expectValue(read(frame('parallelism', 'top', 'A')), 0);
    // Seated on B, the part is tilted by 0.005: the top falls by 0.3 over its 60, and the hole leans from 0 to 0.1.
    expectValue(read(frame('surface-profile', 'top', 'A|B|C')), 0);
    expectValue(read(frame('surface-profile', 'top', 'B|A|C')), 0.6, 1e-3);
  });

  it('a warped primary rests on its high points', () => {
    const hollow = inspector(PLATE, { bottom: ([x]) => -0.08 * (1 - (x / 50 - 1) ** 2) }, { standard });
    expectValue(hollow(frame('surface-profile', 'top', 'A')), 0);
    // A dome stands 0.08 proud, and its simulator stays level on it.
    const domed = inspector(
      PLATE,
      { front: ([x]) => 0.08 * (1 - (x / 50 - 1) ** 2) },
      { standard },
      { count: 60_000 },
    );
    expectValue(domed(frame('surface-profile', 'back', 'B')), 0.16, standard === 'ISO' ? 1e-4 : 6e-3);
  });

  it('a hole gives the axis of its largest inscribed cylinder', () => {
    // A ridge of 0.1 on the +x side of the bore pushes that cylinder 0.05 the other way, and least squares far less.
    const ridge: Fault = (_, [x]) => (x < -0.999 ? 0.1 : 0);
    const read = inspector(PLATE, { bore: ridge }, { standard });
    expectValue(read(frame('position', 'h2', 'A|D|B', round)), 0.1, 2e-4);
  });

  it('a median plane, a hole and a pattern carry the frame with them', () => {
    const shift: Vec3 = [0.03, 0.04, 0];
    const read = inspector(PLATE, { right: 0.08, h1: shift, h2: shift, h3: shift, h4: shift }, { standard });
    expectValue(read(frame('symmetry', 'bore', 'A|G')), 0.08);
    expectValue(read(frame('position', 'bore', 'A|F', round)), 0.1);
    expectValue(read(frame('position', 'bore', 'A|H|B', round)), 0.1);
  });

  it('a tertiary slot stops the turn about a secondary hole', () => {
    const turned: Fault = ([x, y]) => [-0.001 * (y - 25), 0.001 * (x - 45), 0];
    const read = inspector(PLATE, { slotLeft: turned, slotRight: turned }, { standard });
    expectValue(read(frame('position', 'h2', 'A|D|E', round)), 0.002 * Math.hypot(30, 10), 1e-4);
  });

  it('a common axis runs through both journals', () => {
    const along = leaning([0, 0], [0.09, 0], 0, 90);
    const read = inspector(SHAFT, { lower: along, upper: along }, { standard });
    expectValue(read(frame('coaxiality', 'body', 'A-B', round)), 0.1);
    const stepped = inspector(SHAFT, { upper: [0.05, 0, 0] }, { standard });
    expectValue(stepped(frame('coaxiality', 'body', 'A', round)), 0);
    expectValue(stepped(frame('coaxiality', 'body', 'B', round)), 0.1);
  });

  it('a ball and a cone serve as datums', () => {
    const read = inspector(SHAFT, { ball: [0.03, 0, 0], cone: [0, 0.02, 0] }, { standard });
    expectValue(read(frame('position', 'body', 'C|S', round)), 0.06);
    expectValue(read(frame('coaxiality', 'body', 'K', round)), 0.04);
  });

  it('two faces make a common plane', () => {
    const read = inspector(
      PLATE,
      { back: 0.02, backRight: 0.02 },
      { standard, datums: { P: 'back', R: 'backRight' } },
    );
    expectValue(read(frame('surface-profile', 'front', 'P-R')), 0.04);
  });
});

it('ISO and ASME seat a lopsided primary differently', () => {
  // The last fifth falls away by 0.1. Minimax tilts to follow the chord; constrained least squares tilts by 20³ / (80³ + 20³) of the fall's slope.
  const faults = { front: ([x]: Vec3) => -0.005 * Math.max(0, x - 80) };
  expectValue(inspector(PLATE, faults)(frame('parallelism', 'back', 'B')), 0.05, 1e-4);
  expectValue(
    inspector(PLATE, faults, { standard: 'ASME' })(frame('parallelism', 'back', 'B')),
    (50 * 0.005) / 65,
    2e-4,
  );
});

describe('datum targets', () => {
  const feet: Vec3[] = [
    [30, 8, 0],
    [90, 8, 0],
    [35, 52, 0],
  ];
  // A bump that the whole face would rest on, and a step under one foot only.
  const bottom: Fault = ([x, y]) => (Math.hypot(x - 65, y - 30) < 6 ? 0.3 : y > 42 ? 0.044 : 0);
  const shapes: Record<string, (at: Vec3) => DatumTarget> = {
    points: (at) => ({ shape: 'point', at }),
    circles: (at) => ({ shape: 'circle', at, diameter: 0.2 }),
    rectangles: (at) => ({ shape: 'rectangle', at, direction: [1, 0, 0], length: 6, width: 0.01 }),
    lines: ([x, y]) => ({
      shape: 'line',
      points: [
        [x - 3, y, 0],
        [x + 3, y, 0],
      ],
    }),
  };

  it.each(Object.keys(shapes))('%s touch the part there alone', (shape) => {
    const read = inspector(PLATE, { bottom }, { datums: { T: { targets: feet.map(shapes[shape]) } } });
    // The feet tilt the part by 0.044 in 44.
    expectValue(read(frame('parallelism', 'top', 'T')), 0.06, 4e-4);
  });

  it('an area is a feature of its own', () => {
    const targets: DatumTarget[] = [
      { shape: 'area', feature: 'back' },
      { shape: 'area', feature: 'backRight' },
    ];
    const read = inspector(PLATE, { back: 0.02, backRight: 0.02 }, { datums: { T: { targets } } });
    expectValue(read(frame('surface-profile', 'front', 'T')), 0.04);
  });

  it('an area that is part of a face touches only within its outline', () => {
    const pad = ([x, y]: Vec3) => ({
      at: [[x, y, 0] as Vec3],
      area: [
        [-3, -0.1],
        [3, -0.1],
        [3, 0.1],
        [-3, 0.1],
      ].map(([u, v]): Vec3 => [x + u, y + v, 0]),
    });
    const features = Object.fromEntries(feet.map((foot, i) => [`pad${i}`, pad(foot)]));
    const targets = Object.keys(features).map((feature): DatumTarget => ({ shape: 'area', feature }));
    expectValue(
      inspector(
        PLATE,
        { bottom },
        { features, datums: { T: { targets } } },
      )(frame('parallelism', 'top', 'T')),
      0.06,
      4e-4,
    );
  });

  it('one that the scan missed is named', () => {
    const datums = { T: { targets: feet.map(shapes.points) } };
    const read = inspector(PLATE, {}, { datums }, { keep: ([x]) => x < 80 });
    expect(read(frame('parallelism', 'top', 'T')).reason).toBe(
      'The scan does not cover target 2 of datum T.',
    );
  });
});

describe('datum shift', () => {
  const shift = bored(0, 0.09);
  const faults = { h1: shift, h2: shift, h3: shift, h4: shift };
  const pattern = (datums: string) => frame('position', 'holes', datums, round);

  it('lets a pattern pass that fails without it, and is no bonus', () => {
    // The bore is 0.12 over its least size, which leaves 0.06 of play.
    const read = inspector(PLATE, { ...faults, bore: bored(0.02) });
    expectValue(read(pattern('A|D|B'), size('diameter', 'bore')), 0.18);
    const result = read(pattern('A|D(M)|B'), size('diameter', 'bore'));
    expectValue(result, 0.06, 1e-4);
    expect(result).toMatchObject({ verdict: 'pass', bonus: 0 });
    expect(result.datumShift).toBeCloseTo(0.06, 3);
  });

  it('cannot help holes that are off in opposite directions', () => {
    const read = inspector(PLATE, { h1: bored(0, -0.09), h2: bored(0, 0.09), bore: bored(0.1) });
    expectValue(read(pattern('A|D(M)|B'), size('diameter', 'bore')), 0.18);
  });

  it('grows by the datum’s own tolerance, or runs to a stated boundary, or to least material', () => {
    const read = inspector(PLATE, { ...faults, bore: bored(0.02) });
    const square = frame('perpendicularity', 'bore', 'A', { ...round, tolerance: 0.04, material: 'MMC' });
    expectValue(read(pattern('A|D(M)|B'), size('diameter', 'bore'), square), 0.02, 1e-4);
    const stated = {
      ...pattern(''),
      datums: ['A', { datum: 'D', material: 'MMC' as const, boundary: 20 }, 'B'],
    };
    expectValue(read(stated), 0.16, 1e-4);
    expectValue(read(pattern('A|D(L)|B'), size('diameter', 'bore')), 0.1, 1e-4);
  });

  it('of a slot runs across it alone', () => {
    const read = inspector(PLATE, { h1: bored(0, 0.09, 0.02) });
    expectValue(
      read(frame('position', 'h1', 'A|B|E(M)', round), size('width', 'slot')),
      2 * Math.hypot(0.04, 0.02),
      1e-4,
    );
  });

  it('leaves a failure undecided where the plan gives no size for it', () => {
    expect(inspector(PLATE, faults)(pattern('A|D(M)|B')).verdict).toBe('undecided');
  });
});

it('a datum for orientation only does not locate', () => {
  const read = inspector(PLATE, { top: ([x]) => 0.2 + 0.0004 * x });
  expectValue(read(frame('surface-profile', 'top', 'A')), 0.48);
  expectValue(
    read(frame('surface-profile', 'top', '', { datums: [{ datum: 'A', orientationOnly: true }] })),
    0.04,
  );
});

describe('alignments', () => {
  const { evaluator, planOf } = inspector(PLATE, { top: 0.3, right: 0.2, back: 0.1 });
  const { points, faces } = evaluator.scan!;
  const first = (name: string) => pointAt(points, faces.indexOf(PLATE.names.indexOf(name)));

  it('to datums, and to 3-2-1 points on them, put the datum faces on the CAD', () => {
    const six: Vec3[] = [
      [30, 8, 0],
      [90, 8, 0],
      [35, 52, 0],
      [10, 0, 10],
      [90, 0, 10],
      [0, 30, 10],
    ];
    for (const motion of [
      evaluator.datumAlignment(planOf(), ['A', 'B', 'C']),
      evaluator.pointAlignment(six, planOf()),
    ]) {
      const found: Vec3 = [
        move(motion, first('right'))[0],
        move(motion, first('back'))[1],
        move(motion, first('top'))[2],
      ];
      expect(distance(found, [100.2, 60.1, 20.3])).toBeLessThan(1e-5);
    }
  });
});
