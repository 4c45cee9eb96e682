import { InputError } from '../../errors';
import type { Job } from '../../job';
import type { FileSource } from '../file-source';

/** Small, since a piece may grow a thousandfold. */
const PIECE_BYTES = 1 << 16;
/** Past both of these, the content is no scan: real ones pack to a tenth or so. */
const SUSPICIOUS = { bytes: 3e8, ratio: 200 };

/** A gzip stream from its beginning, piece by piece. */
export type Packed = () => AsyncGenerator<Uint8Array>;

export async function* piecesOf(
  source: FileSource,
  from: number,
  length: number,
): AsyncGenerator<Uint8Array> {
  for (let at = from; at < from + length; at += PIECE_BYTES) {
    yield await source.read(at, Math.min(PIECE_BYTES, from + length - at));
  }
}

/** Gives the next unpacked piece, or undefined once the checksum has been found right. */
function inflater(name: string, packed: Packed): () => Promise<Uint8Array | undefined> {
  const pieces = packed();
  const input = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value as Uint8Array<ArrayBuffer>);
    },
  });
  const reader = input.pipeThrough(new DecompressionStream('gzip')).getReader();
  return async () => {
    try {
      return (await reader.read()).value;
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `${name} cannot be unpacked: it is cut off or damaged. Copy it again, or unpack it with another program.`,
      );
    }
  };
}

/** The unpacked size, which a gzip file states only modulo 4 GB. Getting it also checks the checksum. */
export async function inflatedSize({ name, size }: FileSource, packed: Packed, job: Job): Promise<number> {
  const next = inflater(name, packed);
  let [total, reported] = [0, 0];
  for (let piece; (piece = await next());) {
    total += piece.length;
    if (total > Math.max(SUSPICIOUS.bytes, SUSPICIOUS.ratio * size)) {
      throw new InputError(
        `${name} unpacks to over ${SUSPICIOUS.ratio} times its size, which no scan or model does. If it is one, unpack it first.`,
      );
    }
    if (total < reported + 1e7) continue;
    reported = total;
    await job.progress(`Unpacking ${name}`, total / (total + 3 * size));
  }
  return total;
}

/** Unpacks as it is read, and keeps only the last read. Going back further than that starts again. */
export function inflatedSource(name: string, size: number, packed: Packed): FileSource {
  let next: ReturnType<typeof inflater> | undefined;
  let held: Uint8Array[] = [];
  let [start, end] = [0, 0];

  async function read(offset: number, length: number): Promise<Uint8Array> {
    if (!next || offset < start) [next, held, start, end] = [inflater(name, packed), [], 0, 0];
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    for (;;) {
      while (held.length > 0 && start + held[0].length <= offset) start += held.shift()!.length;
      if (end >= offset + bytes.length || bytes.length === 0) break;
      const piece = await next();
      if (!piece) throw new InputError(`${name} got shorter while it was read. Try again.`);
      held.push(piece);
      end += piece.length;
    }
    let at = start - offset;
    for (const piece of held) {
      if (at < bytes.length) bytes.set(piece.subarray(Math.max(0, -at), bytes.length - at), Math.max(0, at));
      at += piece.length;
    }
    return bytes;
  }
  return { name, size, read };
}
