import PDFDocument from 'pdfkit';
import { expect, it, vi } from 'vitest';
import { loadFont } from '../../../cli/inspect-report';
import { seededRandom } from '../../math/random';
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

it('sets any jumble of letters, marks and control characters', async () => {
  const random = seededRandom(1);
  const blocks = [
    0, 0x280, 0x580, 0x600, 0x680, 0x700, 0x900, 0x980, 0xb80, 0xe00, 0x1000, 0x1100, 0x1780, 0x2000, 0x3000,
    0xd800, 0xfe00,
  ];
  const jumble = (first: number) =>
    String.fromCharCode(...Array.from({ length: 8 }, () => first + Math.floor(192 * random())));
  const texts = Array.from({ length: 3 * blocks.length }, (_, i) => jumble(blocks[i % blocks.length]));
  const { type } = await typesetterFor(texts.join(' '));
  for (const text of texts) {
    type.draw(text, 0, 20, { size: 10 });
    expect(type.widthOf(text, { size: 10 }), JSON.stringify(text)).toBeLessThan(1000);
  }
});
