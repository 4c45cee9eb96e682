import PDFDocument from 'pdfkit';
import { expect, it, vi } from 'vitest';
import { loadFont } from '../../../cli/inspect-report';
import { Typesetter } from './typesetter';

async function typesetterFor(text: string) {
  const pdf = new PDFDocument({ font: '' });
  const type = new Typesetter(pdf);
  await type.prepare(`${text} `, loadFont);
  return { pdf, type };
}

// The runs from left to right, by Unicode's annex 9. fontkit reverses those that have Arabic or Hebrew characters.
it.each([
  ['A (אב) B', ['A (', 'אב', ') B']],
  ['אב (גד) 12', ['12', ' (', 'גד', ') ', 'אב']],
  ['عمود ١٢٣', ['٣٢١', ' ', 'عمود']],
  ['\u2068אב\u2069 · 12', ['אב', ' · 12']],
])('orders %s', async (text, runs) => {
  const { pdf, type } = await typesetterFor(text);
  const drawn = vi.spyOn(pdf, 'text');
  type.draw(text, 0, 20, { size: 10 });
  expect(drawn.mock.calls.map(([run]) => run)).toEqual(runs);
});

it('joins Arabic letters, which makes them narrower than they are apart', async () => {
  const { type } = await typesetterFor('س');
  expect(type.widthOf('سسس', { size: 10 })).toBeLessThan(2.6 * type.widthOf('س', { size: 10 }));
});

it('wraps at spaces, and within a text that has none', async () => {
  const text = `one two three ${'支架'.repeat(9)} four`;
  const { type } = await typesetterFor(text);
  const lines = type.wrap(text, { size: 10 }, 50);
  expect(lines[0]).toBe('one two');
  expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
  expect(Math.max(...lines.map((line) => type.widthOf(line, { size: 10 })))).toBeLessThanOrEqual(50);
});
