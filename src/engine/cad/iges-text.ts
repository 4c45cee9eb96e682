import { InputError } from '../errors';

/** Millimetres per unit, by the global section's unit flag. With flag 3 the name decides. */
// prettier-ignore
const UNITS: readonly (readonly [flag: number, name: RegExp, millimetres: number])[] = [
  [1, /^IN(CH)?$/, 25.4], [2, /^MM$/, 1], [4, /^FT$/, 304.8], [5, /^MI$/, 1609344], [6, /^M$/, 1000],
  [7, /^KM$/, 1e6], [8, /^MIL$/, 0.0254], [9, /^UM$/, 0.001], [10, /^CM$/, 10], [11, /^UIN$/, 0.0000254],
];
const UNIT_FLAG = 13;
const SAMPLED_LINES = 10_000;

/** A record is 72 columns of data, its section's letter and a sequence number. */
const RECORD = /([^\r\n]{72})([SGDPT])([ \d]{6}\d)/g;

export function isIges(head: string): boolean {
  return /^[^\r\n]{72,75}[SG][ 0]{6}1/m.test(head);
}

/** Refuses a file with records missing. Gives its unit, and some of its numbers. */
export function checkIges(text: string, name: string): { unit: number | undefined; numbers: string } {
  let global = '';
  let numbers = '';
  let directoryLines = 0;
  let parameterLines = 0;
  let lastPointer = 0;
  let needed = 0;
  let closed = false;
  let terminated = false;
  for (const [, data, section, sequence] of text.matchAll(RECORD)) {
    if (section === 'G') global += data;
    if (section === 'T') terminated = true;
    if (section === 'D') {
      // An entry's first line points to its parameters, and its second counts their lines.
      if (++directoryLines % 2) lastPointer = Number(data.slice(8, 16));
      else needed = Math.max(needed, lastPointer + Number(data.slice(24, 32)) - 1 || 0);
    }
    if (section === 'P') {
      if (++parameterLines <= SAMPLED_LINES) numbers += `${data.slice(0, 64)} `;
      closed = Number(sequence) === parameterLines;
    }
  }
  const whole = closed && directoryLines % 2 === 0 && (terminated || parameterLines >= needed);
  if (!whole && !(terminated && directoryLines === 0)) {
    throw new InputError(
      `${name} is cut off or damaged: some of its IGES records are missing. Copy or export it again.`,
    );
  }
  const fields = globalFields(global);
  const flag = Number(fields[UNIT_FLAG] || 1);
  const unitName = (fields[UNIT_FLAG + 1] ?? '').toUpperCase();
  const unit = UNITS.find(([each, pattern]) => (flag === 3 ? pattern.test(unitName) : each === flag));
  return { unit: unit?.[2], numbers };
}

/** Splits the global section. A string is its length, `H`, then its characters; the first field is the separator. */
function globalFields(global: string): string[] {
  const separator = /^\s*1H(.)/.exec(global)?.[1] ?? ',';
  const fields: string[] = [];
  for (let at = 0; at < global.length && fields.length <= UNIT_FLAG + 1;) {
    const string = /^\s*(\d+)H/.exec(global.slice(at));
    const from = at + (string?.[0].length ?? 0);
    const end = global.indexOf(separator, from + Number(string?.[1] ?? 0));
    if (end < 0) break;
    fields.push(global.slice(from, end).trim());
    at = end + 1;
  }
  return fields;
}
