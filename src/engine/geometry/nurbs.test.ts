import { expect, it } from 'vitest';
import { seededRandom } from '../math/random';
import { Hit } from './hit';
import { NurbsEvaluator } from './nurbs';
import type { Nurbs } from './surface';

/** A quarter of a sphere of radius 10 as a rational patch, with a pole at each end of v. */
function lune(): Nurbs {
  const w = Math.SQRT1_2;
  // prettier-ignore
  const [round, meridian] = [[[1, 0, 1], [1, 1, w], [0, 1, 1]], [[0, -1, 1], [1, -1, w], [1, 0, 1], [1, 1, w], [0, 1, 1]]];
  const controls = round.flatMap(([x, y, a]) =>
    meridian.flatMap(([rho, z, b]) => [10 * x * rho, 10 * y * rho, 10 * z, 1].map((value) => value * a * b)),
  );
  return {
    type: 'nurbs',
    degreeU: 2,
    degreeV: 2,
    knotsU: Float64Array.of(0, 0, 0, 1, 1, 1),
    knotsV: Float64Array.of(0, 0, 0, 1, 1, 2, 2, 2),
    controls: Float64Array.from(controls),
  };
}

it('projects on a rational sphere exactly, from a rough start, at its poles too', () => {
  const nurbs = new NurbsEvaluator(lune());
  const random = seededRandom(3);
  const hit = new Hit();
  for (let trial = 0; trial < 500; trial++) {
    const [u, v, radius] = [random(), trial < 20 ? 2 * (trial % 2) : 2 * random(), 4 + 20 * random()];
    nurbs.evaluate(u, v);
    const [x, y, z] = nurbs.jet.slice(0, 3).map((value) => (value * radius) / 10);
    [hit.u, hit.v] = [u + 0.2 * (random() - 0.5), v + 0.2 * (random() - 0.5)];
    nurbs.project(x, y, z, hit);
    expect(hit.distance).toBeCloseTo(radius - 10, 7);
    expect((hit.nx * x + hit.ny * y + hit.nz * z) / radius).toBeCloseTo(1, 7);
  }
});

it('gives the derivatives that finite differences give', () => {
  const nurbs = new NurbsEvaluator(lune());
  const jetAt = (u: number, v: number) => (nurbs.evaluate(u, v), [...nurbs.jet]);
  const [u, v, h] = [0.3, 1.4, 1e-5];
  const jet = jetAt(u, v);
  const byU = jetAt(u + h, v).map((value, i) => (value - jetAt(u - h, v)[i]) / (2 * h));
  const byV = jetAt(u, v + h).map((value, i) => (value - jetAt(u, v - h)[i]) / (2 * h));
  for (let axis = 0; axis < 3; axis++) {
    const differences = [byU[axis], byV[axis], byU[4 + axis], byV[4 + axis], byV[8 + axis]];
    differences.forEach((value, order) => expect(jet[4 + 4 * order + axis]).toBeCloseTo(value, 6));
  }
});
