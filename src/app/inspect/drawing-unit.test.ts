import { expect, test } from 'vitest';
import { emptyPlan } from '../../engine/plan/plan';
import { drawingUnitOf } from './drawing-unit';

test.each([
  ['mm', [0.254, 0.381, 1.27], 'in'],
  ['mm', [0.05, 0.1, 1.27], 'mm'],
  ['in', [0.05, 0.1], 'mm'],
  ['in', [], 'in'],
  ['m', [], 'mm'],
] as const)('a file in %s with tolerances of %j mm is shown in %s', (fileUnit, tolerances, unit) => {
  const characteristics = tolerances.map((tolerance, i) => ({ id: `${i}`, type: 'flatness', tolerance }));
  expect(drawingUnitOf({ fileUnit, plan: { ...emptyPlan(), characteristics } })).toBe(unit);
});
