import type { CadModel } from './cad-model';

/** Rises with every change to the layout, or to what `readCad` makes of a file. Part of every cache's key. */
export const READER_VERSION = 2;

/*
 * A model file is four 32-bit words (MAGIC, READER_VERSION, a checksum of all that follows them, and the length of the
 * JSON), the model as JSON, then its typed arrays, each from a multiple of 8 bytes. All is little-endian.
 */
const MAGIC = 0x444d5a4d; // "MZMD"
const HEADER_BYTES = 16;
const ARRAYS = { Float64Array, Float32Array, Uint32Array };

interface ArrayEntry {
  $array: keyof typeof ARRAYS;
  offset: number;
  length: number;
}

const padded = (size: number): number => Math.ceil(size / 8) * 8;

export function encodeModel(model: CadModel): Uint8Array<ArrayBuffer> {
  const arrays: { bytes: Uint8Array; offset: number }[] = [];
  let size = 0;
  const part = JSON.stringify(model.part, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as Float64Array;
    const entry = { $array: array[Symbol.toStringTag], offset: size, length: array.length };
    arrays.push({ bytes: new Uint8Array(array.buffer, array.byteOffset, array.byteLength), offset: size });
    size += padded(array.byteLength);
    return entry;
  });
  const json = new TextEncoder().encode(`${part}\n${JSON.stringify({ ...model, part: undefined })}`);
  const dataStart = HEADER_BYTES + padded(json.length);
  const file = new Uint8Array(dataStart + size);
  file.set(json, HEADER_BYTES);
  for (const { bytes, offset } of arrays) file.set(bytes, dataStart + offset);
  const words = new Uint32Array(file.buffer);
  words.set([MAGIC, READER_VERSION, 0, json.length]);
  words[2] = checksum(words);
  return file;
}

/** Null for a file that is damaged or of another version: read the CAD file again. */
export function decodeModel(bytes: Uint8Array): CadModel | null {
  if (bytes.length < HEADER_BYTES || bytes.length % 8) return null;
  const { buffer } = new Uint8Array(bytes);
  const words = new Uint32Array(buffer);
  if (words[0] !== MAGIC || words[1] !== READER_VERSION || words[2] !== checksum(words)) return null;
  const [part, rest] = new TextDecoder().decode(new Uint8Array(buffer, HEADER_BYTES, words[3])).split('\n');
  const dataStart = HEADER_BYTES + padded(words[3]);
  const revive = (_: string, value: ArrayEntry | null): unknown =>
    // Each array gets a buffer of its own, so that sending one to a worker does not send them all.
    value?.$array ? new ARRAYS[value.$array](buffer, dataStart + value.offset, value.length).slice() : value;
  return { ...JSON.parse(rest), part: JSON.parse(part, revive) } as CadModel;
}

/** FNV-1a by words, with a rotation so that high bits reach the low ones. */
function checksum(words: Uint32Array): number {
  let hash = 0x811c9dc5;
  for (let i = 3; i < words.length; i++)
    hash = Math.imul(((hash << 5) | (hash >>> 27)) ^ words[i], 0x01000193);
  return hash >>> 0;
}
