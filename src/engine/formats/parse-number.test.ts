import { expect, it } from 'vitest';
import { seededRandom } from '../math/random';
import { NumberParser } from './parse-number';

const parser = new NumberParser();
const parse = (text: string) => parser.parse(Buffer.from(text), 0);

it('rounds as Number does, at any length and scale', () => {
  const random = seededRandom(1);
  const wrong: string[] = [];
  for (let i = 0; i < 40_000; i++) {
    const value = (random() + random() * 2 ** -32 - 0.5) * 10 ** Math.floor(random() * 40 - 20);
    const digits = 1 + Math.floor(random() * 32);
    const texts = [`${value}`, value.toPrecision(digits), value.toExponential(18), value.toFixed(digits)];
    wrong.push(...texts.filter((text) => !Object.is(parse(text), Number(text))));
  }
  expect(wrong).toEqual([]);
});

it.each([
  '9007199254740993',
  '9007199254740995',
  '4503599627370496.5',
  '4503599627370497.5',
  '4503599627370496.500000001',
  '1e23',
  '4.9e-324',
  '1e999',
  '-0',
  '+.5',
  '5.',
  '1E+02',
])('reads %s, ties and extremes included', (text) => {
  expect(parse(text)).toBe(Number(text));
});

it('stops where the number does', () => {
  expect([parse('1.5D2'), parser.end]).toEqual([150, 5]);
  expect([parse('12e'), parser.end]).toEqual([12, 2]);
  expect([parse('1.2.3'), parser.end]).toEqual([1.2, 3]);
  expect([parse('-.'), parser.end]).toEqual([NaN, 0]);
});
