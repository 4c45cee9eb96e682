import { describe, expect, it } from 'vitest';
import { PLAIN, pointOn, pointsOn, randomCase, type Recipe } from '../../../test/shape-points';
import { InputError } from '../errors';
import { gaussian, randomRigid, seededRandom } from '../math/random';
import { moveAll } from '../math/rigid';
import { normalise } from '../math/vec3';
import { frameAt } from './frame';
import { fitLeastSquares } from './least-squares';
import type { ShapeType } from './shape';
import { shapeModel } from './shape-model';
import { SHAPE_TYPES, SHAPES } from './shapes';
import { parameterUncertainty } from './uncertainty';

describe.each(SHAPE_TYPES)('a least-squares %s', (type) => {
  it('has gradients that agree with differences, also past the apex of a cone', () => {
    const model = shapeModel(SHAPES[type], Float64Array.of(3, 8, -2, -7, 1, 9, -3, -5, -14), 10);
    const frame = frameAt([1, -1, 0.5], normalise([0.3, 0.4, 1]), 4, 0.6);
    const gradient = new Float64Array(model.freedoms);
    for (let i = 0; i < model.count; i++) {
      model.at(frame)(i, gradient);
      gradient.forEach((slope, j) => {
        const after = (h: number) =>
          model.at(
            model.step(
              frame,
              gradient.map((_, k) => (k === j ? h : 0)),
            ),
          )(i, null);
        expect(slope).toBeCloseTo((after(1e-5) - after(-1e-5)) / 2e-5, 7);
      });
    }
  });

  it('from bare points is as good as from the true shape', () => {
    for (let seed = 0; seed < 25; seed++) {
      const { points, shape, recipe } = randomCase(type, seededRandom(seed));
      if (recipe.count < 12 && recipe.sweep < 3) continue;
      const bare = fitLeastSquares(type, points);
      expect(bare.converged).toBe(true);
      expect(bare.rms).toBeLessThan(fitLeastSquares(type, points, { start: shape }).rms * (1 + 1e-6) + 1e-9);
    }
  });

  it('leaves out a quarter of outliers when robust', () => {
    const random = seededRandom(5);
    const good = pointsOn(type, { ...PLAIN, count: 300, noise: 0.005 }, random);
    const strays = Array.from({ length: 300 }, () => 60 * random() - 20);
    const fit = fitLeastSquares(type, Float64Array.of(...good, ...strays), { robust: true });
    expect(fit.outliers.filter((index) => index >= 300).length).toBeGreaterThan(97);
    expect(fit.outliers.filter((index) => index < 300).length).toBeLessThan(12);
    expect(fit.rms).toBeLessThan(0.006);
  });
});

const HARD: [string, ShapeType, Partial<Recipe>][] = [
  ['a 2° arc', 'circle', { sweep: 0.035 }],
  ['a small cap', 'sphere', { sweep: 0.1, tubeSweep: 0.1, tubeFrom: 0 }],
  ['a stubby cylinder', 'cylinder', { length: 0.4 }],
  ['a long cylinder', 'cylinder', { length: 4000 }],
  ['a narrow strip', 'cylinder', { sweep: 0.15 }],
  ['a flat cone', 'cone', { halfAngle: 1.55 }],
  ['a slight taper', 'cone', { halfAngle: 0.002 }],
  ['a corner fillet', 'torus', { sweep: 0.8, tubeFrom: Math.PI, tubeSweep: 1.5 }],
  ['a pipe bend', 'torus', { sweep: 0.5, tubeSweep: 2 * Math.PI }],
];

it.each(HARD)('recovers %s from exact points', (_, type, changes) => {
  const random = seededRandom(3);
  const recipe = { ...PLAIN, noise: 0, ...changes };
  const { shape, rms, converged } = fitLeastSquares(
    type,
    moveAll(randomRigid(random, 300), pointsOn(type, recipe, random)),
  );
  expect(converged).toBe(true);
  expect(rms).toBeLessThan(1e-11);
  if (shape.type === 'cone') expect(shape.halfAngle).toBeCloseTo(recipe.halfAngle, 9);
  else expect('radius' in shape && shape.radius).toBeCloseTo(20, 7);
});

it.each([
  ['line', 2],
  ['plane', 3],
  ['circle', 3],
  ['sphere', 4],
  ['cylinder', 5],
  ['cone', 6],
  ['torus', 7],
] as const)('passes a %s through %i points with a warning, and refuses one fewer', (type, count) => {
  const points = pointsOn(type, { ...PLAIN, count }, seededRandom(8));
  const fit = fitLeastSquares(type, points);
  expect(fit.rms).toBeLessThan(1e-10);
  expect(fit.warnings[0]).toMatch(/just enough/);
  expect(parameterUncertainty(fit)).toBeNull();
  expect(() => fitLeastSquares(type, points.subarray(3))).toThrow(`at least ${count} points`);
});

it('refuses points that cannot fix the shape', () => {
  const exact = (type: ShapeType) => pointsOn(type, { ...PLAIN, noise: 0 }, seededRandom(1));
  const pose = randomRigid(seededRandom(2), 1000);
  const refusals: [ShapeType, Float64Array, RegExp][] = [
    ['line', new Float64Array(12).fill(7), /coincide/],
    ['plane', exact('line'), /one line/],
    ['circle', exact('line'), /one line/],
    ['sphere', exact('circle'), /one plane/],
    ['cylinder', exact('plane'), /one plane/],
    ['torus', exact('sphere'), /equally well/],
    ['plane', exact('plane').with(4, NaN), /not a number/],
  ];
  for (const [type, points, message] of refusals) {
    expect(() => fitLeastSquares(type, moveAll(pose, points))).toThrow(message);
    expect(() => fitLeastSquares(type, moveAll(pose, points))).toThrow(InputError);
  }
});

it('warns of a short arc, and not of half a circle', () => {
  const warningsAt = (sweep: number) =>
    fitLeastSquares('circle', pointsOn('circle', { ...PLAIN, sweep, noise: 1e-3 }, seededRandom(1))).warnings;
  expect(warningsAt(0.1)).toEqual([expect.stringMatching(/poorly conditioned/)]);
  expect(warningsAt(Math.PI)).toEqual([]);
});

it.each([
  [40, 0],
  [40, 0.01],
  [20 * Math.SQRT2, 0],
])(
  'warns that two rings of four, %f apart with noise %f, suit several cylinders; of five, not',
  (length, noise) => {
    const warningsOf = (count: number) => {
      const random = seededRandom(count);
      const points = Array.from({ length: 2 * count }, (_, i) =>
        pointOn('cylinder', { ...PLAIN, length }, (i >> 1) / count, i % 2, noise * gaussian(random)),
      );
      return fitLeastSquares('cylinder', points.flat()).warnings;
    };
    expect(warningsOf(4)).toEqual([expect.stringMatching(/^Another cylinder/)]);
    expect(warningsOf(5)).toEqual([]);
  },
);

it.each(['cylinder', 'cone'] as const)(
  "states an uncertainty of a %s's radius that holds about 95% of the time",
  (type) => {
    const recipe = { ...PLAIN, count: 12, sweep: 3, halfAngle: type === 'cone' ? 0.7 : 0 };
    const start = { type, point: [0, 0, 0], direction: [0, 0, 1], radius: 20, halfAngle: 0.7 } as const;
    let held = 0;
    for (let seed = 0; seed < 400; seed++) {
      const fit = fitLeastSquares(type, pointsOn(type, recipe, seededRandom(seed)), { start });
      const error = fit.shape.radius - 20 - fit.shape.point[2] * Math.tan(recipe.halfAngle);
      if (Math.abs(error) < parameterUncertainty(fit)!.radius) held++;
    }
    expect(held / 400).toBeGreaterThan(0.92);
    expect(held / 400).toBeLessThan(0.98);
  },
);
