import { spreadOf } from '../fit/spread';
import { gatherPoints } from '../geometry/cloud';
import type { PointTree } from '../geometry/point-tree';
import { sampleIndices, seededRandom } from '../math/random';
import { quantile } from '../math/statistics';

const LEAST_WIDTH = 16;
const MOST_WIDTH = 256;
/** Beyond this many entries, neighbours are searched again rather than kept. */
const MOST_KEPT = 2 ** 25;

/** Each point's nearest neighbours, itself included, found when first asked for. */
export class Neighbours {
  readonly width: number;
  private readonly slots: Int32Array;
  private kept = new Uint32Array(2 ** 16);
  private used = 0;

  /** Scan lines far apart need more neighbours, so `width` is the least that spreads both ways about `seed`. */
  constructor(
    readonly points: Float64Array,
    private readonly tree: PointTree,
    seed: number,
  ) {
    this.slots = new Int32Array(points.length / 3).fill(-1);
    const widthAt = (index: number): number => {
      for (let width = LEAST_WIDTH; ; width *= 2) {
        const [along, across] = spreadOf(gatherPoints(points, this.search(index, width))).deviations;
        if (across > 0.3 * along || width >= MOST_WIDTH) return width;
      }
    };
    // One line that bends over an edge spreads both ways too, so the rest of the scan has a say.
    const usual = quantile(sampleIndices(this.slots.length, 21, seededRandom(1)).map(widthAt), 0.75);
    this.width = Math.min(Math.max(widthAt(seed), usual), this.slots.length);
  }

  /** Valid until the next call. */
  search(index: number, count: number): Uint32Array {
    const { points, tree } = this;
    const found = tree.nearest(points[3 * index], points[3 * index + 1], points[3 * index + 2], count);
    return tree.indices.subarray(0, found);
  }

  /** Valid until the next call. */
  of(index: number): Uint32Array {
    if (this.slots[index] < 0) {
      if (this.used >= MOST_KEPT - this.width) return this.search(index, this.width);
      if (this.used + this.width > this.kept.length) {
        const larger = new Uint32Array(2 * this.kept.length);
        larger.set(this.kept);
        this.kept = larger;
      }
      this.kept.set(this.search(index, this.width), this.used);
      this.slots[index] = this.used;
      this.used += this.width;
    }
    return this.kept.subarray(this.slots[index], this.slots[index] + this.width);
  }
}
