import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import {
  bored,
  frame,
  inspector,
  leaning,
  lobes,
  PLATE,
  SHAFT,
  size,
  type Fault,
} from '../../../test/planted';

const round = { zone: 'diameter' } as const;

describe('orientation', () => {
  it('of a plane is its tilt, wherever it lies', () => {
    const read = inspector(PLATE, {
      top: ([x]) => 0.3 + 0.0005 * x,
      right: ([, y, z]) => 0.002 * z + 0.001 * y,
      slope: ([x]) => 0.003 * (x - 80),
    });
    expectValue(read(frame('parallelism', 'top', 'A')), 0.05);
    // The zone may turn about A's normal, until B stops it.
    expectValue(read(frame('perpendicularity', 'right', 'A')), 0.04);
    expectValue(read(frame('perpendicularity', 'right', 'A|B')), 0.08);
    expectValue(read(frame('angularity', 'slope', 'A')), 0);
    expectValue(read(frame('angularity', 'slope', 'B|A')), 0.06);
  });

  it('of a tangent plane leaves out a hollow', () => {
    const read = inspector(PLATE, { top: ([x]) => 0.0003 * x - 0.1 * (1 - (x / 50 - 1) ** 2) });
    expectValue(read(frame('parallelism', 'top', 'A', { tangentPlane: true })), 0.03);
    expect(read(frame('parallelism', 'top', 'A')).value).toBeGreaterThan(0.1);
  });

  it.each(['ISO', 'ASME'] as const)('of an axis and of a median plane is their lean (%s)', (standard) => {
    const lean = leaning([0.2, 0.1], [0.23, 0.14]);
    const read = inspector(PLATE, { h1: lean, slotLeft: lean, slotRight: lean }, { standard });
    expectValue(read(frame('perpendicularity', 'h1', 'A', round)), 0.05, 5e-5);
    expectValue(read(frame('parallelism', 'h1', 'D', round)), 0.05, 5e-5);
    expectValue(read(frame('parallelism', 'h1', 'B|A')), 0.04, 5e-5);
    expectValue(read(frame('perpendicularity', 'h1', 'A|B', { direction: [1, 0, 0] })), 0.03, 5e-5);
    expectValue(read(frame('perpendicularity', 'slot', 'A')), 0.03, 1e-4);
  });
});

describe.each(['ISO', 'ASME'] as const)('position by %s', (standard) => {
  const hole = frame('position', 'h1', 'A|B|C', round);

  it('is twice the distance of the further end, in a round or a flat zone', () => {
    const read = inspector(PLATE, { h1: leaning([0.01, 0], [0.03, 0.04]) }, { standard });
    const result = read(hole);
    expectValue(result, 0.1, 5e-5);
    expect(Math.max(...result.members![0].bullsEye!.points.map(([x, y]) => Math.hypot(x, y)))).toBeCloseTo(
      0.05,
      4,
    );
    expectValue(read({ ...hole, zone: 'width', direction: [0, 1, 0] }), 0.08, 5e-5);
  });

  it('in a flat zone without a direction cannot fail for certain', () => {
    const read = inspector(PLATE, { h1: bored(0, 0.1) }, { standard });
    expect([undefined, 'width' as const].map((zone) => read({ ...hole, zone }).verdict)).toEqual([
      'fail',
      'undecided',
    ]);
  });

  it('of a slot is that of its median plane, and of a ball that of its centre', () => {
    expectValue(inspector(PLATE, { slotLeft: 0.06 }, { standard })(frame('position', 'slot', 'A|B|C')), 0.06);
    const read = inspector(SHAFT, { ball: [0.02, 0.03, 0.06] }, { standard });
    expectValue(read(frame('position', 'ball', 'A|C', { zone: 'sphere' })), 0.14);
    expectValue(read(frame('concentricity', 'ball', 'A', round)), 2 * Math.hypot(0.02, 0.03));
  });

  it('in a projected zone carries the lean on, from the end that is named', () => {
    const read = inspector(PLATE, { h1: leaning([0, 0], [0.02, 0]) }, { standard });
    expectValue(read({ ...hole, projected: 30, projectedToward: [15, 15, 20] }), 0.1, 5e-5);
    expectValue(read({ ...hole, projected: 30 }), 0.06, 5e-5);
  });

  it('passes a hole by its bonus alone, up to a maximum', () => {
    const read = inspector(PLATE, { h1: bored(0.04, 0.1) }, { standard });
    const diameter = size('diameter', 'h1');
    expect(read(hole, diameter).verdict).toBe('fail');
    const result = read({ ...hole, material: 'MMC' }, diameter);
    expectValue(result, 0.2);
    expect(result.bonus).toBeCloseTo(0.14, 5);
    expect(result.verdict).toBe('pass');
    const capped = read({ ...hole, material: 'MMC', maxTolerance: 0.15 }, diameter);
    expect([capped.bonus!.toFixed(5), capped.verdict]).toEqual(['0.05000', 'fail']);
    expect(read({ ...hole, material: 'MMC', tolerance: 0 }, diameter).verdict).toBe('fail');
    expect(read({ ...hole, material: 'MMC' }).verdict).toBe('undecided');
  });

  it('takes the bonus from the envelope outside the material at MMC, and inside it at LMC', () => {
    const plate = inspector(PLATE, { bore: lobes(3, 0.02), slotLeft: -0.03, h1: bored(0.3) }, { standard });
    const shaft = inspector(
      SHAFT,
      { body: (_, [x, y]) => -0.01 + 0.02 * Math.cos(3 * Math.atan2(y, x)) },
      { standard },
    );
    const bonuses = (read: typeof plate, feature: string, datums: string, type = 'diameter') =>
      (['MMC', 'LMC'] as const).map(
        (material) =>
          +read(frame('position', feature, datums, { material }), size(type, feature)).bonus!.toFixed(3),
      );
    expect(bonuses(plate, 'bore', 'A|B|C')).toEqual([0.06, 0.06]);
    expect(bonuses(plate, 'slot', 'A|B|C', 'width')).toEqual([0.13, 0.07]);
    expect(bonuses(shaft, 'body', 'A')).toEqual([0.08, 0.04]);
    // A hole beyond its limit earns no more than its limit would.
    expect(bonuses(plate, 'h1', 'A|B|C')).toEqual([0.2, 0]);
  });
});

it('a bent hole is judged on its median line by ISO, and on its mating axis by ASME', () => {
  const faults = { bore: (([, , z]) => [0.06 * (1 - (z / 10 - 1) ** 2), 0, 0]) as Fault };
  const read = (standard: 'ISO' | 'ASME') =>
    inspector(PLATE, faults, { standard }, { count: 40_000 })(frame('position', 'bore', 'A|B|C', round));
  expectValue(read('ISO'), 0.12, 1e-3);
  expectValue(read('ASME'), 0.06, 2e-4);
});

it('coaxiality and symmetry are twice the offset', () => {
  const read = inspector(SHAFT, { body: [0.03, 0.04, 0], cone: [0.02, 0, 0] });
  expectValue(read(frame('coaxiality', 'body', 'A-B')), 0.1);
  expectValue(read(frame('concentricity', 'body', 'A')), 0.1);
  expectValue(read(frame('coaxiality', 'cone', 'A-B')), 0.04);
  expectValue(inspector(PLATE, { slotLeft: 0.05 })(frame('symmetry', 'slot', 'G')), 0.05);
});

describe('profile', () => {
  const read = inspector(PLATE, { top: ([x]) => -0.016 + 0.0005 * x });
  const top = frame('surface-profile', 'top', 'A|B|C');

  it('from −0.016 to +0.034 is 0.068 with datums, and nothing without', () => {
    expectValue(read(top), 0.068);
    expect([read(top).min!.toFixed(5), read(top).max!.toFixed(5)]).toEqual(['-0.01600', '0.03400']);
    expectValue(read(frame('surface-profile', 'top')), 0);
  });

  it('is measured from the middle of an unequal or an offset zone', () => {
    expectValue(read({ ...top, unequal: 0.08 }), 0.092);
    expectValue(read({ ...top, unequal: 0 }), 0.168);
    expectValue(read({ ...top, offset: 0.009 }), 0.05);
  });

  it('without datums still holds a size', () => {
    expectValue(inspector(SHAFT, { body: 0.02 })(frame('surface-profile', 'body')), 0.04);
  });

  it('all around takes every wall, and all over every face', () => {
    const grown = inspector(PLATE, { slotFloor: 0.04, h3: -0.07 });
    expectValue(grown(frame('surface-profile', 'front', 'A|B|C')), 0);
    expectValue(
      grown(frame('surface-profile', 'front', 'A|B|C', { allAround: true, direction: [0, 0, 1] })),
      0.08,
    );
    expectValue(grown({ ...top, feature: undefined, allOver: true }), 0.14);
  });

  it('of lines lets each section find its own place', () => {
    const bent = inspector(
      SHAFT,
      { body: ([, , z], [x, y]) => [0.05 * ((z - 37) / 13) ** 2 + 0.01 * x, 0.01 * y, 0] },
      {},
      { count: 100_000 },
    );
    expectValue(bent(frame('surface-profile', 'body')), 0.07, 2e-4);
    expectValue(bent(frame('line-profile', 'body')), 0.02, 1e-3);
    expectValue(bent(frame('line-profile', 'body', 'A-B|C')), 0.12, 1e-4);
  });

  it('shows the free state, and measures alike', () => {
    const result = read({ ...top, freeState: true });
    expectValue(result, 0.068);
    expect(result.sentence).toContain('in the free state');
  });
});

describe('runout', () => {
  it('of an eccentric taper: circular sees the eccentricity, and total both', () => {
    const read = inspector(SHAFT, { body: ([, , z], [x]) => 0.02 * x + (0.03 * (z - 24)) / 26 });
    expectValue(read(frame('circular-runout', 'body', 'A-B')), 0.04, 2e-4);
    expectValue(read(frame('total-runout', 'body', 'A-B')), 0.07);
  });

  it('of a face: circular sees the wobble, and total also the dish', () => {
    const read = inspector(
      SHAFT,
      { shoulder: ([x]) => 0.001 * x, collar: ([x, y]) => 0.005 * Math.hypot(x, y) },
      {},
      { count: 40_000 },
    );
    expectValue(read(frame('circular-runout', 'shoulder', 'A-B')), 0.032, 3e-4);
    expectValue(read(frame('circular-runout', 'collar', 'A-B')), 0, 3e-4);
    expectValue(read(frame('total-runout', 'collar', 'A-B')), 0.02);
  });

  it('of a cone is read normal to it; a face may be the primary datum', () => {
    const read = inspector(SHAFT, { cone: [0.02, 0, 0] });
    expectValue(read(frame('circular-runout', 'cone', 'C|A')), 0.04 / Math.hypot(1, 0.5), 2e-4);
  });
});
