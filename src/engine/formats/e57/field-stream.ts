import { viewOf } from '../binary';
import type { E57Field } from './description';

/** Where a field's values go: every `stride`-th place of an array, from `first` on. */
export interface Column {
  values: Float64Array | Float32Array | Uint8Array;
  first: number;
  stride: number;
}

/** Decodes one field. Its bits run on from packet to packet, least significant first. */
export class FieldStream {
  done = 0;
  private left: Uint8Array = new Uint8Array(0);
  private usedBits = 0;

  constructor(
    private readonly field: E57Field,
    private readonly count: number,
    private readonly column: Column,
  ) {
    // A field with one possible value takes no bits.
    this.take(this.left);
  }

  take(piece: Uint8Array): void {
    const { isFloat, bits, minimum, scale, offset } = this.field;
    const { values, first, stride } = this.column;
    const length = this.left.length + piece.length;
    // Room for reading whole words at the very end.
    const bytes = new Uint8Array(length + 8);
    bytes.set(this.left);
    bytes.set(piece, this.left.length);
    const view = viewOf(bytes);
    let at = this.usedBits;
    for (; this.done < this.count && at + bits <= 8 * length; at += bits) {
      let value;
      if (isFloat) value = bits === 32 ? view.getFloat32(at >> 3, true) : view.getFloat64(at >> 3, true);
      // The high part meets the minimum first, as a 64-bit sum would lose its low bits.
      else
        value =
          (bitsAt(view, at + 32, bits - 32) * 2 ** 32 + minimum + bitsAt(view, at, bits)) * scale + offset;
      values[first + stride * this.done++] = value;
    }
    this.left = this.done < this.count ? bytes.subarray(at >> 3, length) : bytes.subarray(0, 0);
    this.usedBits = at & 7;
  }
}

/** At most 32 of them. */
function bitsAt(view: DataView, at: number, count: number): number {
  if (count <= 0) return 0;
  const shift = at & 7;
  const low = view.getUint32(at >> 3, true) >>> shift;
  const word = shift === 0 ? low : low | (view.getUint8((at >> 3) + 4) << (32 - shift));
  return (count >= 32 ? word : word & (2 ** count - 1)) >>> 0;
}
