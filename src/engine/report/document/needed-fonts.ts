import { create, type Font } from 'fontkit';
import { BOLD_FONT, FONTS, type FontLoader, type FontName } from './fonts';
import type { Frame, ReportDocument } from './document';
import { notationOf } from './symbols';

export type LoadedFonts = Map<FontName, { bytes: Uint8Array; font: Font }>;

export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

export function holds(font: Font | undefined, text: string): boolean {
  return (
    font !== undefined && [...text].every((character) => font.hasGlyphForCodePoint(character.codePointAt(0)!))
  );
}

/** Has every character that the document sets in a font, and none that it draws. */
export function charactersOf(content: ReportDocument): string {
  return JSON.stringify(content, (key, value: unknown) => {
    if (key !== 'frame') return key === 'png' ? undefined : value;
    const { tolerance, datums, notes } = value as Frame;
    return [[tolerance, ...datums].map(notationOf), notes];
  });
}

/** For each character the first font that has it, and the bold one. */
export async function neededFonts(text: string, load: FontLoader): Promise<LoadedFonts> {
  const opened: LoadedFonts = new Map();
  const open = async (name: FontName): Promise<Font> => {
    if (!opened.has(name)) {
      const bytes = await load(name);
      opened.set(name, { bytes, font: create(bytes) as Font });
    }
    return opened.get(name)!.font;
  };
  await open(BOLD_FONT);
  const needed = new Set<FontName>([BOLD_FONT]);
  for (const character of new Set(text.replace(INVISIBLE, ''))) {
    for (const [name, mayHold] of Object.entries(FONTS) as [FontName, RegExp][]) {
      if (!mayHold.test(character) || !holds(await open(name), character)) continue;
      needed.add(name);
      break;
    }
  }
  return new Map([...opened].filter(([name]) => needed.has(name)));
}
