/** Millimetres per unit, by the unit's spellings. */
const SPELLINGS: [RegExp, number][] = [
  [/^(nm|nanomet(er|re)s?)$/, 1e-6],
  [/^([uµμ]m|microns?|mi[ck]romet(er|re)s?)$/, 0.001],
  [/^(mm|millimet(er|re)s?)$/, 1],
  [/^(cm|[cz]entimet(er|re)s?)$/, 10],
  [/^(m|met(er|re)s?)$/, 1000],
  [/^(in|inch|inches|zoll)$/, 25.4],
  [/^(ft|foot|feet)$/, 304.8],
];

export function millimetresPer(word: string): number | undefined {
  const lower = word.toLowerCase();
  return SPELLINGS.find(([spelling]) => spelling.test(lower))?.[1];
}

const STATEMENTS = [
  /\b(?:units?|einheit(?:en)?)\b(?:\s+(?:are|is|of length))?(?:\s+in(?=\s+\p{L}))?[\s:=,;"'([]+(\p{L}+)/giu,
  /\b(?:coordinates|dimensions|lengths|values|points|xyz|z)\s+(?:are\s+)?in\s+(\p{L}+)/giu,
  /\b(?:coordinates|dimensions|points|xyz)\s*[([](\p{L}+)[)\]]/giu,
];

/** The scale that comments state in so many words, such as "Units: inch". None if they disagree. */
export function scaleStatedIn(comments: string[]): [number, number, number] | undefined {
  const words = comments.flatMap((comment) =>
    STATEMENTS.flatMap((statement) =>
      [...comment.slice(0, 500).matchAll(statement)].map((match) => match[1]),
    ),
  );
  const [scale, other] = new Set(words.flatMap((word) => millimetresPer(word) ?? []));
  return scale && !other ? [scale, scale, scale] : undefined;
}
