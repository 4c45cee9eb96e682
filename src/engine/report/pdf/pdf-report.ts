import PDFDocument from 'pdfkit';
import { documentOf } from '../document/compose';
import { TEXT_WIDTH, type Block, type Column, type Row } from '../document/document';
import { rectangle } from '../document/drawing';
import { charactersOf } from '../document/needed-fonts';
import type { Report } from '../report';
import type { Fact } from '../wording';
import { beside, BODY_SIZE, DETAIL_SIZE, Pen, space, stacked, type Box } from './pen';
import { Typesetter } from './typesetter';

/** A4, in points. */
const PAGE = { left: 36, top: 34, bottom: 800, footer: 812 };
const GUTTER = 14;
const CELL_PADDING = 3.5;
const HALF_WIDTH = (TEXT_WIDTH - GUTTER) / 2;
const FACT_NAME_WIDTH = 70;

/** What is never split between pages. */
interface Strip extends Box {
  beginsPage?: boolean;
  keepsWithNext?: boolean;
  /** Drawn above it, if it is the first on a page. */
  head?: Box;
}

export async function pdfReport(report: Report): Promise<Uint8Array[]> {
  const content = documentOf(report);
  const { title, author, program, date, blocks } = content;
  const info = { Title: title, ...(author && { Author: author }), Creator: program };
  // The empty name keeps pdfkit from loading Helvetica, which is not bundled.
  const pdf = new PDFDocument({
    size: 'A4',
    margin: 0,
    font: '',
    autoFirstPage: false,
    lang: 'en',
    displayTitle: true,
    info,
  });
  const pieces: Uint8Array[] = [];
  const ended = new Promise((resolve, reject) =>
    pdf
      .on('data', (piece: Uint8Array) => pieces.push(piece))
      .on('end', resolve)
      .on('error', reject),
  );
  const type = new Typesetter(pdf);
  await type.prepare(charactersOf(content), report.loadFont);
  const pen = new Pen(pdf, type);

  const pages = paginate(blocks.flatMap((block) => stripsOf(block, pen)));
  pages.forEach((boxes, page) => {
    pdf.addPage();
    stacked(...boxes).draw(PAGE.left, PAGE.top);
    const count = `${date} · ${program} · Page ${page + 1} of ${pages.length}`;
    pen.lines({ text: title, ink: 'muted' }, 0.6 * TEXT_WIDTH, DETAIL_SIZE)[0].draw(PAGE.left, PAGE.footer);
    pen.text({ text: count, ink: 'muted' }, TEXT_WIDTH, DETAIL_SIZE, true).draw(PAGE.left, PAGE.footer);
  });
  pdf.end();
  await ended;
  return pieces;
}

function paginate(strips: Strip[]): Box[][] {
  const pages: Box[][] = [];
  let y = Infinity;
  strips.forEach((strip, i) => {
    let needed = strip.height;
    for (let last = i; strips[last].keepsWithNext && last + 1 < strips.length;)
      needed += strips[++last].height;
    if (strip.beginsPage || (y + needed > PAGE.bottom && !strips[i - 1].keepsWithNext)) {
      pages.push(strip.head ? [strip.head] : []);
      y = PAGE.top + (strip.head?.height ?? 0);
    }
    pages.at(-1)!.push(strip);
    y += strip.height;
  });
  return pages;
}

function stripsOf(block: Block, pen: Pen): Strip[] {
  switch (block.kind) {
    case 'title': {
      const line = beside([
        [0, pen.text({ text: block.text, bold: true }, 0.62 * TEXT_WIDTH, 16)],
        [0, pen.text({ ...block.verdict, bold: true }, TEXT_WIDTH, 14, true)],
      ]);
      return [{ ...stacked(line, space(3), pen.rule(TEXT_WIDTH, 'text', 1), space(6)), beginsPage: true }];
    }
    case 'heading':
      return [
        {
          ...stacked(space(10), pen.text({ text: block.text, bold: true }, TEXT_WIDTH, 10), space(2)),
          keepsWithNext: true,
        },
      ];
    case 'paragraph':
      return [space(2), ...pen.lines(block, TEXT_WIDTH, BODY_SIZE)]
        .map((line, i) => ({ ...line, keepsWithNext: i === 0 }))
        .concat({ ...space(3), keepsWithNext: false });
    case 'facts':
      return [
        beside(
          block.lists.map((facts, i) => [
            i * (HALF_WIDTH + GUTTER),
            stacked(...facts.map((fact) => factBox(fact, pen))),
          ]),
        ),
      ];
    case 'table':
      return tableStrips(block.columns, block.rows, pen);
    case 'figures': {
      const boxes = block.figures.map(({ drawing, caption = { text: '' } }) =>
        stacked(
          pen.text(caption, drawing.width),
          pen.drawing(drawing, TEXT_WIDTH, PAGE.bottom - PAGE.top - 60),
          space(5),
        ),
      );
      return [beside(boxes.map((box, i) => [i * (HALF_WIDTH + GUTTER), box]))];
    }
  }
}

function factBox([name, value]: Fact, pen: Pen): Box {
  const line = beside([
    [0, pen.text({ text: name, ink: 'muted' }, FACT_NAME_WIDTH)],
    [FACT_NAME_WIDTH, pen.text({ text: value }, HALF_WIDTH - FACT_NAME_WIDTH)],
  ]);
  return stacked(line, space(1));
}

function tableStrips(columns: Column[], rows: Row[], pen: Pen): Strip[] {
  const scale = TEXT_WIDTH / columns.reduce((sum, { width }) => sum + width, 0);
  const lefts = columns.map(
    (_, i) => CELL_PADDING + scale * columns.slice(0, i).reduce((sum, { width }) => sum + width, 0),
  );
  const rowBox = ({ cells, remark = '' }: Row): Box =>
    stacked(
      space(CELL_PADDING),
      beside(
        cells.map((cell, i) => [
          lefts[i],
          pen.cell(cell, scale * columns[i].width - 2 * CELL_PADDING, columns[i].isNumeric),
        ]),
      ),
      beside([[lefts[1], pen.text({ text: remark, ink: 'muted' }, TEXT_WIDTH - lefts[1], DETAIL_SIZE)]]),
      space(CELL_PADDING - 1),
      pen.rule(TEXT_WIDTH, 'line', 0.5),
    );
  const names = rowBox({ cells: columns.map(({ head }) => ({ text: head, ink: 'muted', bold: true })) });
  const shade: Box = {
    height: 0,
    draw: (x, y) => pen.mark({ path: rectangle(x, y, TEXT_WIDTH, names.height), fill: 'sunken' }),
  };
  const head = stacked(shade, names);
  return [
    { ...head, keepsWithNext: true },
    ...rows.map((row, i) => ({ ...rowBox(row), head, keepsWithNext: i === 0 && rows.length > 1 })),
  ];
}
