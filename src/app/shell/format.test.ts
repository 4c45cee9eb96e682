import { expect, test } from 'vitest';
import { Format, parseNumber } from './format';

const [mm, inch] = [new Format('mm'), new Format('in')];

test("every length in the engine's sentences is converted, and no other number", () => {
  expect(inch.sentence('Hole 2 is 25.4 mm off, and 50% is needed.')).toBe(
    'Hole 2 is 1 in off, and 50% is needed.',
  );
  expect(inch.sentence('It spans −2.54 to +5.08 mm, on 12.7 × 25.4 mm.')).toBe(
    'It spans −0.1 to +0.2 in, on 0.5 × 1 in.',
  );
});

test('rounding never makes a share look complete, or a zero look negative', () => {
  expect([0.9999, 1, 0.0001, 0].map((share) => mm.percent(share))).toEqual(['99%', '100%', '1%', '0%']);
  expect([1, 0.5, 0].map((share) => mm.probability(share))).toEqual(['> 99.9%', '50.0%', '< 0.1%']);
  expect([-1e-6, -0.02, 0.02].map((value) => mm.deviation(value))).toEqual(['0.0000', '−0.0200', '+0.0200']);
});

test('a typed number may have a decimal comma, but must be one number', () => {
  expect(['0,3', '−.5', '1e-3'].map(parseNumber)).toEqual([0.3, -0.5, 0.001]);
  expect(['', '1.2.3', '1,000.5', '5 mm', '0x10'].map(parseNumber)).toEqual(Array(5).fill(NaN));
});
