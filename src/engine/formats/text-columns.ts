import { InputError } from '../errors';
import { AmbiguousText, type ReadingChoice } from './ambiguous-text';
import type { FileHead } from './file-head';
import type { Headings } from './text-headings';
import { isWholeColumn, numericColumns, type TextTable } from './text-table';

export interface ColumnChoice {
  /** Of x, y and perhaps z, counted from 0. */
  columns: number[];
  /** A guess that the user should know of. */
  note?: string;
}

const listed = (columns: number[]): string => columns.map((column) => column + 1).join(', ');

function choice(columns: number[]): ReadingChoice {
  return {
    label: `The coordinates are columns ${listed(columns)}`,
    options: { columns: columns.map((column) => column + 1) },
  };
}

/** Finds the coordinates by the columns' names, or else by their contents. */
export function chooseColumns(head: FileHead, table: TextTable, headings?: Headings): ColumnChoice {
  const preview = table.data.slice(0, 5).map(({ line }) => head.lines[line]);
  const ambiguous = (cause: string, ...readings: number[][]): AmbiguousText =>
    new AmbiguousText(
      `${head.name} can be read in more than one way: ${cause}. State which columns hold the coordinates.`,
      headings ? [head.lines[headings.line], ...preview] : preview,
      readings.map(choice),
    );
  const numeric = numericColumns(table);

  if (headings && fitsData(headings, table, numeric)) {
    const { axes } = headings;
    const [first, last] = [axes.map((found) => found[0]), axes.map((found) => found[found.length - 1])];
    if (axes.some((found) => found.length > 1))
      throw ambiguous('several columns are named alike', first, last);
    const unnamedThird = axes.length === 2 && numeric.length === 3 && numeric[2] > Math.max(...first);
    if (unnamedThird) throw ambiguous('no column is named z', [...first, numeric[2]], first);
    return { columns: first };
  }

  // Going by contents here would take a point's number, or its intensity, for the missing coordinate.
  const hasAllNames = headings && headings.cells.length >= table.width && table.dialect.separator !== ' ';
  const empty = hasAllNames ? headings.axes.findIndex(([column]) => !numeric.includes(column)) : -1;
  if (empty >= 0)
    throw new InputError(`${head.name} has no numbers in its column for ${'xyz'[empty]}. Export it again.`);
  if (numeric.length < 2) {
    throw new InputError(
      `${head.name} has no columns of coordinates. Export the points as x y z, one a line.`,
    );
  }
  if (mayBeSplitAtDecimalCommas(table, numeric)) {
    throw ambiguous(
      `in line ${table.data[0].line + 1}, commas may be decimal marks as well as separators (if so, export it with semicolons)`,
      numeric.slice(0, 3),
    );
  }

  const [plain, shifted] = [numeric.slice(0, 3), numeric.slice(1, 4)];
  const numbering =
    numeric.length > 3 && !areNormals(table, numeric.slice(3, 6)) ? numberingIn(table, numeric) : 'no';
  if (numbering === 'perhaps') {
    throw ambiguous(`column ${numeric[0] + 1} may be x or a point's number`, plain, shifted);
  }
  const columns = numbering === 'yes' ? shifted : plain;
  const [first, second, third = second + 1] = columns;
  if (second - first !== third - second)
    throw ambiguous('a column between the coordinates has no numbers', columns);
  return {
    columns: headings?.axes.length === columns.length ? inNamedOrder(columns, headings) : columns,
    note:
      numbering === 'yes'
        ? `column ${numeric[0] + 1} numbers the points, so x, y, z were read from columns ${listed(columns)}`
        : undefined,
  };
}

/** Names split at spaces can outnumber their columns, and a column of row numbers may have no name. */
function fitsData({ cells, axes }: Headings, { width, dialect }: TextTable, numeric: number[]): boolean {
  const fitsWidth = cells.length === width || (cells.length > width && dialect.separator !== ' ');
  return fitsWidth && axes.flat().every((column) => numeric.includes(column));
}

function inNamedOrder(columns: number[], { axes }: Headings): number[] {
  return axes.map(([cell]) => columns[axes.filter(([other]) => other < cell).length]);
}

/** 1,5,2,25,3,0 is six whole numbers, or three with decimals. */
function mayBeSplitAtDecimalCommas(table: TextTable, numeric: number[]): boolean {
  if (table.dialect.separator !== ',' || numeric.length < 4) return false;
  if (!numeric.every((column) => isWholeColumn(table, column))) return false;
  const isRagged = table.rows.some(
    ({ line, kinds }) => line > table.data[0].line && kinds.length !== table.width,
  );
  const fractions = numeric.filter((_, i) => (numeric.length - i) % 2 === 1 && i > 0);
  return (
    isRagged ||
    (numeric.length >= 6 &&
      table.data.every(({ values }) => fractions.every((column) => values[column] >= 0)))
  );
}

/** Whether the first numeric column counts the points. */
function numberingIn(table: TextTable, [first, ...others]: number[]): 'yes' | 'no' | 'perhaps' {
  const numbers = table.data.map(({ values }) => values[first]).filter((value) => !Number.isNaN(value));
  if (numbers.some((value) => value < 0 || !Number.isInteger(value))) return 'no';
  const steps = numbers.slice(1).map((value, i) => value - numbers[i]);
  const countsUp = steps.length >= 2 && steps.every((step) => step === 1);
  // Some programs print every column with decimals, the point's number too.
  if (!isWholeColumn(table, first)) return countsUp ? 'perhaps' : 'no';
  const decimals = others.slice(0, 3).filter((column) => !isWholeColumn(table, column)).length;
  if (countsUp) {
    // The first row of a wide raster counts up too, while its y stays as it is.
    const yVaries = table.data.some(({ values }) => values[others[0]] !== table.data[0].values[others[0]]);
    return yVaries || decimals === 3 ? 'yes' : 'perhaps';
  }
  const rising = steps.every((step) => step > 0);
  if (decimals === 3) return rising && steps.length > 0 ? 'yes' : 'perhaps';
  const distinct = new Set(numbers).size === numbers.length;
  return distinct && steps.length > 0 && (decimals > 0 || rising) ? 'perhaps' : 'no';
}

/** Three columns of unit vectors. Pure colours are unit vectors too, but never negative. */
export function areNormals({ data }: TextTable, columns: number[], named = false): boolean {
  if (columns.length < 3) return false;
  const vectors = data.map(({ values }) => columns.map((column) => values[column]));
  const lengths = vectors.map((vector) => Math.hypot(...vector)).filter((length) => length > 0);
  return (
    lengths.length > data.length / 2 &&
    lengths.every((length) => Math.abs(length - 1) < 0.01) &&
    (named || vectors.some((vector) => Math.min(...vector) < 0))
  );
}
