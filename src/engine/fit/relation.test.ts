import { expect, it } from 'vitest';
import { PLAIN, pointsOn } from '../../../test/shape-points';
import { seededRandom } from '../math/random';
import { moveAll, turnAbout } from '../math/rigid';
import type { Vec3 } from '../math/vec3';
import { fitLeastSquares } from './least-squares';
import { relate } from './relation';
import type { ShapeType } from './shape';

/** About the z axis, or in the plane z = 0, then turned about x and shifted. */
function fitted(type: ShapeType, shift: Vec3, turn = 0, noise = 0, seed = 1) {
  const points = pointsOn(type, { ...PLAIN, noise }, seededRandom(seed));
  return fitLeastSquares(type, moveAll(turnAbout([0, 0, 0], [turn, 0, 0], shift), points));
}

const CASES: [ShapeType, ShapeType, Vec3, number, number | null, number | null][] = [
  ['plane', 'plane', [5, 5, 12], 0, 12, 0],
  ['plane', 'plane', [0, 0, 0], 2, null, Math.PI - 2],
  ['cylinder', 'plane', [0, 0, 0], 0, null, Math.PI / 2],
  ['cylinder', 'plane', [0, 25, 0], Math.PI / 2, 25, 0],
  ['cylinder', 'cone', [30, 40, 9], 0, 50, 0],
  ['cylinder', 'line', [7, 3, 3], 0.5, 7, 0.5],
  ['sphere', 'sphere', [2, 3, 6], 0, 7, null],
  ['plane', 'sphere', [2, 3, 6], 0, 6, null],
  ['line', 'circle', [3, 4, 6], 0.25, 5, 0.25],
];

it.each(CASES)('relates a %s and a %s at %j, turned by %f', (first, second, shift, turn, distance, angle) => {
  const pair = [fitted(first, [0, 0, 0]), fitted(second, shift, turn)];
  const near = (value: number | null) => (value === null ? null : { value: expect.closeTo(value, 8) });
  expect(relate(pair[0], pair[1])).toMatchObject({ distance: near(distance), angle: near(angle) });
  expect(relate(pair[1], pair[0])).toMatchObject({ distance: near(distance), angle: near(angle) });
});

it('states uncertainties that hold about 95% of the time', () => {
  const held = { distance: 0, angle: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const base = fitted('plane', [0, 0, 0], 0, 0.02, seed);
    const { distance } = relate(base, fitted('plane', [15, 0, 8], 0, 0.02, seed + 1000));
    const { angle } = relate(base, fitted('plane', [0, 0, 0], 0.6, 0.02, seed + 2000));
    if (Math.abs(distance!.value - 8) < distance!.uncertainty) held.distance++;
    if (Math.abs(angle!.value - 0.6) < angle!.uncertainty) held.angle++;
  }
  for (const count of Object.values(held)) expect(Math.abs(count / 300 - 0.95)).toBeLessThan(0.035);
});
