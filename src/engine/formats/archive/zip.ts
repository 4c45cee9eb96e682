import { InputError } from '../../errors';
import { latin1, readPiece, uint64At, viewOf } from '../binary';
import type { FileSource } from '../file-source';
import { damaged } from '../refusals';
import { decodeBytes } from '../text-encoding';
import { piecesOf, type Packed } from './inflated-source';

export interface ZipEntry {
  path: string;
  method: number;
  isEncrypted: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  headerOffset: number;
}

const [STORED, DEFLATED] = [0, 8];
/** A field with this value has its real one in the entry's Zip64 extension. */
const SEE_ZIP64 = 0xffffffff;
const LARGEST_DIRECTORY = 1 << 24;

export async function zipEntries(source: FileSource): Promise<ZipEntry[]> {
  const directory = await readDirectory(source);
  const view = viewOf(directory);
  const entries: ZipEntry[] = [];
  for (let at = 0; at + 46 <= directory.length && view.getUint32(at, true) === 0x02014b50;) {
    const extras = at + 46 + view.getUint16(at + 28, true);
    const end = extras + view.getUint16(at + 30, true);
    if (end > directory.length) throw damaged(source.name, 'its list of files is cut off');
    let field = extras;
    while (field + 4 <= end && view.getUint16(field, true) !== 1)
      field += 4 + view.getUint16(field + 2, true);
    let wide = field - 4;
    const [size, packedSize, headerOffset] = [24, 20, 42].map((offset) => {
      const value = view.getUint32(at + offset, true);
      return value === SEE_ZIP64 && (wide += 8) + 8 <= end ? uint64At(view, wide) : value;
    });
    entries.push({
      path: decodeBytes(directory.subarray(at + 46, extras)),
      method: view.getUint16(at + 10, true),
      isEncrypted: (directory[at + 8] & 1) === 1,
      checksum: view.getUint32(at + 16, true),
      size,
      packedSize,
      headerOffset,
    });
    at = end + view.getUint16(at + 32, true);
  }
  return entries;
}

async function readDirectory(source: FileSource): Promise<Uint8Array> {
  // The last record has 22 bytes and a comment of up to 65,535; Zip64's locator has the 20 before it.
  const length = Math.min(source.size, 65_577);
  const tail = await source.read(source.size - length, length);
  const view = viewOf(tail);
  const last = latin1(tail).lastIndexOf('PK\x05\x06', length - 22);
  if (last < 0 || last + 22 > length) throw damaged(source.name, 'it ends before its list of files');
  let [size, offset] = [view.getUint32(last + 12, true), view.getUint32(last + 16, true)];
  if (last >= 20 && view.getUint32(last - 20, true) === 0x07064b50) {
    const wide = viewOf(await readPiece(source, uint64At(view, last - 12), 56, 'its list of files'));
    [size, offset] = [uint64At(wide, 40), uint64At(wide, 48)];
  }
  return readPiece(source, offset, Math.min(size, LARGEST_DIRECTORY), 'its list of files');
}

/** The entry as a gzip stream, so that the platform unpacks it and checks its checksum. */
export async function packedEntry(source: FileSource, entry: ZipEntry): Promise<Packed> {
  const { path, method, packedSize, headerOffset } = entry;
  if (entry.isEncrypted || (method !== STORED && method !== DEFLATED)) {
    const cause = entry.isEncrypted ? 'has a password' : 'is packed by a method other than Deflate';
    throw new InputError(`${path} in ${source.name} ${cause}. Unpack it, and open the file inside.`);
  }
  const header = viewOf(await readPiece(source, headerOffset, 30, path));
  const start = headerOffset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  await readPiece(source, start + packedSize, 0, path);
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, entry.checksum, true);
  viewOf(trailer).setUint32(4, entry.size, true);
  return async function* () {
    yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
    const pieces = piecesOf(source, start, packedSize);
    yield* method === STORED ? asStoredBlocks(pieces) : pieces;
    yield trailer;
  };
}

/** Deflate's uncompressed blocks: whether it is the last, the length, and the length's complement. */
async function* asStoredBlocks(pieces: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += 0x8000) {
      const block = piece.subarray(at, at + 0x8000);
      yield Uint8Array.of(0, block.length, block.length >> 8, ~block.length, ~block.length >> 8);
      yield block;
    }
  }
  yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
}
