import { readPiece, viewOf } from '../binary';
import type { FileSource } from '../file-source';
import { damaged } from '../refusals';

const CHECKSUM_BYTES = 4;
const READ_AHEAD = 1 << 21;

const CRC32C = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? (byte >>> 1) ^ 0x82f63b78 : byte >>> 1;
  return byte;
});

export function crc32c(bytes: Uint8Array, from: number, to: number): number {
  let sum = -1;
  for (let i = from; i < to; i++) sum = CRC32C[(sum ^ bytes[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}

/** An E57 file is a row of pages, each ending in its checksum. A logical offset counts only the bytes between those. */
export class Pages {
  private readonly payload: number;
  /** Checked pages without their checksums, and the logical offset of the first. */
  private held = new Uint8Array(0);
  private start = 0;

  constructor(
    readonly source: FileSource,
    private readonly pageSize: number,
  ) {
    this.payload = pageSize - CHECKSUM_BYTES;
  }

  logical(physical: number): number {
    return physical - CHECKSUM_BYTES * Math.floor(physical / this.pageSize);
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    if (offset < this.start || offset + length > this.start + this.held.length)
      await this.load(offset, length);
    return this.held.subarray(offset - this.start, offset - this.start + length);
  }

  private async load(offset: number, length: number): Promise<void> {
    const { source, pageSize, payload } = this;
    const first = Math.floor(offset / payload);
    const ahead = Math.min(first + Math.ceil(READ_AHEAD / pageSize), Math.floor(source.size / pageSize));
    const count = Math.max(Math.ceil((offset + length) / payload), ahead) - first;
    const bytes = await readPiece(source, first * pageSize, count * pageSize, 'a scan');
    const view = viewOf(bytes);
    this.held = new Uint8Array(count * payload);
    this.start = first * payload;
    for (let page = 0, at = 0; page < count; page++, at += pageSize) {
      if (crc32c(bytes, at, at + payload) !== view.getUint32(at + payload))
        throw damaged(source.name, `the checksum of page ${first + page + 1} is wrong`);
      this.held.set(bytes.subarray(at, at + payload), page * payload);
    }
  }
}
