import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import { frame, inspector, lobes, PLATE, SHAFT, size, type Fault } from '../../../test/planted';

/** A parabola along x, `height` above its ends at x = 50. */
const bow =
  (height: number): Fault =>
  ([x]) =>
    height * (1 - (x / 50 - 1) ** 2);
/** The shaft's body, bent by `height` between z = 24 and 50. */
const bent =
  (height: number, thinner = 0): Fault =>
  ([, , z], [x, y]) => [height * (1 - ((z - 37) / 13) ** 2) - (thinner / 2) * x, (-thinner / 2) * y, 0];

describe('flatness', () => {
  it('is the sag of a bowed face, however that is tilted, and less than the least-squares range', () => {
    const result = inspector(PLATE, { front: ([x, , z]) => 0.04 * (x / 100) ** 4 + 0.002 * z })(
      frame('flatness', 'front'),
    );
    // The chord of t⁴ lies furthest from it where 4t³ = 1.
    expectValue(result, 0.04 * 0.75 * 0.25 ** (1 / 3));
    expect(result.form!.leastSquares).toBeGreaterThan(1.1 * result.value!);
    expect(result.verdict).toBe('pass');
  });

  it('holds coplanar faces in one zone, or each in its own', () => {
    const read = inspector(PLATE, { backRight: 0.03 });
    // The best zone tilts to touch both ends of the longer face, from x = 0 to 50, and the step's top at x = 60.
    expectValue(read(frame('flatness', 'backs')), (0.03 * 50) / 60);
    expectValue(read(frame('flatness', 'backs', '', { individually: true })), 0);
  });

  it.each([{ length: 25, width: 25 }, { diameter: 25 }, { length: 25, width: 10 }])(
    'per unit area %o is the sag over that length',
    (per) => {
      const result = inspector(
        PLATE,
        { front: bow(0.4) },
        {},
        { count: 40_000 },
      )(frame('flatness', 'front', '', { per }));
      expectValue(result, 0.4 / 16, 3e-4);
    },
  );

  it('of a median plane sees a bend and not a bulge, and gains a bonus', () => {
    const bulged = inspector(PLATE, { top: bow(0.05), bottom: bow(0.05) });
    expectValue(bulged(frame('flatness', 'thickness')), 0, 3e-4);
    const read = inspector(PLATE, { top: -0.06, all: ([x]) => [0, 0, 0.15 * (1 - (x / 50 - 1) ** 2)] });
    const result = read(frame('flatness', 'thickness', '', { material: 'MMC' }), size('width', 'thickness'));
    expectValue(result, 0.15, 3e-4);
    expect(result.bonus).toBeCloseTo(0.16, 3);
    expect(result.verdict).toBe('pass');
  });

  it('keeps to an area of the face', () => {
    const area = [
      [0, 0, 0],
      [50, 0, 0],
      [50, 0, 20],
      [0, 0, 20],
    ] as const;
    const features = { half: { at: [[20, 0, 10] as const], area: [...area] } };
    expectValue(inspector(PLATE, { front: bow(0.08) }, { features })(frame('flatness', 'half')), 0.02, 3e-4);
  });
});

describe('straightness', () => {
  it('of a plane follows its lines: a twisted face has straight ones', () => {
    const twisted = inspector(PLATE, { front: ([x, , z]) => 0.05 * (x / 50 - 1) * (z / 10 - 1) });
    expectValue(twisted(frame('flatness', 'front')), 0.1);
    expectValue(twisted(frame('straightness', 'front')), 0, 5e-4);
    const bowed = inspector(PLATE, { front: bow(0.04) });
    expectValue(bowed(frame('straightness', 'front')), 0.04, 2e-4);
    expectValue(bowed(frame('straightness', 'front', '', { direction: [0, 0, 1] })), 0, 2e-4);
    expectValue(bowed(frame('straightness', 'front', '', { per: { length: 50 } })), 0.01, 2e-4);
  });

  it('of a line on a face is read in a strip about it', () => {
    const line = { at: [], line: [[0, 0, 10] as const, [100, 0, 10] as const], strip: 2 };
    const fault: Fault = ([x, , z]) => (1 - (x / 50 - 1) ** 2) * (Math.abs(z - 10) < 3 ? 0.02 : 0.09);
    expectValue(
      inspector(
        PLATE,
        { front: fault },
        { features: { line } },
        { count: 100_000 },
      )(frame('straightness', 'line')),
      0.02,
      3e-4,
    );
  });

  it('of a barrel is in its generators, and not in its axis', () => {
    const barrel: Fault = ([, , z]) => 0.03 * (1 - ((z - 37) / 13) ** 2);
    const read = inspector(SHAFT, { body: barrel, cone: ([, , z]) => 0.02 * (1 - (z / 10 - 6) ** 2) });
    expectValue(read(frame('straightness', 'body')), 0.03, 2e-4);
    expectValue(read(frame('straightness', 'cone')), 0.02, 2e-4);
    expectValue(read(frame('straightness', 'body', '', { zone: 'diameter' })), 0, 3e-4);
  });

  it('of a bent axis is its sag, also per unit length, and passes by its bonus', () => {
    const read = inspector(SHAFT, { body: bent(0.12, 0.02) }, {}, { count: 60_000 });
    const axis = frame('straightness', 'body', '', { zone: 'diameter' });
    // Sections of a finite thickness flatten the bend a little, and U says so.
    expectValue(read(axis), 0.12, Math.min(0.002, read(axis).uncertainty!));
    expect(read(axis).verdict).toBe('fail');
    expectValue(read({ ...axis, per: { length: 13 } }), 0.03, 1e-3);
    const result = read({ ...axis, material: 'MMC' }, size('diameter', 'body'));
    expect(result.bonus).toBeCloseTo(0.12, 3);
    expect(result.verdict).toBe('pass');
  });
});

describe('round forms', () => {
  const tapered: Fault = ([, , z], [x, y]) => 0.01 * Math.cos(3 * Math.atan2(y, x)) + (0.03 * (z - 24)) / 26;

  it('circularity sees the lobes of a tapered body, and cylindricity sees both', () => {
    const read = inspector(SHAFT, { body: tapered });
    expectValue(read(frame('circularity', 'body')), 0.02, 2e-4);
    expectValue(read(frame('cylindricity', 'body')), 0.05, 1e-4);
  });

  it('a hole that is only moved, leaning and too large is perfect', () => {
    const read = inspector(PLATE, { bore: ([, , z], [x, y]) => [0.2 + 0.004 * z - 0.1 * x, -0.1 * y, 0] });
    expectValue(read(frame('circularity', 'bore')), 0, 1e-4);
    expectValue(read(frame('cylindricity', 'bore')), 0, 1e-4);
  });

  it('circularity of a cone is radial, so larger than the lobes normal to it', () => {
    expectValue(
      inspector(SHAFT, { cone: lobes(4, 0.01) })(frame('circularity', 'cone')),
      0.02 * Math.hypot(1, 0.5),
      5e-4,
    );
  });

  it('an egg has the sphericity and the circularity of its longer axis', () => {
    const read = inspector(SHAFT, { ball: (_, [x]) => 0.03 * x * x }, {}, { count: 30_000 });
    expectValue(read(frame('sphericity', 'ball')), 0.03, 1e-4);
    expectValue(read(frame('circularity', 'ball')), 0.03, 3e-4);
  });

  it('circularity of a round is that of its cross-sections', () => {
    // Two whole waves over the quarter circle leave the centre nowhere better to go.
    const waves: Fault = (_, [, , z]) => 0.005 * Math.cos(8 * Math.asin(z));
    expectValue(
      inspector(SHAFT, { round: waves }, {}, { count: 60_000 })(frame('circularity', 'round')),
      0.01,
      1e-3,
    );
  });

  it('a filter in undulations halves the lobes at its cut-off, and says so', () => {
    const settings = { filter: 'auto', undulations: 15 } as const;
    const result = inspector(
      SHAFT,
      { body: lobes(15, 0.02) },
      { settings },
      { count: 100_000 },
    )(frame('circularity', 'body'));
    expectValue(result, 0.02, 1.5e-3);
    expect(result.evidence).toMatchObject({ cutoff: null, undulations: 15 });
  });
});

describe('the statistical evaluation', () => {
  const statistical = { settings: { evaluation: 'statistical' } } as const;
  const scanning = { count: 60_000, edges: false };

  it('gives form as 4σ: for a sine, 2√2 times its amplitude', () => {
    const result = inspector(
      SHAFT,
      { body: lobes(3, 0.01) },
      statistical,
      scanning,
    )(frame('cylindricity', 'body'));
    expectValue(result, 0.02 * Math.SQRT2, 3e-4);
    expect(result.form!.minZone).toBeCloseTo(0.02, 4);
  });

  it('gives orientation as the central 95%, and location from the further quantile', () => {
    const read = inspector(PLATE, { right: ([, , z]) => 0.005 * z }, statistical, scanning);
    expectValue(read(frame('perpendicularity', 'right', 'A')), 0.095, 1e-3);
    expectValue(read(frame('surface-profile', 'right', 'A|B|C')), 0.195, 1e-3);
  });

  it('registers a datum by least squares: a hollow one lies at its mean depth', () => {
    const read = inspector(
      PLATE,
      { left: ([, y]) => -0.03 * (1 - (y / 30 - 1) ** 2) },
      statistical,
      scanning,
    );
    expectValue(read(frame('surface-profile', 'right', 'A|B|C')), 2 * 0.02, 1e-3);
  });
});
