import type { FileHead } from './file-head';
import { damaged } from './refusals';

/** The scalar types, by both their names. A type's code is its place here. */
const TYPES = [
  ['char', 'int8'],
  ['uchar', 'uint8'],
  ['short', 'int16'],
  ['ushort', 'uint16'],
  ['int', 'int32'],
  ['uint', 'uint32'],
  ['float', 'float32'],
  ['double', 'float64'],
  ['int64'],
  ['uint64'],
];
export const TYPE_BYTES = [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];
export const FLOAT32 = 6;
export const FLOAT64 = 7;
export const NOT_A_LIST = -1;

export interface PlyProperty {
  name: string;
  type: number;
  /** The type of a list's length, or `NOT_A_LIST`. */
  lengthType: number;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

const STORAGES = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export interface PlyHeader {
  storage: (typeof STORAGES)[number];
  elements: PlyElement[];
  comments: string[];
  /** The offset of the first record. */
  bodyStart: number;
}

export function parsePlyHeader({ name, bytes, encoding }: FileHead): PlyHeader {
  // Both decodings give one character for each unit of the file, so that offsets carry over.
  const wide = encoding.name !== 'utf-8';
  const text = new TextDecoder(wide ? encoding.name : 'latin1').decode(bytes.subarray(encoding.start));
  // The body may begin with the byte of a line feed, which is a line end only if the header uses them.
  const ending = /^\s*ply[ \t]*\r[^\r\n]/i.test(text) ? /[\r\n][ \t]*end_header[ \t]*\r?/i : END_OF_HEADER;
  const end = ending.exec(text);
  if (!end) throw damaged(name, 'its PLY header does not end');

  const elements: PlyElement[] = [];
  const comments: string[] = [];
  let storage: PlyHeader['storage'] | undefined;
  for (const line of text.slice(0, end.index).split(/[\r\n]+/)) {
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    const unreadable = (): Error =>
      damaged(name, `its header has the line ${JSON.stringify(line.slice(0, 80))}`);
    if (keyword === 'format') {
      storage = STORAGES.find((known) => known === words[0]);
    } else if (keyword === 'element') {
      if (!/^\d+$/.test(words[1] ?? '')) throw unreadable();
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    } else if (keyword === 'property') {
      const property = parseProperty(words);
      if (!property || elements.length === 0) throw unreadable();
      elements[elements.length - 1].properties.push(property);
    } else {
      comments.push(line);
    }
  }
  if (!storage) throw damaged(name, 'its header names no PLY format');
  return {
    storage,
    elements,
    comments,
    bodyStart: encoding.start + (end.index + end[0].length) * (wide ? 2 : 1),
  };
}

const END_OF_HEADER = /[\r\n][ \t]*end_header[ \t]*(\r*\n|\r|$)/i;

function parseProperty(words: string[]): PlyProperty | undefined {
  const isList = words[0] === 'list';
  const codes = (isList ? words.slice(1, 3) : words.slice(0, 1)).map((word) =>
    TYPES.findIndex((names) => names.includes(word)),
  );
  const name = words[isList ? 3 : 1];
  if (!name || codes.includes(-1)) return undefined;
  return { name, type: codes[codes.length - 1], lengthType: isList ? codes[0] : NOT_A_LIST };
}
