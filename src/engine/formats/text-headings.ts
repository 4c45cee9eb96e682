import { millimetresPer } from './stated-unit';
import { SEPARATORS } from './text-table';

/** A line that names the columns. */
export interface Headings {
  line: number;
  cells: string[];
  /** For x, y and perhaps z: the cells that name it equally well. */
  axes: number[][];
}

/** Words that make a column something other than the measured point. */
const NOT_MEASURED =
  /^(n|d|v|normals?|norm|vec|vector|dir|direction|nom|nominal|soll|target|theo|cad|ref|dev|deviation|delta|diff|err|error|tol|sigma|std|rot|size|step)$/;
const SURVEYORS = [/^east(ing)?$/, /^north(ing)?$/, /^(elev|elevation|height|altitude)$/];

function wordsOf(cell: string): string[] {
  const spaced = cell.normalize('NFKC').replace(/(\p{Ll})([XYZ])|([XYZ])(\p{Lu}\p{Ll})/gu, '$1$3 $2$4');
  return (
    spaced
      .toLowerCase()
      .replace(/^([xyz])(?=mm$|pos|coord|act|meas)|^(pos|coord|p)(?=[xyz]$)/, '$1$2 ')
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** Millimetres per unit, if the cell names a unit. */
export function unitIn(cell: string): number | undefined {
  const last = wordsOf(cell).at(-1);
  return last ? millimetresPer(last) : undefined;
}

/** 0 if the cell does not name the axis, and more the more plainly it does. */
function rank(cell: string, axis: number): number {
  const words = wordsOf(cell).filter((word) => !millimetresPer(word));
  if (words.some((word) => NOT_MEASURED.test(word))) return 0;
  if (words.includes('xyz'[axis])) {
    if (words.some((word) => word !== 'xyz'[axis] && /^[xyz]$/.test(word))) return 0;
    return words.length === 1 || words.some((word) => /^(act|meas|ist$)/.test(word)) ? 3 : 2;
  }
  return Number(words.some((word) => SURVEYORS[axis].test(word)) || words.join(' ') === `points ${axis}`);
}

export function splitHeadings(line: string, separator: string): string[] {
  const bare = line.slice(0, 10_000).replace(/^ *(#+|\/\/|%|!|\*) */, '');
  // Among spaces, a unit in brackets or after "in" belongs to the name before it.
  const cell =
    separator === ' '
      ? /"[^"]*"|\S+(?:\s+[([][^)\]]*[)\]]|\s+in\s+(?![xyz]\b)\S+)?/gi
      : new RegExp(`(?<=^|[${separator}]) *(?:"(?:[^"]|"")*")?[^${separator}]*`, 'g');
  const cells = (bare.match(cell) ?? []).map((text) => text.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The last of these lines that names x and y. It need not use the separator of the data. */
export function findHeadings(lines: string[], separator: string): Headings | undefined {
  for (let line = lines.length - 1; line >= 0; line--) {
    for (const tried of new Set([separator, ...SEPARATORS])) {
      const cells = splitHeadings(lines[line], tried);
      const axes = [0, 1, 2].map((axis) => {
        const ranks = cells.map((cell) => rank(cell, axis));
        const best = Math.max(1, ...ranks);
        return ranks.flatMap((value, column) => (value === best ? column : []));
      });
      const named = axes[0].length > 0 && axes[1].length > 0 && axes[0][0] !== axes[1][0];
      if (named) return { line, cells, axes: axes.filter((columns) => columns.length > 0) };
    }
  }
  return undefined;
}
