import { documentOf } from './document/compose';
import {
  TEXT_WIDTH,
  type Block,
  type Cell,
  type Column,
  type Frame,
  type Row,
  type TextCell,
} from './document/document';
import { INKS } from './document/drawing';
import { BOLD_FONT, FONTS } from './document/fonts';
import { charactersOf, neededFonts, type LoadedFonts } from './document/needed-fonts';
import { base64Of, svgOf } from './document/svg';
import { notationOf, symbolPath } from './document/symbols';
import { element, Markup, openingTag, tag, type Child } from './markup';
import type { Report } from './report';
import { typeLabel } from './wording';

/** Even if something were to slip through as markup, it could neither run nor reach the network. */
const POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'";

const STYLE = `
:root { color-scheme: light; ${Object.entries(INKS)
  .map(([name, colour]) => `--${name}: ${colour};`)
  .join(' ')} }
body { max-width: 960px; margin: 0 auto; padding: 0 24px 32px; color: var(--text); background: var(--panel);
  font: 13px/1.4 ${Object.keys(FONTS).join(', ')}, system-ui, sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
header { display: flex; gap: 24px; justify-content: space-between; align-items: end; margin-top: 36px; padding-bottom: 8px;
  border-bottom: 2px solid var(--text); }
header ~ header { break-before: page; }
header div { flex: none; text-align: right; font-size: 22px; }
h1 { margin: 0; font-size: 26px; font-weight: 600; }
h2 { margin: 24px 0 6px; font-size: 16px; font-weight: 600; break-after: avoid; }
b, th { font-weight: 600; }
small { display: block; font-size: 11.5px; }
small, dt, th, footer, .remark { color: var(--muted); }
.pair { display: flex; gap: 24px; margin-top: 10px; break-inside: avoid; }
.pair > * { flex: 1; min-width: 0; margin: 0; }
dl { display: grid; grid-template-columns: 9em 1fr; gap: 2px 8px; align-content: start; }
dd { margin: 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
tbody { border-top: 1px solid var(--line); break-inside: avoid; }
th { background: var(--sunken); }
th, td { padding: 4px 6px; text-align: left; vertical-align: top; }
.remark { padding-top: 0; font-size: 11.5px; }
.numeric { text-align: right; }
.frame, .frame > span { display: inline-flex; align-items: center; gap: 2px; vertical-align: top; }
.frame { flex-wrap: wrap; }
.boxed { gap: 0; }
.boxed > span { height: 19px; padding: 0 4px; margin-right: -1px; border: 1px solid; white-space: nowrap; }
.frame svg { width: 14px; height: 14px; fill: none; stroke: currentColor; stroke-width: 1.2; stroke-linejoin: round; }
.circled { width: 13px; border: 1px solid; border-radius: 50%; font-size: 9px; line-height: 13px; text-align: center; }
footer { margin-top: 24px; }
@media print { body { padding: 0; zoom: 0.75; print-color-adjust: exact; } }
`;

/** One file with no script, which asks for nothing else. */
export async function htmlReport(report: Report): Promise<string> {
  const content = documentOf(report);
  const { title, program, blocks } = content;
  // A font goes in whole, so none is taken for a mere sign: those the reader's own fonts have.
  const fonts = await neededFonts(
    charactersOf(content)
      .normalize()
      .replace(/[^\p{L}\p{M}\p{N}]/gu, ''),
    report.loadFont,
  );
  const head = tag(
    'head',
    openingTag('meta', { charset: 'utf-8' }),
    openingTag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    openingTag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', title),
    tag('style', new Markup(fontFaces(fonts) + STYLE)),
  );
  const body = tag(
    'body',
    blocks.map((block) => [blockOf(block), new Markup('\n')]),
    tag('footer', program),
  );
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).source}\n`;
}

function fontFaces(fonts: LoadedFonts): string {
  const faces = [...fonts].map(([name, { bytes }]) => {
    const [family, weight] = name === BOLD_FONT ? [Object.keys(FONTS)[0], 600] : [name, 400];
    return `@font-face { font-family: ${family}; font-weight: ${weight}; src: url(data:font/woff;base64,${base64Of(bytes)}); }`;
  });
  return faces.join('\n');
}

/** Right-to-left text must not draw its neighbours along. */
const isolated = (text: string): Markup => tag('bdi', text);
const pair = (children: Child): Markup => element('div', { class: 'pair' }, children);

function blockOf(block: Block): Markup {
  switch (block.kind) {
    case 'title':
      return tag('header', tag('h1', block.text), tag('div', textOf({ ...block.verdict, bold: true })));
    case 'heading':
      return tag('h2', block.text);
    case 'paragraph':
      return tag('p', textOf(block));
    case 'facts':
      return pair(
        block.lists.map((facts) =>
          tag(
            'dl',
            facts.map(([name, value]) => [tag('dt', name), tag('dd', isolated(value))]),
          ),
        ),
      );
    case 'table':
      return tableOf(block.columns, block.rows);
    case 'figures': {
      const isHalf = block.figures.length === 1 && block.figures[0].drawing.width < TEXT_WIDTH;
      const figures = block.figures.map(({ drawing, caption }) =>
        tag('figure', caption && tag('figcaption', textOf(caption)), svgOf(drawing)),
      );
      return pair([figures, isHalf && tag('div')]);
    }
  }
}

function tableOf(columns: Column[], rows: Row[]): Markup {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const classOf = (i: number): { class: string | undefined } => ({
    class: columns[i].isNumeric ? 'numeric' : undefined,
  });
  const heads = columns.map(({ head, width }, i) =>
    element('th', { ...classOf(i), style: `width: ${((100 * width) / total).toFixed(1)}%` }, head),
  );
  const bodies = rows.map(({ cells, remark }) =>
    tag(
      'tbody',
      tag(
        'tr',
        cells.map((cell, i) => element('td', classOf(i), cellOf(cell))),
      ),
      remark && tag('tr', tag('td'), element('td', { class: 'remark', colspan: columns.length - 1 }, remark)),
    ),
  );
  return tag('table', tag('thead', tag('tr', heads)), bodies);
}

function cellOf(cell: Cell): Child {
  return 'frame' in cell
    ? frameOf(cell.frame)
    : 'drawing' in cell
      ? svgOf(cell.drawing, false)
      : textOf(cell);
}

function textOf({ text, detail, ink, bold }: TextCell): Child {
  return [
    element(bold ? 'b' : 'span', { style: ink && `color: var(--${ink})` }, isolated(text)),
    detail && tag('small', isolated(detail)),
  ];
}

function frameOf({ type, boxed, tolerance, datums, notes }: Frame): Child {
  const symbol = (name: string): Markup =>
    element(
      'svg',
      { viewBox: '0 0 16 16', role: 'img', 'aria-label': typeLabel(name) },
      element('path', { d: symbolPath(name) }),
    );
  const compartments = [tolerance, ...datums].filter(Boolean).map((text) =>
    notationOf(text).map((piece) => {
      if ('text' in piece) return isolated(piece.text);
      return 'symbol' in piece ? symbol(piece.symbol) : element('span', { class: 'circled' }, piece.circled);
    }),
  );
  const spans = [symbol(type), ...compartments].map((content) => tag('span', content));
  return [
    element('span', { class: boxed ? 'frame boxed' : 'frame' }, spans),
    notes.length > 0 && tag('small', notes.join(', ')),
  ];
}
