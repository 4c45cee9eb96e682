import { InputError } from '../errors';
import type { FileWindow } from './file-window';
import { COMMA, NOT_FINITE, NumberParser, POINT } from './parse-number';
import { decodeBytes } from './text-encoding';

/** Reads the words of a format that separates them by white space. */
export class Words {
  // Programs that print by their locale write decimal commas even here.
  private readonly parser = new NumberParser(POINT, COMMA);

  constructor(private readonly window: FileWindow) {}

  /** Moves to the next word. False at the window's end. */
  seek(): boolean {
    const { bytes, end } = this.window;
    let at = this.window.position;
    while (at < end && bytes[at] <= 32) at++;
    this.window.position = at;
    return at < end;
  }

  /** Moves to the next word of this line. False at the line's end. */
  seekInLine(): boolean {
    const { bytes, end } = this.window;
    let at = this.window.position;
    while (at < end && bytes[at] <= 32 && bytes[at] !== 10 && bytes[at] !== 13) at++;
    this.window.position = at;
    return at < end && bytes[at] > 32;
  }

  skip(): void {
    const { bytes, end } = this.window;
    let at = this.window.position;
    while (at < end && bytes[at] > 32) at++;
    this.window.position = at;
  }

  skipLine(): void {
    const { bytes, end } = this.window;
    let at = this.window.position;
    while (at < end && bytes[at] !== 10 && bytes[at] !== 13) at++;
    this.window.position = at;
  }

  /** Consumes the word if it is `keyword`, in any case. */
  take(keyword: string): boolean {
    const { bytes, position, end } = this.window;
    const after = position + keyword.length;
    if (after > end || (after < end && bytes[after] > 32)) return false;
    for (let i = 0; i < keyword.length; i++) {
      if ((bytes[position + i] | 32) !== keyword.charCodeAt(i)) return false;
    }
    this.window.position = after;
    return true;
  }

  /** Consumes a word that is a number, or that begins with a number followed by one of the two bytes. */
  number(stop = 0, otherStop = 0): number {
    const { window, parser } = this;
    const start = window.position;
    const value = parser.parse(window.bytes, start);
    const next = parser.end < window.end ? window.bytes[parser.end] : 0;
    window.position = parser.end;
    if (parser.end > start && next <= 32) return value;
    this.skip();
    if (parser.end > start && (next === stop || next === otherStop)) return value;

    const word = decodeBytes(window.bytes.subarray(start, Math.min(window.position, start + 40)));
    if (NOT_FINITE.test(word)) return NaN;
    throw new InputError(
      `${window.source.name} has ${JSON.stringify(word)} where a number belongs, so it is damaged. Export it again.`,
    );
  }
}
