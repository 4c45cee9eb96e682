import { InputError } from '../errors';
import type { Vec3 } from '../math/vec3';
import type { FileHead } from './file-head';
import type { ReadOptions } from './format';
import { millimetresPer, scaleStatedIn } from './stated-unit';
import { areNormals, chooseColumns } from './text-columns';
import { findHeadings, splitHeadings, unitIn, type Headings } from './text-headings';
import { MOST_COLUMNS, NOT_A_NUMBER, WHOLE, type Dialect } from './text-row';
import { numbersIn, numericColumns, sampleTable, type TextTable } from './text-table';

/** How to read a text file of points. Lines and columns count from 0. */
export interface TextLayout {
  dialect: Dialect;
  /** The usual number of cells in a row. */
  width: number;
  columns: number[];
  normalColumns?: number[];
  /** Lines before this one are titles and headings. */
  firstLine: number;
  /** What a count line says. */
  claimed?: number;
  scale?: Vec3;
  note?: string;
}

/** Whether rows of numbers make up the text, once its titles are past. */
export function looksLikePoints(head: FileHead): boolean {
  const table = head.isText ? sampleTable(head) : undefined;
  if (!table) return head.isText && head.lines.length < 10 && findHeadings(head.lines, ' ') !== undefined;
  const body = table.rows.filter(({ line }) => line >= table.data[0].line);
  const numeric = body.filter((row) => numbersIn(row) >= 2).length;
  const isTabular = table.data.length > 2 || numbersIn(table.data[0]) >= table.width / 2;
  return isTabular && (numeric >= body.length / 2 || table.data.length > 20);
}

export function layoutOf(head: FileHead, options: ReadOptions): TextLayout {
  const sampled = sampleTable(head, options.decimal);
  if (!sampled || sampled.width === MOST_COLUMNS) {
    throw new InputError(`${head.name} has no lines of one point each. Export it as rows of x y z.`);
  }
  const numeric = numericColumns(sampled);
  const isPoint = (kinds: Uint8Array): boolean =>
    numeric.slice(0, 2).every((column) => kinds[column] >= NOT_A_NUMBER);
  const found = sampled.data.find(({ kinds }) => isPoint(kinds)) ?? sampled.data[0];
  // A title can have as many numbers as a point, so headings are also sought a little further on.
  const later = sampled.rows.slice(0, 40).filter((row) => row.line > found.line && numbersIn(row) === 0);
  const lastTitle = later.find(({ line }) => sampled.data.filter((row) => row.line < line).length < 3)?.line;
  const separator = sampled.dialect.separator;
  const headings =
    findHeadings(head.lines.slice(0, found.line), separator) ??
    findHeadings(head.lines.slice(0, (lastTitle ?? -1) + 1), separator);
  const start = Math.max(found.line, headings?.line ?? 0);
  const table = { ...sampled, data: sampled.data.filter(({ line }) => line >= start) };
  if (table.data.length === 0)
    throw new InputError(`${head.name} has headings but no points. Export it again.`);

  const { columns, note } = options.columns
    ? { columns: statedColumns(head.name, options.columns, table.width), note: undefined }
    : chooseColumns(head, table, headings);
  if (columns.length < 3 && !options.planar) {
    throw new InputError(`${head.name} has two coordinates for each point, and x, y and z are needed.`);
  }

  // A damaged first row is to be reported like any other, so the titles end at the first row of numbers.
  const before = table.rows.filter(({ line }) => line < table.data[0].line);
  const titles = before.findLast(
    (row) =>
      row.line <= (headings?.line ?? -1) ||
      !columns.some((column) => row.kinds[column] >= WHOLE) ||
      row.kinds.length === 1,
  );
  // A lone number that stands apart among titles is more likely a serial number.
  const isCount =
    titles?.kinds.length === 1 &&
    titles.kinds[0] === WHOLE &&
    (titles === table.rows[0] || titles.line + 1 === table.data[0].line);
  return {
    dialect: table.dialect,
    width: table.width,
    columns,
    normalColumns: findNormals(table, columns, headings),
    firstLine: titles ? titles.line + 1 : 0,
    claimed: isCount ? titles.values[0] : undefined,
    scale: findScale(head, table, columns, headings),
    note,
  };
}

function statedColumns(name: string, columns: number[], width: number): number[] {
  const missing = columns.find((column) => !(Number.isInteger(column) && column >= 1 && column <= width));
  if (missing !== undefined)
    throw new InputError(`${name} has ${width} columns, so there is no column ${missing}.`);
  return columns.map((column) => column - 1);
}

function findNormals(table: TextTable, columns: number[], headings?: Headings): number[] | undefined {
  if (columns.length < 3) return undefined;
  if (headings?.cells.length === table.width) {
    const named = ['x|i', 'y|j', 'z|k'].map((names) => {
      const [axis, cosine] = names.split('|');
      const name = new RegExp(`^\\W*(n(ormals?)?[\\W_]*${axis}|${cosine})\\W*$`, 'i');
      return headings.cells.findIndex((cell) => name.test(cell));
    });
    if (!named.includes(-1)) return areNormals(table, named, true) ? named : undefined;
  }
  // Unnamed normals are taken to be in the order x, y, z only if the coordinates are.
  if (columns[1] !== columns[0] + 1 || columns[2] !== columns[0] + 2) return undefined;
  const rest = numericColumns(table).filter((column) => column > columns[2]);
  return rest.map((_, i) => rest.slice(i, i + 3)).find((triple) => areNormals(table, triple));
}

/** From the coordinates' headings, a row of units, a cell beside the coordinates, or a comment. */
function findScale(
  head: FileHead,
  table: TextTable,
  columns: number[],
  headings?: Headings,
): Vec3 | undefined {
  const firstLine = table.data[0].line;
  const cellsOf = (line: number): string[] => splitHeadings(head.lines[line] ?? '', table.dialect.separator);
  const unitRow = cellsOf(firstLine - 1);
  const named = headings?.cells.length === table.width ? columns : headings?.axes.map(([cell]) => cell);
  const candidates = [
    named?.map(
      (cell) => unitIn(headings?.cells[cell] ?? '') ?? millimetresPer(headings?.cells[cell + 1] ?? ''),
    ),
    unitRow.every((cell) => !/\s/.test(cell)) && unitRow.length >= columns.length
      ? columns.map((column) => unitIn(unitRow[column] ?? ''))
      : undefined,
    columns.map((column) => millimetresPer(cellsOf(firstLine)[column + 1] ?? '')),
  ];
  for (const [i, units] of candidates.entries()) {
    // One unit after the last coordinate, as in "x y z (mm)", is meant for all of them.
    const last = units?.at(-1);
    const isComplete = units?.every(Boolean) || (i === 0 && units?.slice(0, -1).every((unit) => !unit));
    if (units && last && isComplete) return [units[0] ?? last, units[1] ?? last, last];
  }
  return scaleStatedIn(head.lines.slice(0, firstLine));
}
