import { EnvelopeSystem } from '../fit/spline-system';
import { centreOf, diagonalOf } from '../geometry/bounds';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { byArea, sampleTriangles } from '../geometry/sample-surface';
import type { Job } from '../job';
import { seededRandom } from '../math/random';
import { quantile } from '../math/statistics';
import { add, distance, pointAt, subtract, type Vec3 } from '../math/vec3';

/** The part's overall bending and twisting, as a smooth map of space. */
export interface Warp {
  toNominal(point: Vec3): Vec3;
  toBuilt(point: Vec3): Vec3;
}

export const NO_WARP: Warp = { toNominal: (point) => point, toBuilt: (point) => point };

/** The polynomial's degree in each round. Stiff at first, so that a thin wall cannot be caught by its wrong side. */
const DEGREES = [2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4];
/** A strain costs as much as the displacement that it causes over this share of the part's diagonal. */
const STIFFNESS = 0.01;
const STRAIN_POINTS = 200;

/** The powers of x, y and z in each term, by rising degree. */
const POWERS: Vec3[] = [];
for (let degree = 0; degree <= Math.max(...DEGREES); degree++)
  for (let i = 0; i <= degree; i++) for (let j = 0; i + j <= degree; j++) POWERS.push([i, j, degree - i - j]);

class PolynomialWarp implements Warp {
  /** x, y, z for each term. */
  coefficients: Float64Array = new Float64Array(0);
  private readonly terms = new Float64Array(POWERS.length);
  private readonly powers = new Float64Array(15).fill(1);

  constructor(
    private readonly centre: Vec3,
    private readonly radius: number,
  ) {}

  /** Overwritten by the next call. */
  termsAt(point: Vec3): Float64Array {
    const { powers, terms } = this;
    for (let axis = 0; axis < 3; axis++) {
      const value = (point[axis] - this.centre[axis]) / this.radius;
      for (let power = 1; power < 5; power++) powers[5 * axis + power] = powers[5 * axis + power - 1] * value;
    }
    for (let k = 0; k < terms.length; k++)
      terms[k] = powers[POWERS[k][0]] * powers[5 + POWERS[k][1]] * powers[10 + POWERS[k][2]];
    return terms;
  }

  toNominal(point: Vec3): Vec3 {
    const { coefficients } = this;
    const terms = this.termsAt(point);
    let [x, y, z] = point;
    for (let k = 0; 3 * k < coefficients.length; k++) {
      x += coefficients[3 * k] * terms[k];
      y += coefficients[3 * k + 1] * terms[k];
      z += coefficients[3 * k + 2] * terms[k];
    }
    return [x, y, z];
  }

  toBuilt(nominal: Vec3): Vec3 {
    let point = nominal;
    for (let step = 0, last = Infinity; step < 20; step++) {
      const next = add(point, subtract(nominal, this.toNominal(point)));
      const moved = distance(next, point);
      if (moved >= last || moved < 1e-9 * this.radius) break;
      [point, last] = [next, moved];
    }
    return point;
  }
}

/**
 * Bends a few thousand aligned points onto the part: non-rigid point-to-plane ICP, with the strain as a penalty.
 * Null where that explains less than half of their deviation.
 */
export async function findWarp(part: Part, points: Float64Array, job: Job): Promise<Warp | null> {
  const size = diagonalOf(part.bounds);
  const warp = new PolynomialWarp(centreOf(part.bounds), size / 2);
  const locator = locatorOf(part);
  const scan = Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i));
  const hits = scan.map(() => new Hit());
  const measure = (): number => {
    scan.forEach((point, i) => locator.nearest(...warp.toNominal(point), hits[i]));
    return quantile(
      hits.map((hit) => Math.abs(hit.distance)),
      0.8,
    );
  };
  const strained = sampleTriangles(part, byArea(part, STRAIN_POINTS), seededRandom(1)).points;
  const before = measure();
  let usual = before;
  for (const [round, degree] of DEGREES.entries()) {
    await job.progress('Following the deformation', round / DEGREES.length);
    const unknowns = new Int32Array(((degree + 1) * (degree + 2) * (degree + 3)) / 2).map((_, k) => k);
    const system = new EnvelopeSystem(new Int32Array(unknowns.length), 1);
    const row = new Float64Array(unknowns.length);
    scan.forEach((point, i) => {
      const hit = hits[i];
      const [terms, normal] = [warp.termsAt(point), [hit.nx, hit.ny, hit.nz]];
      for (let k = 0; k < row.length; k++) row[k] = terms[Math.floor(k / 3)] * normal[k % 3];
      system.add(
        unknowns,
        row,
        [-hit.heightOf(...point)],
        1 / (1 + (hit.distance / (3 * usual + 1e-9 * size)) ** 2),
      );
    });
    for (let i = 0; 3 * i < strained.length; i++) {
      const point = pointAt(strained, i);
      const here = warp.termsAt(point).slice();
      const step = 1e-5 * size;
      const slopes = [0, 1, 2].map((axis) =>
        warp
          .termsAt(add(point, [+(axis === 0) * step, +(axis === 1) * step, +(axis === 2) * step]))
          .map((term, k) => (term - here[k]) / step),
      );
      for (let a = 0; a < 3; a++) {
        for (let b = 0; b <= a; b++) {
          for (let k = 0; k < row.length; k++)
            row[k] =
              ((k % 3 === a ? slopes[b][Math.floor(k / 3)] : 0) +
                (k % 3 === b ? slopes[a][Math.floor(k / 3)] : 0)) /
              2;
          system.add(unknowns, row, [0], ((STIFFNESS * size) ** 2 * scan.length) / STRAIN_POINTS);
        }
      }
    }
    for (const k of unknowns) system.add([k], [1], [0], (k < 3 ? 1e-4 : 1e-8) * scan.length);
    warp.coefficients = system.solve();
    usual = measure();
  }
  return usual < before / 2 ? warp : null;
}
