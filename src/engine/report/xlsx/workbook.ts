import { strToU8, zipSync } from 'fflate';
import { INKS } from '../document/drawing';
import { decimal, element, tag, xmlDocument, type Markup } from '../markup';

const FONT_STYLES = ['plain', 'bold', 'title', 'pass', 'fail', 'undecided'] as const;

/** By name: the font, whether it has a border and a shade, and a number's decimals. */
const STYLES = {
  loose: { font: 'plain' },
  title: { font: 'title' },
  head: { font: 'bold', boxed: true, shaded: true },
  text: { font: 'plain', boxed: true },
  pass: { font: 'pass', boxed: true },
  fail: { font: 'fail', boxed: true },
  undecided: { font: 'undecided', boxed: true },
  index: { font: 'plain', boxed: true, decimals: 2 },
  deg: { font: 'plain', boxed: true, decimals: 3 },
  mm: { font: 'plain', boxed: true, decimals: 4 },
  in: { font: 'plain', boxed: true, decimals: 5 },
} as const satisfies Record<string, Style>;

interface Style {
  font: (typeof FONT_STYLES)[number];
  boxed?: boolean;
  shaded?: boolean;
  decimals?: number;
}

export interface SheetCell {
  /** A string is always stored as text, whatever it looks like. */
  value: string | number | null | undefined;
  style?: keyof typeof STYLES;
  /** The columns that it covers. */
  span?: number;
}

export interface Sheet {
  name: string;
  /** Of the columns, in characters. */
  widths: number[];
  rows: SheetCell[][];
  /** These stay in sight while the rest scrolls. */
  headRows: number;
}

const OFFICE = 'http://schemas.openxmlformats.org';
const MAIN = `${OFFICE}/spreadsheetml/2006/main`;
const RELATIONS = `${OFFICE}/officeDocument/2006/relationships`;
/** Excel's limits. */
const MOST = { text: 32_767, sheetName: 31 };

export function workbookOf(sheets: Sheet[]): Uint8Array {
  const sheetPaths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const members = [...sheetPaths.map((path) => [path, 'worksheet']), ['styles.xml', 'styles']];
  const types = [...members, ['workbook.xml', 'sheet.main']].map(([path, type]) =>
    element('Override', {
      PartName: `/xl/${path}`,
      ContentType: `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`,
    }),
  );
  const listed = sheets.map(({ name }, i) =>
    element('sheet', { name: sheetName(name), sheetId: i + 1, 'r:id': `rId${i + 1}` }),
  );
  const files: Record<string, Markup> = {
    '[Content_Types].xml': element(
      'Types',
      { xmlns: `${OFFICE}/package/2006/content-types` },
      element('Default', {
        Extension: 'rels',
        ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
      }),
      element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
      types,
    ),
    '_rels/.rels': relationships([['xl/workbook.xml', 'officeDocument']]),
    'xl/workbook.xml': element(
      'workbook',
      { xmlns: MAIN, 'xmlns:r': RELATIONS },
      tag('bookViews', tag('workbookView')),
      tag('sheets', listed),
    ),
    'xl/_rels/workbook.xml.rels': relationships(members),
    'xl/styles.xml': styleSheet(),
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/${sheetPaths[i]}`, worksheet(sheet)])),
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, root]) => [path, strToU8(xmlDocument(root))])),
  );
}

const sheetName = (name: string): string =>
  name
    .replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ')
    .slice(0, MOST.sheetName)
    .trim();

function relationships(targets: string[][]): Markup {
  const each = targets.map(([Target, type], i) =>
    element('Relationship', { Id: `rId${i + 1}`, Type: `${RELATIONS}/${type}`, Target }),
  );
  return element('Relationships', { xmlns: `${OFFICE}/package/2006/relationships` }, each);
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function worksheet({ widths, rows, headRows }: Sheet): Markup {
  const merged: Markup[] = [];
  const data = rows.map((cells, row) => {
    const placed = cells.flatMap((cell) => [
      cell,
      ...Array<SheetCell>((cell.span ?? 1) - 1).fill({ value: null, style: cell.style }),
    ]);
    const at = (column: number): string => `${columnName(column)}${row + 1}`;
    placed.forEach(
      ({ span = 1 }, column) =>
        span > 1 && merged.push(element('mergeCell', { ref: `${at(column)}:${at(column + span - 1)}` })),
    );
    return element(
      'row',
      { r: row + 1 },
      placed.map((cell, column) => cellOf(cell, at(column))),
    );
  });
  const pane = element('pane', {
    ySplit: headRows,
    topLeftCell: `A${headRows + 1}`,
    activePane: 'bottomLeft',
    state: 'frozen',
  });
  return element(
    'worksheet',
    { xmlns: MAIN },
    tag('sheetPr', element('pageSetUpPr', { fitToPage: 1 })),
    tag('sheetViews', element('sheetView', { workbookViewId: 0, showGridLines: 0 }, pane)),
    tag(
      'cols',
      widths.map((width, i) => element('col', { min: i + 1, max: i + 1, width, customWidth: 1 })),
    ),
    tag('sheetData', data),
    merged.length > 0 && tag('mergeCells', merged),
    element('pageSetup', { paperSize: 9, orientation: 'landscape', fitToHeight: 0 }),
  );
}

function cellOf({ value, style = 'text' }: SheetCell, r: string): Markup {
  const s = Object.keys(STYLES).indexOf(style);
  if (typeof value === 'number' && Number.isFinite(value))
    return element('c', { r, s }, tag('v', decimal(value)));
  if (typeof value !== 'string' || value === '') return element('c', { r, s });
  // Excel reads _x0041_ as "A", unless its first underscore is written in the same way.
  const text = value.slice(0, MOST.text).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
  return element('c', { r, s, t: 'inlineStr' }, tag('is', element('t', { 'xml:space': 'preserve' }, text)));
}

function styleSheet(): Markup {
  const list = (name: string, members: Markup[]): Markup => element(name, { count: members.length }, members);
  const colour = (name: string, hex: string): Markup =>
    element(name, { rgb: `FF${hex.slice(1).toUpperCase()}` });
  const styles: Style[] = Object.values(STYLES);
  const fonts = FONT_STYLES.map((name) =>
    tag(
      'font',
      name !== 'plain' && tag('b'),
      element('sz', { val: name === 'title' ? 13 : 10 }),
      colour('color', INKS[name as keyof typeof INKS] ?? INKS.text),
      element('name', { val: 'Calibri' }),
    ),
  );
  const fill = (patternType: string, ...colours: Markup[]): Markup =>
    tag('fill', element('patternFill', { patternType }, colours));
  const border = (style?: string): Markup =>
    tag(
      'border',
      ['left', 'right', 'top', 'bottom'].map((side) => element(side, { style })),
    );
  const formats = styles.map(({ font, boxed, shaded, decimals }) =>
    element(
      'xf',
      {
        numFmtId: decimals ? 200 + decimals : 0,
        fontId: FONT_STYLES.indexOf(font),
        fillId: shaded ? 2 : 0,
        borderId: boxed ? 1 : 0,
        xfId: 0,
        // Text that looks like a formula then stays text even when its cell is edited.
        quotePrefix: boxed && !decimals && 1,
        ...{ applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 },
      },
      element('alignment', { vertical: 'top', wrapText: boxed && 1 }),
    ),
  );
  return element(
    'styleSheet',
    { xmlns: MAIN },
    list(
      'numFmts',
      styles.flatMap(({ decimals }) =>
        decimals ? element('numFmt', { numFmtId: 200 + decimals, formatCode: (0).toFixed(decimals) }) : [],
      ),
    ),
    list('fonts', fonts),
    list('fills', [fill('none'), fill('gray125'), fill('solid', colour('fgColor', INKS.line))]),
    list('borders', [border(), border('thin')]),
    list('cellStyleXfs', [element('xf', { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
    list('cellXfs', formats),
    list('cellStyles', [element('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 })]),
  );
}
