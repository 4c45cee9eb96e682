/** In the order that they are tried. A font is loaded only if the report has a character that it may hold. */
// prettier-ignore
export const FONTS = {
  'noto-sans-latin-400-normal': /[^]/u,
  'noto-sans-latin-ext-400-normal': /[\p{sc=Latin}\p{Sc}\p{sc=Inherited}]/u,
  'noto-sans-vietnamese-400-normal': /[\p{sc=Latin}\p{sc=Inherited}]/u,
  'noto-sans-greek-400-normal': /\p{sc=Greek}/u,
  'noto-sans-cyrillic-400-normal': /[\p{sc=Cyrillic}№]/u,
  'noto-sans-cyrillic-ext-400-normal': /\p{sc=Cyrillic}/u,
  'noto-sans-arabic-arabic-400-normal': /[\u0600-\u06ff\p{sc=Arabic}]/u,
  'noto-sans-hebrew-hebrew-400-normal': /\p{sc=Hebrew}/u,
  'noto-sans-devanagari-400-normal': /[\u0900-\u097f\p{sc=Devanagari}]/u,
  'noto-sans-thai-thai-400-normal': /\p{sc=Thai}/u,
  'noto-sans-sc-chinese-simplified-400-normal': /[\p{sc=Han}\u3000-\u30ff\uff00-\uffef]/u,
  'nanum-gothic-korean-400-normal': /\p{sc=Hangul}/u,
  // Coarse, but it has all of Unicode's first plane.
  'unifont-latin-400-normal': /[^]/u,
} as const;

export const BOLD_FONT = 'noto-sans-latin-600-normal';

/** A WOFF file of one of the `@fontsource` packages, without its ending. */
export type FontName = keyof typeof FONTS | typeof BOLD_FONT;

/** The engine reads no files: the workbench fetches them, and the command line reads them from its package. */
export type FontLoader = (name: FontName) => Promise<Uint8Array>;
