import bidiFactory from 'bidi-js';
import { BOLD_FONT, FONTS, type FontLoader, type FontName } from '../document/fonts';
import { holds, INVISIBLE, neededFonts, type LoadedFonts } from '../document/needed-fonts';

export interface TextStyle {
  size: number;
  bold?: boolean;
}

/** Characters of one font and one direction. */
interface Run {
  text: string;
  font: FontName;
  /** Odd levels run from right to left (Unicode's annex 9). */
  level: number;
}

const bidi = bidiFactory();
const GRAPHEMES = new Intl.Segmenter('en', { granularity: 'grapheme' });
/** fontkit lays out a run that has any of these from right to left, whatever its level. */
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** Given any list of features, pdfkit shapes a run as a whole, and not word by word. */
const AS_A_WHOLE = { features: [], lineBreak: false, baseline: 'alphabetic' as const };

function graphemesOf(text: string): string[] {
  return /^[ -~]*$/.test(text) ? [...text] : Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);
}

const tidied = (text: string): string =>
  text
    .normalize('NFC')
    .replaceAll('⌀', 'Ø')
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** Sets text of any script: it picks a font for each character, and orders right-to-left runs. fontkit shapes them. */
export class Typesetter {
  private fonts: LoadedFonts = new Map();
  private readonly widths = new Map<string, number>();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  /** Loads the fonts that this text needs. No other text can be set. */
  async prepare(text: string, load: FontLoader): Promise<void> {
    this.fonts = await neededFonts(tidied(text), load);
    for (const [name, { bytes }] of this.fonts) this.pdf.registerFont(name, bytes);
  }

  widthOf(text: string, style: TextStyle): number {
    return this.runsOf(text, style).reduce((sum, run) => sum + this.advanceOf(run) * style.size, 0);
  }

  /** Breaks at spaces, and within a word that is longer than a line. */
  wrap(text: string, style: TextStyle, width: number): string[] {
    const lines: string[] = [];
    let taken = Infinity;
    for (const word of tidied(text).match(/ *[^ ]+/g) ?? []) {
      for (const piece of this.widthOf(word.trimStart(), style) > width ? graphemesOf(word) : [word]) {
        taken += this.widthOf(piece, style);
        if (taken <= width) lines[lines.length - 1] += piece;
        else taken = this.widthOf(lines[lines.push(piece.trimStart()) - 1], style);
      }
    }
    return lines;
  }

  /** One line in the fill colour. `y` is its baseline, and `before` the share of its width that lies left of `x`. */
  draw(text: string, x: number, y: number, style: TextStyle, before = 0): void {
    let left = x - (before && before * this.widthOf(text, style));
    for (const run of this.runsOf(text, style)) {
      this.pdf.font(run.font, style.size).text(run.text, left, y, AS_A_WHOLE);
      left += this.advanceOf(run) * style.size;
    }
  }

  /** At size 1. */
  private advanceOf({ text, font }: Run): number {
    const key = `${font} ${text}`;
    if (!this.widths.has(key)) this.widths.set(key, this.pdf.font(font, 1).widthOfString(text, AS_A_WHOLE));
    return this.widths.get(key)!;
  }

  /** From left to right, each as fontkit must be given it. */
  private runsOf(given: string, { bold }: TextStyle): Run[] {
    const text = tidied(given);
    const names = [...(bold ? [BOLD_FONT] : []), ...Object.keys(FONTS)] as FontName[];
    if (/^[ -~]*$/.test(text)) return [{ text, font: names[0], level: 0 }];
    const { levels } = bidi.getEmbeddingLevels(text, 'auto');
    const runs: Run[] = [];
    let at = 0;
    const fontFor = (piece: string): FontName | undefined =>
      names.find((name) => holds(this.fonts.get(name)?.font, piece));
    for (const grapheme of graphemesOf(text)) {
      const level = levels[at];
      at += grapheme.length;
      const visible = grapheme.replace(INVISIBLE, '');
      if (!visible) continue;
      for (const piece of fontFor(visible) ? [grapheme] : [...visible]) {
        const found = fontFor(piece.replace(INVISIBLE, ''));
        // What no font has is named by its number, so that two names never print alike.
        const shown = found ? piece : `[U+${piece.codePointAt(0)!.toString(16).toUpperCase()}]`;
        const run = { text: shown, font: found ?? names[0], level: found ? level : level + (level % 2) };
        const last = runs.at(-1);
        if (last?.font === run.font && last.level === run.level) last.text += shown;
        else runs.push(run);
      }
    }
    return inVisualOrder(runs).map(facingRightly);
  }
}

/** Rule L2: from the highest level down to 1, each stretch at that level or higher is reversed. */
function inVisualOrder(runs: Run[]): Run[] {
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = ++end) {
      while (runs[end]?.level >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
    }
  }
  return runs;
}

/** Turns round what fontkit would set the wrong way: punctuation among right-to-left words, and Arabic digits. */
function facingRightly(run: Run): Run {
  const isBackwards = run.level % 2 === 1;
  const text = isBackwards
    ? [...run.text].map((each) => bidi.getMirroredCharacter(each) ?? each).join('')
    : run.text;
  return {
    ...run,
    text: isBackwards === RIGHT_TO_LEFT.test(text) ? text : graphemesOf(text).reverse().join(''),
  };
}
