import type { FileSource } from './file-source';
import { decodeText, encodingOf, type TextEncoding } from './text-encoding';

const HEAD_BYTES = 1 << 17;
const MOST_LINES = 1500;

/** The beginning of a file, from which its format and layout are told. */
export interface FileHead {
  name: string;
  /** Of the whole file. */
  size: number;
  bytes: Uint8Array;
  encoding: TextEncoding;
  text: string;
  /** The first whole lines. */
  lines: string[];
  isText: boolean;
}

export async function readHead(source: FileSource): Promise<FileHead> {
  const bytes = await source.read(0, Math.min(source.size, HEAD_BYTES));
  const encoding = encodingOf(bytes);
  const text = decodeText(bytes, encoding);
  const lines = text.split(/\r\n|\r|\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES || (bytes.length < source.size && lines.length > 1)) lines.pop();
  return { name: source.name, size: source.size, bytes, encoding, text, lines, isText: isText(text) };
}

/** A stray control character is allowed for, and so is padding at the end. */
function isText(text: string): boolean {
  let end = Math.min(text.length, 4096);
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  let controls = 0;
  for (let i = 0; i < end; i++) if (text.charCodeAt(i) < 9) controls++;
  return end > 0 && controls <= 1 + end / 200 && (end === text.length || end > 84);
}
