import { Hit } from '../../geometry/hit';
import { principalAxes } from '../../math/principal-axes';
import { turnAbout, type Rigid } from '../../math/rigid';
import { symmetricEigen, type Eigenpair } from '../../math/symmetric-eigen';
import { addScaled, pointAt, scale, type Vec3 } from '../../math/vec3';
import { countOf, moved, type OrientedPoints } from './oriented-points';
import type { Target } from './target';

/** A scan's normal and the part's agree within 35°. */
export const AGREEING_COSINE = 0.82;

/**
 * Scan points paired with the target's tangent planes, linearised about one pose. A step has six numbers: turns about
 * the points' principal axes, then shifts, each scaled so that a step of 1 moves the points by 1 mm rms.
 */
export class Contacts {
  readonly count: number;
  /** The index in the sample of each contact. */
  readonly sources: Uint32Array;
  readonly residuals: Float64Array;
  /** Six for each contact: how its residual changes with a step. */
  readonly rows: Float64Array;
  readonly centre: Vec3;
  private readonly turns: Vec3[];

  /** Leaves out points beyond `reach`, with a normal that disagrees, or over `maxOverhang` past a face's edge. */
  constructor(sample: OrientedPoints, pose: Rigid, target: Target, reach: number, maxOverhang = Infinity) {
    const { points, normals } = moved(sample, pose);
    const hit = new Hit();
    this.sources = new Uint32Array(countOf(sample));
    this.residuals = new Float64Array(countOf(sample));
    let count = 0;
    for (let at = 0; at < points.length; at += 3) {
      const [x, y, z] = [points[at], points[at + 1], points[at + 2]];
      if (!target.nearest(x, y, z, hit, reach) || hit.overhang > maxOverhang) continue;
      const cosine = normals[at] * hit.nx + normals[at + 1] * hit.ny + normals[at + 2] * hit.nz;
      if (Math.abs(cosine) < AGREEING_COSINE && (normals[at] || normals[at + 1] || normals[at + 2])) continue;
      points.copyWithin(3 * count, at, at + 3);
      normals[3 * count] = hit.nx;
      normals[3 * count + 1] = hit.ny;
      normals[3 * count + 2] = hit.nz;
      this.sources[count] = at / 3;
      this.residuals[count++] = hit.heightOf(x, y, z);
    }
    this.count = count;

    const { centre, axes, variances } = principalAxes(points, count);
    const total = variances[0] + variances[1] + variances[2];
    this.centre = centre;
    this.turns = axes.map((axis, i) =>
      scale(axis, 1 / (Math.sqrt(total * (1 + 1e-9) - variances[i]) || Infinity)),
    );
    this.rows = new Float64Array(6 * count);
    for (let i = 0; i < count; i++) {
      const [x, y, z] = [
        points[3 * i] - centre[0],
        points[3 * i + 1] - centre[1],
        points[3 * i + 2] - centre[2],
      ];
      const [nx, ny, nz] = [normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]];
      for (let k = 0; k < 3; k++) {
        const turn = this.turns[k];
        this.rows[6 * i + k] =
          turn[0] * (y * nz - z * ny) + turn[1] * (z * nx - x * nz) + turn[2] * (x * ny - y * nx);
        this.rows[6 * i + 3 + k] = normals[3 * i + k];
      }
    }
  }

  /** How much a step changes contact i's residual. */
  change(i: number, step: ArrayLike<number>): number {
    let sum = 0;
    for (let k = 0; k < 6; k++) sum += this.rows[6 * i + k] * step[k];
    return sum;
  }

  /** The lower triangle of the weighted mean of row · rowᵀ, and the mean of −row · residual. */
  normalEquations(weights?: ArrayLike<number>): [matrix: Float64Array, pull: Float64Array] {
    const { rows, residuals } = this;
    const matrix = new Float64Array(36);
    const pull = new Float64Array(6);
    let total = 0;
    for (let i = 0; i < this.count; i++) total += weights ? weights[i] : 1;
    for (let i = 0; i < this.count; i++) {
      const weight = (weights ? weights[i] : 1) / total;
      if (!(weight > 0)) continue;
      for (let j = 0; j < 6; j++) {
        const weighted = weight * rows[6 * i + j];
        pull[j] -= weighted * residuals[i];
        for (let k = 0; k <= j; k++) matrix[6 * j + k] += weighted * rows[6 * i + k];
      }
    }
    return [matrix, pull];
  }

  /** Six independent steps, stiffest first. Each one's value is the share of its motion that the surfaces resist. */
  modes(weights?: ArrayLike<number>): Eigenpair[] {
    const [matrix] = this.normalEquations(weights);
    for (let j = 0; j < 6; j++) for (let k = 0; k < j; k++) matrix[6 * k + j] = matrix[6 * j + k];
    return symmetricEigen(matrix, 6);
  }

  /** The axis of a step's turn times its angle. */
  turnOf(step: ArrayLike<number>): Vec3 {
    return this.turns.reduce<Vec3>((sum, turn, k) => addScaled(sum, turn, step[k]), [0, 0, 0]);
  }

  motionOf(step: ArrayLike<number>): Rigid {
    return turnAbout(this.centre, this.turnOf(step), pointAt(step, 1));
  }
}
