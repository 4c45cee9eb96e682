import { checkPointLimit } from './refusals';
import { Triples } from './triples';

const key = new Float64Array(3);
const keyWords = new Int32Array(key.buffer);

/** Numbers the distinct vertices of loose triangles, in order of first appearance. */
export class Welder {
  readonly points = new Triples(Float64Array);
  /** An open-addressed hash table of vertex numbers plus one; never more than half full. */
  private slots = new Uint32Array(1024);

  constructor(private readonly fileName: string) {}

  indexOf(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.points.push(x, y, z);
    const { count } = this.points;
    checkPointLimit(this.fileName, count);
    // NaN equals nothing, so such vertices would only clog the table.
    if (!Number.isNaN(x + y + z)) this.slots[slot] = count;
    if (2 * count > this.slots.length) this.grow();
    return count - 1;
  }

  private slotOf(x: number, y: number, z: number): number {
    // Adding zero makes −0 and 0 one key.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    let hash = 0;
    for (let i = 0; i < 6; i++) {
      hash = Math.imul(hash ^ keyWords[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { slots } = this;
    const { values } = this.points;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (values[at] === x && values[at + 1] === y && values[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    const { values } = this.points;
    this.slots = new Uint32Array(4 * old.length);
    for (let i = 0; i < old.length; i++) {
      const at = 3 * (old[i] - 1);
      if (at >= 0) this.slots[this.slotOf(values[at], values[at + 1], values[at + 2])] = old[i];
    }
  }
}
