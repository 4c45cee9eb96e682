import type { FileHead } from './file-head';
import type { ReadOptions } from './format';
import { DECIMAL, DOUBTFUL, EMPTY, NOT_A_NUMBER, TEXT, TextRow, WHOLE, type Dialect } from './text-row';

export const SEPARATORS = ['\t', ';', '|', ' ', ','];

export interface SampleRow {
  /** Counted from 0. */
  line: number;
  kinds: Uint8Array;
  values: Float64Array;
}

/** The beginning of a text file, split into cells. */
export interface TextTable {
  dialect: Dialect;
  /** All rows but blank ones and comments. */
  rows: SampleRow[];
  /** The rows of numbers that have the usual number of cells. */
  data: SampleRow[];
  width: number;
}

export const numbersIn = ({ kinds }: SampleRow): number =>
  kinds.reduce((sum, kind) => sum + Number(kind >= NOT_A_NUMBER), 0);

/** Tries each separator, and keeps the one that makes the most rows of numbers and the least text. */
export function sampleTable({ lines }: FileHead, decimal?: ReadOptions['decimal']): TextTable | undefined {
  const encoder = new TextEncoder();
  const encoded = lines.map((line) => encoder.encode(line));
  const text = lines.join('\n');
  let best: (TextTable & { score: number }) | undefined;
  for (const separator of SEPARATORS) {
    if (!text.includes(separator) && !(separator === ' ' && text.includes('\t'))) continue;
    const dialect: Dialect = {
      separator,
      decimal: decimal ?? usualMark(lines, separator),
      stated: !!decimal,
    };
    const rows = splitRows(encoded, dialect);
    const numeric = rows.filter((row) => numbersIn(row) >= 2);
    if (numeric.length === 0) continue;
    const width = commonest(numeric.map(({ kinds }) => kinds.length));
    const score = numeric.reduce((sum, row) => sum + merit(row, width), 0);
    const data = numeric.filter(({ kinds }) => kinds.length === width);
    if (score > (best?.score ?? 0)) best = { dialect, rows, data, width, score };
  }
  return best;
}

/** The width counts because tabs that only line columns up make ragged rows, which white space does not. */
function merit({ kinds }: SampleRow, width: number): number {
  const texts = kinds.reduce((sum, kind) => sum + Number(kind === TEXT), 0);
  const hasShiftedCells = kinds.length !== width && kinds.includes(EMPTY);
  return 1 + 1 / (1 + texts) - (hasShiftedCells ? 0.5 : 0);
}

function splitRows(lines: Uint8Array[], dialect: Dialect): SampleRow[] {
  const row = new TextRow(dialect);
  return lines.flatMap((bytes, line) => {
    row.read(bytes, 0, bytes.length);
    if (row.count === 0) return [];
    return { line, kinds: row.kinds.slice(0, row.count), values: row.values.slice(0, row.count) };
  });
}

/** The mark that most cells have last. */
function usualMark(lines: string[], separator: string): Dialect['decimal'] {
  const text = lines.slice(-200).join('\n');
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const commas = count(separator === ',' ? /(?<=^|,)"[^",\n]*\d,\d+"(?=,|$)/gm : /\d,\d+(?![\d.,])/g);
  const points = count(separator === ',' ? /\d\.\d+(?![\d.]|,\d+")/g : /(?<![.\d])\d+\.\d+(?![\d.,])/g);
  return commas > points ? 'comma' : 'point';
}

/** The largest, among equally common ones. */
function commonest(values: number[]): number {
  const tally = new Map<number, number>();
  for (const value of values) tally.set(value, (tally.get(value) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** The columns in which most rows have a number. */
export function numericColumns({ data, width }: TextTable): number[] {
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const filled = data.filter(({ kinds }) => kinds[column] !== EMPTY);
    const numbers = filled.filter(({ kinds }) => kinds[column] !== TEXT).length;
    return numbers > filled.length / 2;
  });
}

export const isWholeColumn = ({ data }: TextTable, column: number): boolean =>
  data.every(({ kinds }) => kinds[column] !== DECIMAL && kinds[column] !== DOUBTFUL) &&
  data.some(({ kinds }) => kinds[column] === WHOLE);
