import { seededRandom } from '../../math/random';
import { compose, frameOf, invert, turnAbout, type Rigid } from '../../math/rigid';
import { perpendiculars, pointAt, scale } from '../../math/vec3';
import { countOf, type OrientedPoints } from './oriented-points';

const SPIN_BINS = 32;
/** Angles are counted in steps of 15°. */
const RIGHT_ANGLE = 6;
const ANGLE_KEYS = (2 * RIGHT_ANGLE + 1) * (RIGHT_ANGLE + 1) ** 2;
/** A feature that many pairs share says little, so each keeps only a random few. */
const PAIRS_PER_FEATURE = 96;
const ANGLE_OF_COSINE = Uint8Array.from({ length: 2049 }, (_, i) =>
  Math.round((Math.acos(i / 1024 - 1) * RIGHT_ANGLE) / (Math.PI / 2)),
);
const angleStep = (cosine: number): number => ANGLE_OF_COSINE[(cosine * 1023.9 + 1024.5) | 0];

/**
 * Finds poses with no starting guess, by voting with point pair features (Drost and others, 2010). Two points with
 * normals have a distance and three angles that no motion changes. Each scan pair looks up the part's pairs with the
 * same four, and each of those votes for a match of the first points and a spin about their normal.
 * Clutter only scatters its votes.
 */
export class PairVoting {
  private readonly counts: Uint32Array;
  /** SPIN_BINS · first point + the second point's bearing about it. */
  private readonly pairs: Uint32Array;
  private readonly votes: Uint16Array;

  constructor(
    private readonly model: OrientedPoints,
    private readonly spacing: number,
    private readonly longest: number,
  ) {
    const counts = (this.counts = new Uint32Array((Math.floor(longest / spacing) + 1) * ANGLE_KEYS));
    const pairs = (this.pairs = new Uint32Array(counts.length * PAIRS_PER_FEATURE));
    this.votes = new Uint16Array(countOf(model) * SPIN_BINS);
    const random = seededRandom(2);
    for (let first = 0; first < countOf(model); first++) {
      this.forPairs(model, first, 1, (feature, x, y) => {
        const seen = counts[feature]++;
        const slot = seen < PAIRS_PER_FEATURE ? seen : Math.floor(random() * (seen + 1));
        if (slot < PAIRS_PER_FEATURE)
          pairs[feature * PAIRS_PER_FEATURE + slot] = first * SPIN_BINS + bearing(x, y);
      });
    }
  }

  /** The two best poses for one scan point, taking its normal as outward (`side` 1) or inward (−1). */
  posesAt(scan: OrientedPoints, first: number, side: number): Rigid[] {
    const { counts, pairs, votes } = this;
    votes.fill(0);
    this.forPairs(scan, first, side, (feature, x, y) => {
      const scanBearing = bearing(x, y);
      const from = feature * PAIRS_PER_FEATURE;
      for (let at = from, end = from + Math.min(counts[feature], PAIRS_PER_FEATURE); at < end; at++) {
        votes[(pairs[at] & -SPIN_BINS) | ((pairs[at] - scanBearing) & (SPIN_BINS - 1))]++;
      }
    });
    // Rounding shares a spin's votes between two bins, so bins are counted in overlapping twos.
    const nextOf = (bin: number): number => (bin & -SPIN_BINS) | ((bin + 1) & (SPIN_BINS - 1));
    const toScanFrame = invert(frameAt(scan, first, side));
    return [0, 1].flatMap(() => {
      let best = 0;
      let most = 0;
      for (let bin = 0; bin < votes.length; bin++) {
        const sum = votes[bin] + votes[nextOf(bin)];
        if (sum > most) [best, most] = [bin, sum];
      }
      if (most === 0) return [];
      const spin = (((best % SPIN_BINS) + votes[nextOf(best)] / most) * 2 * Math.PI) / SPIN_BINS;
      votes[best] = votes[nextOf(best)] = 0;
      const spun = compose(turnAbout([0, 0, 0], [0, 0, spin]), toScanFrame);
      return [compose(frameAt(this.model, Math.floor(best / SPIN_BINS), 1), spun)];
    });
  }

  /** Gives each pair's feature, and the second point's x and y in the first one's frame. */
  private forPairs(
    sample: OrientedPoints,
    first: number,
    side: number,
    visit: (feature: number, x: number, y: number) => void,
  ): void {
    const { points, normals } = sample;
    const { rotation: r, translation: origin } = frameAt(sample, first, side);
    const { spacing, longest } = this;
    for (let at = 0; at < points.length; at += 3) {
      const dx = points[at] - origin[0];
      const dy = points[at + 1] - origin[1];
      const dz = points[at + 2] - origin[2];
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (distance >= longest || distance < spacing) continue;
      const firstTilt = angleStep((dx * r[2] + dy * r[5] + dz * r[8]) / distance);
      const secondTilt = angleStep(
        Math.abs(dx * normals[at] + dy * normals[at + 1] + dz * normals[at + 2]) / distance,
      );
      const between = angleStep(
        Math.abs(r[2] * normals[at] + r[5] * normals[at + 1] + r[8] * normals[at + 2]),
      );
      const angles = (firstTilt * (RIGHT_ANGLE + 1) + secondTilt) * (RIGHT_ANGLE + 1) + between;
      visit(
        Math.floor(distance / spacing) * ANGLE_KEYS + angles,
        dx * r[0] + dy * r[3] + dz * r[6],
        dx * r[1] + dy * r[4] + dz * r[7],
      );
    }
  }
}

function bearing(x: number, y: number): number {
  return Math.floor((Math.atan2(y, x) / (2 * Math.PI) + 1) * SPIN_BINS) & (SPIN_BINS - 1);
}

/** From a frame at the point, with z along its normal, to the sample's coordinates. */
function frameAt({ points, normals }: OrientedPoints, i: number, side: number): Rigid {
  const normal = scale(pointAt(normals, i), side);
  return frameOf(pointAt(points, i), [...perpendiculars(normal), normal]);
}
