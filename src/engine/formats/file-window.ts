import { InputError } from '../errors';
import type { Job } from '../job';
import type { FileSource } from './file-source';
import type { TextEncoding } from './text-encoding';

const CHUNK_BYTES = 1 << 21;
const LONGEST_RECORD = 1 << 24;

/** Where a window may end, so that no word or line is split between two windows. */
export type Boundary = 'byte' | 'word' | 'line';

/** A window that slides over a file. Readers consume `bytes` from `position` to `end`, then ask for more. */
export class FileWindow {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  end = 0;
  private readonly utf16?: TextDecoder;

  constructor(
    readonly source: FileSource,
    private offset: number,
    private readonly boundary: Boundary,
    private readonly job: Job,
    encoding: TextEncoding['name'] = 'utf-8',
  ) {
    if (encoding !== 'utf-8') this.utf16 = new TextDecoder(encoding);
  }

  /** Bytes of the file that have not been consumed. */
  get remaining(): number {
    return this.source.size - this.offset + this.bytes.length - this.position;
  }

  /** Keeps what lies after `position`, and adds the next piece. False at the end of the file. */
  async advance(): Promise<boolean> {
    const { name, size } = this.source;
    if (this.offset >= size) return false;
    await this.job.progress(`Reading ${name}`, this.offset / size);
    const kept = this.bytes.subarray(this.position);
    if (kept.length > LONGEST_RECORD) {
      throw new InputError(`${name} has a line or record of over 16 MB, so it is damaged. Export it again.`);
    }

    // Reading the kept bytes again is cheaper than copying the new ones behind them.
    const reread = this.utf16 ? 0 : kept.length;
    const piece = await this.source.read(this.offset - reread, reread + CHUNK_BYTES);
    if (piece.length <= reread) throw new InputError(`${name} got shorter while it was read. Try again.`);
    this.offset += piece.length - reread;
    this.bytes = this.utf16 ? appendText(kept, this.utf16.decode(piece, { stream: true })) : piece;
    this.position = 0;
    this.end = this.offset >= size ? this.bytes.length : lastBoundary(this.bytes, this.boundary);
    return true;
  }
}

function appendText(bytes: Uint8Array, text: string): Uint8Array {
  const added = new TextEncoder().encode(text);
  const joined = new Uint8Array(bytes.length + added.length);
  joined.set(bytes);
  joined.set(added, bytes.length);
  return joined;
}

function lastBoundary(bytes: Uint8Array, boundary: Boundary): number {
  if (boundary === 'byte') return bytes.length;
  for (let end = bytes.length; end > 0; end--) {
    const byte = bytes[end - 1];
    if (boundary === 'word' ? byte <= 32 : byte === 10) return end;
    // A carriage return at the very end may be the first half of a line end.
    if (byte === 13 && end < bytes.length) return end;
  }
  return 0;
}
