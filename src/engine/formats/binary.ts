import type { FileSource } from './file-source';
import { damaged } from './refusals';

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Exact up to 2⁵³, which no honest size or count reaches. */
export const uint64At = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

/** One character a byte. */
export const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** A piece that the file itself says is there. `what` completes "it ends inside …". */
export async function readPiece(
  source: FileSource,
  offset: number,
  length: number,
  what: string,
): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= source.size))
    throw damaged(source.name, `it ends inside ${what}`);
  return source.read(offset, length);
}
