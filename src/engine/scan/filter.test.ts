import { describe, expect, it } from 'vitest';
import type { Surface } from '../geometry/surface';
import { gaussian, seededRandom } from '../math/random';
import { summarise } from '../math/statistics';
import { addScaled, scale, type Vec3 } from '../math/vec3';
import { filterClosedProfile, filterSurface } from './filter';

const [ORIGIN, UP]: Vec3[] = [
  [0, 0, 0],
  [0, 0, 1],
];
const SPACING = 0.25;
const RADIUS = 20 / Math.PI;
const around = (u: number): Vec3 => [Math.cos(u / RADIUS), Math.sin(u / RADIUS), 0];
const onBall = (u: number, v: number): Vec3 =>
  addScaled(scale(around(u), Math.cos((v - 20) / 30)), UP, Math.sin((v - 20) / 30));

/** Each gives the point and the normal at u, v, both from 0 to 40. */
const SURFACES: Record<string, [Surface, (u: number, v: number) => Vec3[]]> = {
  plane: [{ type: 'plane', point: ORIGIN, direction: UP }, (u, v) => [[u, v, 0], UP]],
  cylinder: [
    { type: 'cylinder', point: ORIGIN, direction: UP, radius: RADIUS },
    (u, v) => [addScaled(scale(around(u), RADIUS), UP, v), around(u)],
  ],
  sphere: [
    { type: 'sphere', point: ORIGIN, radius: 30 },
    (u, v) => [scale(onBall(u / 4, v), 30), onBall(u / 4, v)],
  ],
};

function filtered(
  name: string,
  heightAt: (u: number, v: number, i: number) => number,
  cutoff: number | null,
) {
  const [surface, placeAt] = SURFACES[name];
  const places = Array.from({ length: 160 * 160 }, (_, i) => [
    (i % 160) * SPACING,
    Math.floor(i / 160) * SPACING,
  ]);
  const placed = places.map(([u, v]) => placeAt(u, v));
  const raw = Float64Array.from(places, ([u, v], i) => heightAt(u, v, i));
  const points = Float64Array.from(placed.flatMap(([point]) => point));
  const normals = Float32Array.from(placed.flatMap(([, normal]) => normal));
  const result = filterSurface({ surface, points, normals, heights: raw, spacing: SPACING }, cutoff);
  const isInner = (i: number) => places[i].every((at) => Math.abs(at - 20) < 13);
  return { ...result, raw, inner: (values: Float64Array) => summarise(values.filter((_, i) => isInner(i))) };
}

const wave = (at: number, length: number) => 0.01 * Math.sin((2 * Math.PI * at) / length + 0.4);
/** ISO 16610-21 */
const transmission = (cutoffPerWavelength: number) => 0.5 ** (cutoffPerWavelength ** 2);

describe('the Gaussian filter of a surface', () => {
  it.each([
    ['plane', 1, 0, 4],
    ['plane', 0.6, 0.8, 4],
    ['plane', 0, 1, 2],
    ['plane', 0, 1, 12],
    ['cylinder', 1, 0, 4],
    ['cylinder', 0, 1, 4],
    ['sphere', 0, 1, 4],
  ])(
    'on a %s, along (%d, %d), passes its share of a wave of %d mm at a cut-off of 4',
    (name, x, y, length) => {
      const { heights, raw, inner } = filtered(name, (u, v) => wave(x * u + y * v, length), 4);
      expect(Math.abs(inner(heights).rms / inner(raw).rms - transmission(4 / length))).toBeLessThan(0.025);
    },
  );

  it('leaves a slope as it is, right to the edges and corners', () => {
    const { heights, raw, spikes } = filtered('plane', (u, v) => 0.003 * u - 0.002 * v, 4);
    expect(spikes).toEqual([]);
    expect(Math.max(...heights.map((height, i) => Math.abs(height - raw[i])))).toBeLessThan(1e-6);
  });

  it('has no seam on a cylinder', () => {
    const { heights, raw } = filtered('cylinder', (u) => wave(u, 40 / 3), 4);
    expect(
      Math.max(...heights.map((height, i) => Math.abs(height - transmission(0.3) * raw[i]))),
    ).toBeLessThan(5e-5);
  });

  it('finds the noise beneath the form, and knows how much of it is left', () => {
    const random = seededRandom(1);
    expect(filtered('plane', (u) => 5 * wave(u, 20) + 0.005 * gaussian(random), null).noise).toBeCloseTo(
      0.005,
      3,
    );
    const { heights, gains, noise, inner, spikes } = filtered('plane', () => 0.005 * gaussian(random), 2);
    expect(inner(heights).rms / (noise * inner(Float64Array.from(gains)).rms)).toBeCloseTo(1, 1);
    expect(spikes).toEqual([]);
  });
});

describe('spike removal', () => {
  const random = seededRandom(2);
  const planted = [0, 5000, 5001, 20_017];
  const heightAt = (u: number, v: number, i: number) =>
    0.002 * gaussian(random) +
    (planted.includes(i) ? 0.1 : 0) +
    (Math.hypot(u - 30, v - 20) < 1.1 ? 0.1 : 0) +
    (u < 10 ? 0.1 : 0);

  it('takes lone points and pairs, and keeps a step and a pimple', () => {
    const { spikes, heights } = filtered('plane', heightAt, 2);
    expect(spikes).toEqual(expect.arrayContaining(planted));
    // Only the pimple's most exposed rim points may go with them.
    expect(spikes.length).toBeLessThan(planted.length + 20);
    expect(heights[80 * 160 + 120]).toBeGreaterThan(0.09);
    expect(heights[80 * 160 + 20]).toBeCloseTo(0.1, 2);
  });

  it('is off with the filter', () => {
    const { spikes, heights, raw } = filtered('plane', heightAt, null);
    expect([spikes, heights]).toEqual([[], raw]);
  });
});

describe('the filter of a closed profile', () => {
  const random = seededRandom(3);
  const angles = Float64Array.from({ length: 3000 }, () => Math.PI * (2 * random() - 1)).sort();

  it.each([2, 15, 50, 100])('at 50 undulations passes its share of %d lobes, on uneven points', (lobes) => {
    const raw = angles.map((angle) => Math.cos(lobes * angle));
    const { heights } = filterClosedProfile(angles, raw, 50);
    const misses = heights.map((height, i) => height - transmission(lobes / 50) * raw[i]);
    expect(summarise(misses).rms).toBeLessThan(0.015);
  });

  it('does not bend the ends of an arc', () => {
    const arc = angles.filter((angle) => Math.abs(angle) < 1);
    const { heights } = filterClosedProfile(
      arc,
      arc.map((angle) => 0.01 * angle),
      15,
    );
    expect(Math.max(...heights.map((height, i) => Math.abs(height - 0.01 * arc[i])))).toBeLessThan(1e-6);
  });
});
