import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import {
  bored,
  frame,
  inspector,
  PLATE,
  SHAFT,
  size,
  type Callout,
  type Faults,
} from '../../../test/planted';
import { stageScan } from '../../../test/scanner';
import { measureScan } from '../inspect/measure';
import type { Vec3 } from '../math/vec3';
import { CHARACTERISTIC_TYPES } from '../plan/characteristic-types';
import type { Plan } from '../plan/plan';
import { partFromMesh } from '../scan/part-from-mesh';
import { Evaluator } from './evaluator';
import { conformanceOf, decide } from './verdict';

const round = { zone: 'diameter' } as const;

describe('verdicts', () => {
  it.each([
    [0.02, 'pass', 'pass'],
    [0.005, 'undecided', 'pass'],
    [-0.005, 'undecided', 'fail'],
    [-0.02, 'fail', 'fail'],
  ])('a margin of %d with U = 0.01 is %s, or simply %s', (margin, guarded, simple) => {
    expect([decide(margin, 0.01, 'guarded'), decide(margin, 0.01, 'simple')]).toEqual([guarded, simple]);
  });

  it('the probability of conformance is the normal distribution’s', () => {
    expect(conformanceOf([0], 0.01)).toBeCloseTo(0.5, 6);
    expect(conformanceOf([0.01], 0.01)).toBeCloseTo(0.97725, 5);
    expect(conformanceOf([0.005, 0.005], 0.01)).toBeCloseTo(0.68269, 5);
  });

  it('a stated scanner accuracy can leave a pass undecided', () => {
    const hole = frame('position', 'h1', 'A|B|C', round);
    const faults = { h1: bored(0, 0.04) };
    expect(inspector(PLATE, faults)(hole).verdict).toBe('pass');
    const result = inspector(PLATE, faults, { settings: { scannerAccuracy: 0.02 } })(hole);
    expect([result.verdict, result.uncertainty!.toFixed(4)]).toEqual(['undecided', '0.0400']);
  });

  it('too little of a feature or a datum is not measured', () => {
    const read = inspector(PLATE, {}, {}, { coverage: { top: 0.3, front: 0.45, right: 0.7 } });
    expect(read(frame('flatness', 'top'))).toMatchObject({
      value: null,
      verdict: 'not-measured',
      reason: 'The scan covers 30% of feature "top", and 50% is needed.',
    });
    expect(read(frame('position', 'h1', 'A|B|C')).reason).toContain('45% of datum B');
    expect(read(size('width', 'thickness')).reason).toContain('one face of');
    expect(read(frame('flatness', 'right')).notes.join()).toContain('covers 70%');
  });
});

it('the filter takes out noise and spikes, and says what it did', () => {
  let index = 0;
  const faults: Faults = { front: ([x]) => 0.05 * (1 - (x / 50 - 1) ** 2) + (++index % 500 === 0 ? 0.3 : 0) };
  const read = inspector(PLATE, faults, { settings: { filter: 'auto' } }, { noise: 0.005, count: 30_000 });
  const result = read(frame('flatness', 'front'));
  expectValue(result, 0.05, Math.min(0.01, result.uncertainty!));
  expect(result.evidence!.spikes).toBe(Math.floor(index / 500));
  expect(result.evidence!.noise).toBeCloseTo(0.005, 3);
});

it('an edit runs again only what depends on it', () => {
  const { evaluator, planOf } = inspector(PLATE, {});
  const position = frame('position', 'h1', 'A|B|C', { material: 'MMC' });
  const results = (plan: Plan) => plan.characteristics.map((each) => evaluator.evaluate(plan, each));
  const before = results(planOf(frame('flatness', 'top'), position, size('diameter', 'h1')));
  const after = results(planOf(frame('flatness', 'top'), position, size('diameter', 'h1', { lower: -0.05 })));
  expect(after[0]).toBe(before[0]);
  expect([before[1].bonus!.toFixed(4), after[1].bonus!.toFixed(4)]).toEqual(['0.1000', '0.0500']);
});

describe('every type', () => {
  const onShaft: Callout[] = [
    ...['straightness', 'circularity', 'cylindricity'].map((type) => frame(type, 'body')),
    ...['concentricity', 'coaxiality', 'circular-runout', 'total-runout'].map((type) =>
      frame(type, 'body', 'A-B'),
    ),
    frame('sphericity', 'ball'),
    size('diameter', 'body'),
    size('radius', 'round'),
  ];
  const onPlate: Callout[] = [
    frame('flatness', 'top'),
    frame('parallelism', 'top', 'A'),
    frame('perpendicularity', 'h1', 'A', round),
    frame('angularity', 'slope', 'A|B'),
    frame('position', 'holes', 'A|B|C', round),
    frame('symmetry', 'slot', 'G'),
    frame('line-profile', 'bore', 'A'),
    frame('surface-profile', 'slope', 'A|B|C'),
    size('width', 'slot'),
    size('distance', 'h1', { to: 'left' }),
    size('angle', 'slope', { to: 'front', lower: -1, upper: 1 }),
  ];
  const cases = [
    [SHAFT, onShaft],
    [PLATE, onPlate],
  ] as const;

  it('passes on a good, noisy part, with a sentence and a figure', () => {
    expect([...onShaft, ...onPlate].map(({ type }) => type).sort()).toEqual(
      Object.keys(CHARACTERISTIC_TYPES).sort(),
    );
    for (const [specimen, callouts] of cases) {
      const { evaluator, planOf } = inspector(
        specimen,
        {},
        { settings: { filter: 'auto' } },
        { noise: 0.003 },
      );
      const plan = planOf(...callouts);
      for (const each of plan.characteristics) {
        const { verdict, sentence, uncertainty } = evaluator.evaluate(plan, each);
        expect([verdict, uncertainty! > 0, /^[A-Z].*\.$/.test(sentence)], each.type).toEqual([
          'pass',
          true,
          true,
        ]);
        const { solids, contacts } = evaluator.figure(plan, each);
        expect(
          solids.map(({ role }) => role),
          each.type,
        ).toEqual(expect.arrayContaining(['allowed', 'measured']));
        expect(solids.every(({ base, offset }) => [...base, ...offset].every(Number.isFinite))).toBe(true);
        expect(contacts.residuals.length, each.type).toBeGreaterThan(0);
      }
    }
  });

  it('is not measured without a scan', () => {
    const plan = { ...PLATE.plan, characteristics: onPlate.map((each, i) => ({ ...each, id: String(i) })) };
    const evaluator = new Evaluator(PLATE.part, null);
    for (const each of plan.characteristics)
      expect(evaluator.evaluate(plan, each).reason).toBe('There is no scan.');
  });
});

describe('through alignment and segmentation', () => {
  const fault = ([x, y]: Vec3, face: number) =>
    ({ top: 0.0005 * x, bore: -0.02 - (0.03 * (x - 45) + 0.04 * (y - 25)) / 10 })[PLATE.names[face]] ?? 0;
  const callouts = [
    frame('parallelism', 'top', 'A'),
    frame('position', 'bore', 'A|B|C', round),
    size('diameter', 'bore'),
  ];
  async function valuesOf(part: typeof PLATE.part, count: number, settings = {}) {
    const { scan } = await measureScan(part, [stageScan(PLATE.part, { count, fault }).view]);
    const evaluator = new Evaluator(part, scan, settings);
    return callouts.map((each) => evaluator.evaluate(PLATE.plan, { ...each, id: each.type }));
  }

  it('a mesh serves as the nominal, with its holes as true cylinders', async () => {
    const results = await valuesOf(partFromMesh(PLATE.part.mesh), 15_000, { filter: 'none' });
    [0.05, 0.1, 20.04].forEach((truth, i) => expectValue(results[i], truth, 5e-4));
  });

  it('a few hundred probed points are enough, and U owns up to the gaps', async () => {
    const results = await valuesOf(PLATE.part, 500);
    [0.05, 0.1, 20.04].forEach((truth, i) => expectValue(results[i], truth, 0.005));
    expect(results[0].uncertainty).toBeGreaterThan(0.05 - results[0].value!);
  });
});

describe('a handful of probed points', () => {
  const read = (count: number) =>
    inspector(
      PLATE,
      { bore: bored(0.04, 0.03, 0.04), top: 0.02 },
      { settings: { filter: 'auto' } },
      { count, edges: false },
    );

  it('are used as they are', () => {
    const probed = read(250);
    expect(probed(size('diameter', 'bore')).evidence!.points).toBeLessThan(20);
    expectValue(probed(size('diameter', 'bore')), 20.04);
    expectValue(probed(frame('position', 'bore', 'A|B|C', round)), 0.1);
    expectValue(probed(frame('surface-profile', 'top', 'A')), 0.04);
  });

  it('give no value where they cannot fix the shape', () => {
    expect(read(250)(frame('cylindricity', 'h1')).reason).toMatch(/only \d points on feature "h1"/);
  });

  it('on one line or one circle serve only for what those can fix', () => {
    const keep = ([, , z]: Vec3, name: string) => !['front', 'bore'].includes(name) || z === 0;
    const probed = inspector(PLATE, { bore: bored(0.04, 0.03), h2: bored(0, 0.05) }, {}, { keep });
    expectValue(probed(size('diameter', 'bore')), 20.04, 1e-4);
    expectValue(probed(frame('position', 'h2', 'A|D|B', round)), 0.04);
    for (const callout of [
      frame('parallelism', 'back', 'B'),
      frame('flatness', 'front'),
      frame('perpendicularity', 'bore', 'A'),
    ])
      expect(probed(callout).reason).toContain('too nearly on one line or circle');
  });
});
