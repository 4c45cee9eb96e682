import { describe, expect, it } from 'vitest';
import { Hit } from '../geometry/hit';
import { NurbsEvaluator } from '../geometry/nurbs';
import { gaussian, seededRandom } from '../math/random';
import { distance, pointAt, type Vec3 } from '../math/vec3';
import { fitSpline } from './spline';
import { evenAxis } from './spline-axis';
import { fitSplineCurve, fitSplineSurface, traceCurve } from './spline-points';

const grid = (count: number) =>
  Array.from({ length: count * count }, (_, i) => [
    Math.floor(i / count) / (count - 1),
    (i % count) / (count - 1),
  ]);

// prettier-ignore
const NET: Vec3[] = [
  [0, 0, 0], [1, 21, 7], [-1, 40, 1],
  [26, -2, 5], [24, 19, 16], [27, 42, 4],
  [50, 1, -2], [52, 20, 6], [49, 39, 3],
];

/** By Bernstein's polynomials, written out. */
function patchAt([u, v]: number[]): Vec3 {
  const bernstein = (t: number) => [(1 - t) ** 2, 2 * t * (1 - t), t * t];
  const along = (axis: number) =>
    NET.reduce(
      (sum, control, k) => sum + bernstein(u)[Math.floor(k / 3)] * bernstein(v)[k % 3] * control[axis],
      0,
    );
  return [along(0), along(1), along(2)];
}

describe('a surface of degree 2 with 9 control points, from 121 of its points', () => {
  const points = Float64Array.from(grid(11).flatMap(patchAt));

  it('gives back the control points, where the parameters are known', () => {
    const axis = evenAxis(2, 0, 1, 1);
    const { surface } = fitSpline(
      { points, parameters: Float64Array.from(grid(11).flat()) },
      { axes: [axis, axis], smoothing: 0, correction: 'none' },
    );
    NET.forEach((control, k) =>
      expect(distance(pointAt(surface.controls.subarray(4 * k), 0), control)).toBeLessThan(1e-9),
    );
  });

  it('gives back the surface between the points too, where they are not', () => {
    const { surface } = fitSplineSurface(points, { degree: 2, smoothing: 0, correction: 'full' });
    expect(surface.controls).toHaveLength(4 * 9);
    const [evaluator, hit] = [new NurbsEvaluator(surface), new Hit()];
    for (const uv of grid(24)) {
      hit.u = hit.v = 0;
      evaluator.project(...patchAt(uv), hit);
      expect(Math.abs(hit.distance)).toBeLessThan(1e-6);
    }
  });
});

describe('a surface', () => {
  const heightAt = (x: number, y: number) => Math.sin(x / 7) * Math.cos(y / 9);
  const scan = (count: number, noise: number, keeps: (x: number, y: number) => boolean = () => true) => {
    const random = seededRandom(3);
    const places = Array.from({ length: count }, () => [100 * random(), 100 * random()]).filter(([x, y]) =>
      keeps(x, y),
    );
    const points = places.flatMap(([x, y]) => [x, y, heightAt(x, y) + noise * gaussian(random)]);
    return { points: Float64Array.from(points), parameters: Float64Array.from(places.flat()) };
  };
  const axes = (spans: number) => [evenAxis(3, 0, 100, spans), evenAxis(3, 0, 100, spans)] as const;
  const errorAt = (evaluator: NurbsEvaluator, u: number, v: number) => {
    evaluator.evaluate(u, v);
    return Math.abs(evaluator.jet[2] - heightAt(evaluator.jet[0], evaluator.jet[1]));
  };

  it('gains knots until it meets the tolerance', () => {
    const [loose, tight] = [0.05, 0.002].map((tolerance) =>
      fitSpline(scan(5000, 0), { axes: axes(1), tolerance }),
    );
    expect([loose.meetsTolerance, tight.meetsTolerance]).toEqual([true, true]);
    expect(tight.surface.controls.length).toBeGreaterThan(2 * loose.surface.controls.length);
    const evaluator = new NurbsEvaluator(tight.surface);
    for (const [u, v] of grid(15)) expect(errorAt(evaluator, 3 + 94 * u, 3 + 94 * v)).toBeLessThan(0.003);
  });

  it('says so where the tolerance is below the noise', () => {
    expect(fitSpline(scan(1000, 0.05), { axes: axes(1), tolerance: 0.001 }).meetsTolerance).toBe(false);
  });

  it('stays tame across a gap in a net of 50 × 50', () => {
    const data = scan(20_000, 0.01, (x, y) => Math.hypot(x - 50, y - 50) > 9);
    const fit = fitSpline(data, { axes: axes(47), smoothing: 0.3, correction: 'none' });
    expect(fit.surface.controls).toHaveLength(4 * 2500);
    expect(fit.rms).toBeLessThan(0.011);
    const evaluator = new NurbsEvaluator(fit.surface);
    for (const [u, v] of grid(9)) expect(errorAt(evaluator, 42 + 16 * u, 42 + 16 * v)).toBeLessThan(0.15);
  });
});

describe('a curve', () => {
  it('of degree 3 passes through 11 points of a cubic', () => {
    const along = Array.from({ length: 11 }, (_, i) => i / 10);
    const points = Float64Array.from(along.flatMap((t) => [30 * t, 40 * t * t * (1 - t), 5 * t ** 3]));
    expect(fitSplineCurve(points, { along, smoothing: 0, correction: 'none' }).rms).toBeLessThan(1e-9);
  });

  it('closes round a three-lobed bore, and averages the noise out', () => {
    const random = seededRandom(1);
    const radiusAt = (angle: number) => 15 + 0.2 * Math.cos(3 * angle);
    const points = Array.from({ length: 600 }, (_, i) => (i * Math.PI) / 300).flatMap((angle) => {
      const radius = radiusAt(angle) + 0.005 * gaussian(random);
      return [radius * Math.cos(angle), radius * Math.sin(angle), 2];
    });
    const trace = traceCurve(
      fitSplineCurve(Float64Array.from(points), { closed: true, tolerance: 0.017, share: 0.995 }).surface,
      8,
    );
    expect(distance(trace[0], trace.at(-1)!)).toBeLessThan(1e-9);
    for (const [x, y] of trace)
      expect(Math.abs(Math.hypot(x, y) - radiusAt(Math.atan2(y, x)))).toBeLessThan(0.008);
  });

  it('is refused on one repeated point', () => {
    expect(() => fitSplineCurve(Float64Array.of(1, 2, 3, 1, 2, 3))).toThrow(/two distinct points/);
  });
});
