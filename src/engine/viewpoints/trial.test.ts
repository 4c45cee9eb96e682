import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import { readContent } from '../../../test/geometry-files';
import { AT, block, blockPlan, pointsOf } from '../../../test/lab-parts';
import { writePly } from '../formats/ply-write';
import { sampleSurface } from '../geometry/sample-surface';
import { gaussian, seededRandom } from '../math/random';
import { addScaled, pointAt } from '../math/vec3';
import { faceAt } from '../plan/feature';
import { randomPose } from '../sensors/acquisition';
import { probe } from '../sensors/cmm';
import { BRIDGE_CMM } from '../sensors/cmm-profile';
import { planProbing } from '../sensors/cmm-program';
import { FaultyPart } from '../sensors/faulty-part';
import { scanWithLaser } from '../sensors/laser';
import { DEFAULT_RIG } from '../sensors/rig';
import { trueValues } from '../sensors/true-values';
import { Evaluator } from '../tolerance/evaluator';
import { studyCapability } from './capability';
import { ordinaryScan } from './ordinary-scan';
import { inspectAcquisition } from './trial';

const flatness = (tolerance: number) => ({ type: 'flatness', feature: 'top', tolerance });
const diameter = { type: 'diameter', feature: 'bore', lower: -0.1, upper: 0.1 };
const position = {
  type: 'position',
  feature: 'bore',
  tolerance: 0.2,
  zone: 'diameter' as const,
  datums: ['A', 'B', 'C'],
};
const made = new FaultyPart(block, [
  { kind: 'bow', at: AT.top, amount: 0.06 },
  { kind: 'shift', at: AT.bore, amount: 0.3 },
  { kind: 'size', at: AT.bore, amount: 0.05 },
]);
const probing = await planProbing(block, BRIDGE_CMM, DEFAULT_RIG);

describe("a CMM's few points", () => {
  it('are aligned from any pose, all kept, and not filtered', async () => {
    const { measurement, characteristics } = await inspectAcquisition(
      block,
      blockPlan(diameter, position),
      probe(made, probing),
      randomPose(block, 3),
    );
    expect(measurement.warnings).toEqual([]);
    expect(measurement.scan.faces).toEqual(Int32Array.from(probing.touches, ({ face }) => face));
    expectValue(characteristics[0], 24.05, 0.004);
    expectValue(characteristics[1], 0.6, 0.004);
    expect(characteristics[1]).toMatchObject({
      verdict: 'fail',
      evidence: { cutoff: null, spikes: 0, points: 36 },
    });
  });

  it('do not cover a face from one corner of it', async () => {
    const top = faceAt(block, AT.top, '');
    const touches = probing.touches.map((touch) =>
      touch.face === top
        ? { ...touch, point: addScaled([66, 3, 20], [touch.point[0], touch.point[1], 0], 0.15) }
        : touch,
    );
    const { characteristics } = await inspectAcquisition(
      block,
      blockPlan(flatness(0.01)),
      probe(made, { ...probing, touches }),
    );
    expect(characteristics[0]).toMatchObject({
      verdict: 'not-measured',
      reason: expect.stringMatching(/covers/),
    });
  });
});

describe("each point's variance", () => {
  /** Every second point is twenty times as noisy, and a little too far out. */
  function mixedScan(stated: boolean, gain = 1) {
    const random = seededRandom(8);
    const { points, normals, faces } = sampleSurface(block, 20_000, random);
    const sigmaOf = (i: number) => (i % 2 ? 0.02 : 0.001);
    const deviations = Float64Array.from(faces, (_, i) => sigmaOf(i) * gaussian(random) + (i % 2) * 0.01);
    const moved = pointsOf({ points }).flatMap((point, i) =>
      addScaled(point, pointAt(normals, i), deviations[i]),
    );
    const variances = stated ? Float32Array.from(faces, (_, i) => (gain * sigmaOf(i)) ** 2) : undefined;
    return {
      points: Float64Array.from(moved),
      deviations,
      faces,
      spacing: 0.85,
      coverage: new Float64Array(block.faces.length).fill(1),
      variances,
    };
  }
  const valueOf = (scan: ReturnType<typeof mixedScan>, plan: ReturnType<typeof blockPlan>) =>
    new Evaluator(block, scan).evaluate(plan, plan.characteristics[0]);

  it('weighs in a least-squares fit and in the filter', () => {
    const size = { ...blockPlan(diameter), settings: { filter: 'none' as const } };
    expectValue(valueOf(mixedScan(false), size), 23.99, 0.002);
    expectValue(valueOf(mixedScan(true), size), 24, 0.0003);
    const form = blockPlan(flatness(0.1));
    expect(valueOf(mixedScan(true), form).value).toBeLessThan(valueOf(mixedScan(false), form).value! / 2);
  });

  it('raises U where it states more noise than is found, and never lowers it', () => {
    const [modest, truthful, boastful] = [5, 1, 0.1].map((gain) =>
      valueOf(mixedScan(true, gain), blockPlan(flatness(0.1))),
    );
    // The harmonic mean of the two variances.
    const sigma = Math.sqrt(2 / (0.001 ** -2 + 0.02 ** -2));
    expect(modest.evidence!.noise / sigma).toBeCloseTo(5, 1);
    expect(modest.uncertainty).toBeGreaterThan(truthful.uncertainty!);
    for (const { evidence } of [truthful, boastful]) expect(evidence!.noise / sigma).toBeCloseTo(1.1, 0.5);
  });

  it('goes through a PLY file, in its unit', async () => {
    const cloud = {
      points: Float64Array.of(1, 2, 3, NaN, 0, 0, 4, 5, 6),
      variances: Float32Array.of(1, 2, 3),
    };
    expect((await readContent(writePly(cloud))).cloud.variances).toEqual(Float32Array.of(1, 3));
    const text = (last: number) =>
      `ply\nformat ascii 1.0\nelement vertex 2\n${['x', 'y', 'z', 'variance'].map((name) => `property float ${name}\n`).join('')}end_header\n0 0 0 2\n1 1 1 ${last}\n`;
    expect((await readContent(text(3), { units: 'cm' })).cloud.variances).toEqual(Float32Array.of(200, 300));
    expect(await readContent(text(0))).toMatchObject({
      warnings: [expect.stringMatching(/variances are not used/)],
    });
  });
});

describe('capability', () => {
  it('tells the tolerances that an ordinary scan can verify from those that it cannot', async () => {
    const plan = blockPlan(flatness(0.2), flatness(0.02), diameter);
    const program = ordinaryScan(block, { spacing: 1 });
    expect(program.viewpoints).toHaveLength(6);
    const study = await studyCapability(
      made,
      plan,
      await trueValues(made, plan),
      (seed) => scanWithLaser(made, program, { seed }),
      [1, 2, 3, 4],
    );
    expect(study.map(({ capable }) => capable)).toEqual([true, false, false]);
    expect(study[0].mean).toBeCloseTo(0.06, 2);
    expect(study[0].spread).toBeGreaterThan(0);
    expect(study[2].reason).toMatch(/no points|covers/);
  });
});
