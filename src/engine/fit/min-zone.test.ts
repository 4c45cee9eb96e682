import { describe, expect, it } from 'vitest';
import { nominalOf, PLAIN, pointOn, pointsOn, type Recipe } from '../../../test/shape-points';
import {
  aboutAxis,
  bruteRoundness,
  bruteWidth,
  ellipsoidMinimax,
  linearProgramZone,
  listOf,
} from '../../../test/zone-oracles';
import { gatherPoints } from '../geometry/cloud';
import type { PNormStep } from '../math/p-norm';
import { randomRigid, sampleIndices, seededRandom } from '../math/random';
import { IDENTITY, moveAll, rotate } from '../math/rigid';
import { distance, pointAt, type Vec3 } from '../math/vec3';
import { fitLeastSquares } from './least-squares';
import { fitMinZone } from './min-zone';
import type { ShapeType } from './shape';
import { SHAPE_TYPES } from './shapes';

const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);
const WHOLE = { ...PLAIN, tubeSweep: 3, tubeFrom: -1.5 };

function expectZone(type: ShapeType, points: Float64Array, expected: number, normal?: Vec3) {
  const zone = fitMinZone(type, points, { normal });
  expect(zone.converged).toBe(true);
  expect(Math.abs(zone.form - expected)).toBeLessThan(1e-8);
  for (const contact of zone.contacts)
    expect(Math.abs(zone.residuals[contact])).toBeCloseTo(zone.form / 2, 9);
}

describe('the minimum zone equals brute force, even for few and rough points', () => {
  const cases = (type: ShapeType, recipe: Partial<Recipe>, count: number) =>
    seeds(count).map((seed) =>
      pointsOn(type, { ...WHOLE, noise: [0.01, 0.3, 2][seed % 3], ...recipe }, seededRandom(seed)),
    );

  it('straightness in a plane', () => {
    for (const points of cases('plane', { count: 9 }, 30)) {
      const profile = Float64Array.from(listOf(points).flatMap(([x, , z]) => [x, z, 0]));
      expectZone('line', profile, bruteWidth(listOf(profile), true), [0, 0, 1]);
    }
  });

  it('flatness', () => {
    for (const points of cases('plane', { count: 9 }, 30))
      expectZone('plane', points, bruteWidth(listOf(points), false));
  });

  it('circularity, of whole circles and of arcs', () => {
    const arcs = cases('circle', { count: 8, sweep: 0.6, noise: 0.02 }, 15);
    for (const points of [...cases('circle', { count: 9 }, 30), ...arcs]) {
      expectZone('circle', points, bruteRoundness(listOf(points), true));
    }
  });

  it('sphericity', () => {
    for (const points of cases('sphere', { count: 8 }, 12))
      expectZone('sphere', points, bruteRoundness(listOf(points), false));
  });
});

describe("the minimum zone equals another solver's", () => {
  const programs = {
    plane: { start: [0, 0, 0, 0], distance: (p: number[], point: Vec3) => aboutAxis(p, 0, point)[1] },
    circle: { start: [0, 0], distance: (p: number[], [x, y]: Vec3) => Math.hypot(x - p[0], y - p[1]) },
    sphere: { start: [0, 0, 0], distance: (p: number[], point: Vec3) => distance(point, pointAt(p, 0)) },
    cylinder: { start: [0, 0, 0, 0], distance: (p: number[], point: Vec3) => aboutAxis(p, 0, point)[0] },
    cone: {
      start: [0, 0, 0, 0, PLAIN.halfAngle],
      distance(p: number[], point: Vec3) {
        const [rho, height] = aboutAxis(p, 0, point);
        return (rho - PLAIN.radius) * Math.cos(p[4]) - height * Math.sin(p[4]);
      },
    },
    torus: {
      start: [0, 0, 0, 0, 0, PLAIN.radius],
      distance(p: number[], point: Vec3) {
        const [rho, height] = aboutAxis(p, p[4], point);
        return Math.hypot(rho - p[5], height);
      },
    },
  };

  it.each(['plane', 'circle', 'sphere', 'cylinder', 'cone', 'torus'] as const)(
    '%s, by linear programs',
    (type) => {
      for (const seed of seeds(4)) {
        const points = pointsOn(type, { ...WHOLE, count: [30, 30, 300, 1000][seed - 1] }, seededRandom(seed));
        expectZone(
          type,
          points,
          linearProgramZone(programs[type].distance, programs[type].start, listOf(points)),
        );
      }
    },
  );

  it('an axis, by the ellipsoid method', () => {
    for (const seed of seeds(12)) {
      const points = pointsOn('line', { ...WHOLE, count: 3 + seed * seed }, seededRandom(seed));
      expectZone(
        'line',
        points,
        2 * ellipsoidMinimax(programs.cylinder.distance, [0, 0, 0, 0], listOf(points)),
      );
    }
  });
});

describe.each(SHAPE_TYPES)('the minimum zone of a %s', (type) => {
  it('is within the least-squares zone, and the same in any pose and order and far from the origin', () => {
    for (const seed of seeds(4)) {
      const random = seededRandom(seed);
      const count = [12, 40, 150, 3000][seed - 1];
      const points = pointsOn(type, { ...WHOLE, count, sweep: seed % 2 ? 2 : 2 * Math.PI }, random);
      const { form } = fitMinZone(type, points);
      expect(form).toBeLessThanOrEqual(fitLeastSquares(type, points).form);
      expectZone(
        type,
        gatherPoints(moveAll(randomRigid(random, 500), points), sampleIndices(count, count, random)),
        form,
      );
      expectZone(type, moveAll({ ...IDENTITY, translation: [1e6, -1e6, 1e6] }, points), form);
    }
  });

  it('is 0 for exact points, and the planted width for a grid where every point is a contact', () => {
    const grid = (offsets: number[]) =>
      Float64Array.from(
        seeds(24).flatMap((i) =>
          seeds(12).flatMap((j) => offsets.flatMap((off) => pointOn(type, WHOLE, i / 24, j / 13, off))),
        ),
      );
    expectZone(type, grid([0]), 0);
    expectZone(type, moveAll(randomRigid(seededRandom(1), 100), grid([-0.02, 0.02])), 0.04);
  });
});

it('straightness in a plane is within the least-squares zone, and the same in any pose and order', () => {
  for (const seed of seeds(4)) {
    const random = seededRandom(seed);
    const count = [12, 40, 150, 3000][seed - 1];
    const points = pointsOn('plane', { ...WHOLE, count }, random);
    const normal: Vec3 = [1, 0, 0];
    const { form } = fitMinZone('line', points, { normal });
    expect(form).toBeLessThanOrEqual(fitLeastSquares('line', points, { normal }).form);
    const pose = randomRigid(random, 500);
    const shuffled = gatherPoints(moveAll(pose, points), sampleIndices(count, count, random));
    expectZone('line', shuffled, form, rotate(pose.rotation, normal));
    expectZone('line', moveAll({ ...IDENTITY, translation: [1e6, -1e6, 1e6] }, points), form, normal);
  }
});

describe('held parameters', () => {
  const start = { type: 'plane', point: [0, 0, 0], direction: [0, 0, 1] } as const;
  const ramp = Float64Array.from([0, 0, 0, 10, 0, 0.1, 0, 20, 0.4, 10, 20, 0.5]);

  it('make a zone parallel to a datum, free to turn about one axis, or fixed', () => {
    expect(fitMinZone('plane', ramp, { start, hold: { direction: true } }).form).toBeCloseTo(0.5, 12);
    const turning = fitMinZone('plane', ramp, { start, hold: { turnAbout: [1, 0, 0] } });
    expect(turning.form).toBeCloseTo(0.1 * Math.cos(Math.atan(0.02)), 12);
    expect(fitMinZone('plane', ramp, { start, hold: { direction: true, point: true } }).form).toBeCloseTo(
      1,
      12,
    );
  });

  it('centre the zone on a held radius', () => {
    const points = pointsOn('cylinder', { ...PLAIN, radius: 20.05, noise: 0 }, seededRandom(1));
    const zone = fitMinZone('cylinder', points, {
      start: { ...start, type: 'cylinder', radius: 20 },
      hold: { radius: true },
    });
    expect(zone.form).toBeCloseTo(0.1, 10);
    expect(zone.shape.radius).toBe(20);
  });

  it("keep a cone's angle and point", () => {
    const points = pointsOn('cone', { ...PLAIN, radius: 20.05, noise: 0 }, seededRandom(1));
    const { shape } = fitMinZone('cone', points, {
      start: nominalOf('cone', PLAIN, IDENTITY) as never,
      hold: { point: true, halfAngle: true },
    });
    expect(Math.hypot(...shape.point)).toBeLessThan(1e-12);
    expect(shape.radius).toBeCloseTo(20.05, 10);
  });
});

it('the p-norms fall to within n^(1/p) of the minimum zone', () => {
  const steps: PNormStep[] = [];
  const points = pointsOn('cylinder', { ...PLAIN, count: 500 }, seededRandom(2));
  const { form } = fitMinZone('cylinder', points, { trace: (step) => steps.push(step) });
  steps.slice(1).forEach((step, i) => expect(step.norm).toBeLessThan(steps[i].norm));
  const last = steps[steps.length - 1];
  expect(last.p).toBeGreaterThan(1e6);
  expect(last.weighted).toBeLessThan(10);
  expect((2 * last.largest) / form).toBeGreaterThanOrEqual(1);
  expect((2 * last.largest) / form).toBeLessThan(500 ** (1 / last.p));
});
