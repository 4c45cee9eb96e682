import type { ReadOptions } from './format';
import { COMMA, NOT_FINITE, NumberParser, POINT } from './parse-number';
import { decodeBytes } from './text-encoding';

export const MOST_COLUMNS = 256;

/** What a cell holds. From `WHOLE` on it is a number; `DOUBTFUL` is one such as 1,234 among decimal points. */
export const [EMPTY, TEXT, NOT_A_NUMBER, DOUBTFUL, WHOLE, DECIMAL] = [0, 1, 2, 3, 4, 5];

export interface Dialect {
  /** A space stands for any run of white space. */
  separator: string;
  decimal: NonNullable<ReadOptions['decimal']>;
  /** Whether the user stated the decimal mark. */
  stated: boolean;
}

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
export const QUOTE = 34;

/** Splits one line after another into cells. Plain numbers are parsed in place; only odd cells become strings. */
export class TextRow {
  count = 0;
  readonly values = new Float64Array(MOST_COLUMNS);
  readonly kinds = new Uint8Array(MOST_COLUMNS);
  /** Odd cells outside these columns are just `TEXT`, which saves decoding them. */
  readonly wanted = new Uint8Array(MOST_COLUMNS).fill(1);
  private readonly separator: number;
  private readonly parser: NumberParser;

  constructor(private readonly dialect: Dialect) {
    this.separator = dialect.separator.charCodeAt(0);
    const commaIsMark = dialect.decimal === 'comma' && this.separator !== COMMA;
    // Among commas that separate, a decimal comma can only stand in quotes.
    this.parser = new NumberParser(commaIsMark ? COMMA : dialect.decimal === 'point' ? POINT : -1);
  }

  /** Reads the line at `start`, and returns where it ends. A comment has no cells. */
  read(bytes: Uint8Array, start: number, end: number): number {
    const { separator, parser, values, kinds } = this;
    let at = this.skipPadding(bytes, start, end);
    let cells = 0;
    this.count = 0;
    if (isComment(bytes, at)) return lineEnd(bytes, at, end);

    while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) {
      if (cells === MOST_COLUMNS) return lineEnd(bytes, at, end);
      values[cells] = parser.parse(bytes, at);
      let after = this.skipPadding(bytes, parser.end, end);
      const next = after < end ? bytes[after] : LINE_FEED;
      const isBounded =
        next === separator ||
        next === LINE_FEED ||
        next === RETURN ||
        (separator === SPACE && after > parser.end);
      if (parser.end > at && isBounded) {
        kinds[cells] = parser.whole ? WHOLE : DECIMAL;
      } else {
        after = this.cellEnd(bytes, at, end);
        kinds[cells] = after === at ? EMPTY : TEXT;
        if (after > at && this.wanted[cells]) this.readOddCell(decodeBytes(bytes.subarray(at, after)), cells);
      }
      if (kinds[cells++] !== EMPTY) this.count = cells;
      at = this.skipPadding(bytes, after < end && bytes[after] === separator ? after + 1 : after, end);
    }
    return at;
  }

  private skipPadding(bytes: Uint8Array, at: number, end: number): number {
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte > SPACE || byte === LINE_FEED || byte === RETURN) break;
      if (byte === this.separator && byte !== SPACE) break;
    }
    return at;
  }

  private cellEnd(bytes: Uint8Array, start: number, end: number): number {
    let quoted = false;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) return at;
      if (byte === QUOTE && bytes[start] === QUOTE) quoted = !quoted;
      if (!quoted && (byte === this.separator || (this.separator === SPACE && byte < SPACE))) return at;
    }
    return end;
  }

  private readOddCell(cell: string, column: number): void {
    if (cell.length > 80) return;
    const bare = cell
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
      // Spreadsheets can show a negative number in brackets, or with its sign behind it.
      .replace(/^[\s"]*(?:\(([\d.,']+)\)|([\d.,']+)-)[\s"]*$/, '-$1$2')
      .replace(/^[\s"'=([{]+|[\s"')\]};]+$/g, '')
      .replace(/^[xyz]\s*[=:]\s*/i, '')
      .replace(/[\u2212\u2013]/g, '-');
    const [kind, value] = interpret(bare, this.dialect);
    this.kinds[column] = kind;
    this.values[column] = value;
  }
}

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** Groups of three digits that a decimal mark follows, or that no decimal mark could have made. */
const GROUPED = /^([+-]?\d{1,3}(?:([.,'’ \u00a0\u2009\u202f])\d{3})(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

function interpret(cell: string, { separator, decimal, stated }: Dialect): [kind: number, value: number] {
  if (cell === '') return [EMPTY, NaN];
  if (NOT_FINITE.test(cell)) return [NOT_A_NUMBER, NaN];
  if (ONE_GROUP.test(cell) && cell.includes(decimal === 'point' ? ',' : '.')) {
    return stated ? [WHOLE, Number(cell.replace(/[.,]/, ''))] : [DOUBTFUL, NaN];
  }
  if (PLAIN.test(cell) && !cell.endsWith(',')) {
    return [/[.,e]/i.test(cell) ? DECIMAL : WHOLE, Number(cell.replace(',', '.'))];
  }
  const grouped = GROUPED.exec(cell);
  // In "1,500 200,5" split at the commas, "500 200" is two halves of numbers.
  if (!grouped || (separator === ',' && grouped[2] === ' ')) return [TEXT, NaN];
  return [
    grouped[3] ? DECIMAL : WHOLE,
    Number(`${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`),
  ];
}

/** Begins with #, %, !, * or //; but #N/A is a spreadsheet's missing value. */
function isComment(bytes: Uint8Array, at: number): boolean {
  if (at >= bytes.length) return false;
  const byte = bytes[at];
  if (byte === 35) return !(bytes[at + 1] === 78 && bytes[at + 2] === 47);
  return byte === 37 || byte === 33 || byte === 42 || (byte === 47 && bytes[at + 1] === 47);
}

function lineEnd(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  return at;
}
