import type { Curvature, FaceSurfaces } from '../../geometry/face-surfaces';
import type { Hit } from '../../geometry/hit';
import { SIGMA_PER_MAD } from '../../math/statistics';
import type { LocalSurface } from '../local-surface';

/** One face that a point may belong to, and how well the point fits in with it. */
export class Candidate {
  /** How many of the point's neighbours lie over this face. */
  support = 0;
  /** Their median deviation: where the real face is, here. */
  offset = NaN;
  spread = NaN;
  /** The point's height above the real face. */
  residual = NaN;
  /** A negative log-likelihood. */
  cost = NaN;
  private readonly values: Float64Array;
  private readonly nominal: Curvature = { mean: NaN, gaussian: NaN };

  constructor(neighbours: number) {
    this.values = new Float64Array(neighbours);
  }

  addNeighbour(deviation: number): void {
    insert(this.values, this.support++, deviation);
  }

  /** With too few neighbours to tell, the face's overall offset and a broad spread stand in. */
  weighHeight(height: number, noise: number, overallOffset: number, broadSpread: number): void {
    const { values, support } = this;
    if (support >= 3) {
      this.offset = (values[(support - 1) >> 1] + values[support >> 1]) / 2;
      for (let i = 0; i < support; i++) insert(values, i, Math.abs(values[i] - this.offset));
      this.spread = Math.max(noise, SIGMA_PER_MAD * values[support >> 1]);
    } else {
      this.offset = overallOffset;
      this.spread = broadSpread;
    }
    this.residual = height - this.offset;
    this.cost = Math.log(this.spread) + surprise(this.residual / this.spread) - 0.5 * Math.log(support + 1);
  }

  /**
   * Compares the normal and the mean and Gaussian curvatures of the quadric fitted within `radius` with the face's.
   * A quadric that straddles an edge fits badly, and its large rms takes away its say.
   */
  weighShape(local: LocalSurface, radius: number, hit: Hit, surfaces: FaceSurfaces): void {
    const { nominal } = this;
    const cosine = local.nx * hit.nx + local.ny * hit.ny + local.nz * hit.nz;
    const slopeError = 0.05 + (8 * local.rms) / radius;
    this.cost += surprise(Math.sqrt(Math.max(0, 1 - cosine * cosine)) / slopeError);
    if (!surfaces.curvatureAt(hit, nominal)) nominal.mean = nominal.gaussian = 0;
    const curvatureError = (2 * slopeError) / radius;
    const meanGap = (Math.sign(cosine) * local.mean - nominal.mean) / curvatureError;
    const gaussianGap =
      (local.gaussian - nominal.gaussian) / (curvatureError * (curvatureError + 2 * Math.abs(local.mean)));
    this.cost += surprise(Math.sqrt(meanGap * meanGap + gaussianGap * gaussianGap)) / 2;
  }
}

/** −log of Student's t density with 3 degrees of freedom, whose long tails keep one wild cue from ruling. */
function surprise(standardised: number): number {
  return 2 * Math.log(1 + (standardised * standardised) / 3);
}

/** Adds to the first `count` values, keeping them sorted. */
function insert(values: Float64Array, count: number, value: number): void {
  let slot = count;
  for (; slot > 0 && values[slot - 1] > value; slot--) values[slot] = values[slot - 1];
  values[slot] = value;
}
