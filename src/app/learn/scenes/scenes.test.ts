import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeModel } from '../../../engine/cad/model-file';
import { unwatched } from '../../../engine/job';
import { median } from '../../../engine/math/statistics';
import { offsetFrom } from '../../../engine/vision/curve';
import { bearing, cross, minus, norm, plus, unit, type Point } from '../../../engine/vision/plane';
import { reportOn } from '../../measure/measuring';
import { sigmaAt, sweepOf } from './beam';
import { datumsScene } from './datums';
import { icpScene } from './icp';
import { zoneScan, zoneScene } from './minimum-zone';
import { PLATE, RAMP } from './parts';
import { pixelsScene } from './pixels';
import { positionScene } from './position';
import { acquired, rampTruths } from './scanning';
import { FIRST_SETTINGS as FIRST } from './settings';
import { uncertaintyScene } from './uncertainty';

const [plate, ramp] = [PLATE, RAMP].map(
  ({ name }) => decodeModel(readFileSync(`public/samples/${name}.model`))!.part,
);

describe('least squares against minimum zone', () => {
  const first = FIRST['minimum-zone'];

  it('closes on the narrowest strip along any two points', () => {
    const widths = first.line.flatMap((a, i) =>
      first.line.slice(0, i).map((b) => {
        const heights = first.line.map((point) => cross(unit(minus(b, a)), minus(point, a)));
        return Math.max(...heights) - Math.min(...heights);
      }),
    );
    expect(zoneScene('line', first.line).at(-1)!.width).toBeCloseTo(Math.min(...widths), 9);
  });

  it.each(['circle', 'line'] as const)('gives Inspect a %s that it reads alike', async (shape) => {
    const indices = Uint32Array.from(first[shape].keys());
    const report = await reportOn(zoneScan({ ...first, shape }).points, { indices, type: shape }, unwatched);
    const zones = zoneScene(shape, first[shape]);
    const [leastSquares, minZone] = [zones[0], zones.at(-1)!].map(({ width }) => expect.closeTo(width, 6));
    expect(report).toMatchObject({ form: { leastSquares, minZone } });
  });

  it.each([
    ['circle', 4],
    ['line', 3],
  ] as const)('rests a %s on %i contacts by turns, and no other point moves it', (shape, count) => {
    const points = first[shape];
    const zones = zoneScene(shape, points);
    const { width, contacts, fitted, walls } = zones.at(-1)!;
    expect(zones[0].width).toBeGreaterThan(1.1 * width);
    expect(zones.at(-2)!.width).toBeLessThan(1.005 * width);
    const place = (i: number) => (shape === 'line' ? points[i][0] : bearing(points[i]));
    const offsets = contacts
      .toSorted((a, b) => place(a) - place(b))
      .map((i) => offsetFrom(fitted, points[i]));
    expect(offsets).toHaveLength(count);
    offsets.slice(1).forEach((offset, k) => expect(offset).toBeCloseTo(-offsets[k], 9));
    for (const i of contacts)
      expect(Math.min(...walls.map((wall) => Math.abs(offsetFrom(wall, points[i]))))).toBeLessThan(1e-9);

    const inside = points.findIndex((point) => Math.abs(offsetFrom(fitted, point)) < width / 2 - 0.5);
    const after = zoneScene(shape, points.with(inside, plus(points[inside], [0.2, 0.3])));
    expect(after.at(-1)!.width).toBeCloseTo(width, 9);
    expect(Math.abs(after[0].width - zones[0].width)).toBeGreaterThan(1e-6);
  });
});

it('ICP by the median stands a third of outliers and not a half, and least squares stands none', () => {
  const [none, third, half] = [0, 0.35, 0.5].map((outliers) => {
    const scene = icpScene(plate, { outliers });
    expect(scene.squares[0].error).toBe(scene.median[0].error);
    return { squares: scene.squares.at(-1)!.error, median: scene.median.at(-1)!.error };
  });
  // The points' noise is 0.05.
  for (const error of [none.squares, none.median, third.median]) expect(error).toBeLessThan(0.1);
  for (const error of [third.squares, half.squares, half.median]) expect(error).toBeGreaterThan(1);
});

describe('the order of datums', () => {
  it.each([
    [0.1, 'A', [0, 0]],
    [0.1, 'B', [0, 0]],
    [-0.15, 'A', [PLATE.length, PLATE.width]],
    [0, 'A', [0, 0]],
  ] as const)(
    'with B out by %d and the holes drilled on %s, swings the hole about %j',
    (lean, drilledFrom, pivot) => {
      const seatings = datumsScene(plate, { lean, drilledFrom });
      const [same, other] = drilledFrom === 'A' ? seatings : seatings.toReversed();
      // The plate turns by lean / width, about the place where the normals at its two contacts cross.
      const swing = (Math.abs(lean) / PLATE.width) * norm(minus(PLATE.holes[2], pivot));
      expect(same.result.value).toBeLessThan(0.002);
      expect(Math.abs(other.result.value! - 2 * swing)).toBeLessThan(0.002);
      expect(2 * norm(other.holes[2])).toBeCloseTo(other.result.value!, 3);
    },
  );
});

describe('position', () => {
  const sceneOf = (change: Partial<typeof FIRST.position>) =>
    positionScene(plate, { ...FIRST.position, ...change });

  it("is twice the axis's offset, and the bonus is the hole's growth", () => {
    sceneOf({ bonus: true }).holes.forEach(({ value, bonus, zoneOffset }, i) => {
      expect(value).toBeCloseTo(2 * norm(FIRST.position.offsets[i]), 5);
      expect(bonus).toBeCloseTo(FIRST.position.growth, 5);
      expect(norm(zoneOffset)).toBeLessThan(1e-5);
    });
  });

  it('forgives a shift of the whole pattern where it floats', () => {
    const shift: Point = [0.1, -0.07];
    for (const { value, zoneOffset } of sceneOf({ floating: true, offsets: PLATE.holes.map(() => shift) })
      .holes)
      expect(value + norm(minus(zoneOffset, shift))).toBeLessThan(1e-5);
  });

  it('passes the first plate only with both the bonus and the float', () => {
    for (const bonus of [false, true]) {
      for (const floating of [false, true])
        expect(sceneOf({ bonus, floating }).result.verdict).toBe(bonus && floating ? 'pass' : 'fail');
    }
  });
});

describe('scanning', () => {
  it('has the published noise, which grows with the angle and away from the best distance', () => {
    expect(sigmaAt(0, 195)).toBeCloseTo(0.0032, 4);
    for (const [angle, distance] of [
      [30, 195],
      [0, 175],
      [0, 235],
    ])
      expect(sigmaAt(angle, distance)).toBeGreaterThan(sigmaAt(0, 195)!);
    const { rays } = sweepOf({ angle: 45, distance: 195 });
    expect(rays[7].lost).toBe('too steep');
    for (const { at } of rays) expect(at[1]).toBeCloseTo(0, 9);
  });

  it('finds the bow with a plan in the same time, and slowly and low with a CMM', async () => {
    const [ordinary, planned, cmm] = await Promise.all(
      (['ordinary', 'planned', 'cmm'] as const).map((method) => acquired(ramp, method)),
    );
    const [, truth] = await rampTruths(ramp);
    expect(truth).toBeCloseTo(0.18, 3);
    expect([ordinary, planned, cmm].map(({ results }) => results[1].verdict)).toEqual([
      'not-measured',
      'fail',
      'undecided',
    ]);
    expect(Math.abs(planned.results[1].value! - truth)).toBeLessThan(planned.results[1].uncertainty!);
    expect(Math.abs(planned.seconds / ordinary.seconds - 1)).toBeLessThan(0.2);
    expect(cmm.seconds).toBeGreaterThan(3 * planned.seconds);
    expect(cmm.meanDistance).toBeLessThan(planned.meanDistance);
    expect(cmm.results[1].value).toBeLessThan(truth);
    expect(cmm.results[1].value! + cmm.results[1].uncertainty!).toBeGreaterThan(truth);
  });
});

describe('uncertainty', () => {
  it.each([
    [{}, 'undecided'],
    [{ cutoff: 14 }, 'pass'],
    [{ flatness: 0.09, cutoff: 14 }, 'fail'],
    [{ flatness: 0.055, cutoff: 40 }, 'undecided'],
  ])('with %j is %s, and U reaches the truth', (change, verdict) => {
    const { result, flatness, judged } = uncertaintyScene(plate, { ...FIRST.uncertainty, ...change });
    expect(result.verdict).toBe(verdict);
    expect(Math.abs(result.value! - flatness)).toBeLessThan(result.uncertainty!);
    const heights = judged.map(([, height]) => height);
    expect(Math.max(...heights) - Math.min(...heights)).toBeCloseTo(result.value!, 5);
    if (flatness === 0.055) expect(result.value).toBeLessThan(result.tolerance!);
  });
});

it("a threshold moves the count of pixels by a pixel, and the model's bore by under a hundredth", async () => {
  const { width } = FIRST.pixels;
  const [low, high] = await Promise.all([50, 190].map((threshold) => pixelsScene({ width, threshold })));
  expect(low.truth.diameter).toBeCloseTo(14.04, 9);
  expect(low.byCount - high.byCount).toBeGreaterThan(low.pixel);
  for (const { byEdge, byModel, truth, pixel, edges } of [low, high]) {
    expect(Math.abs(byEdge - truth.diameter) / pixel).toBeLessThan(0.1);
    expect(Math.abs(byModel.value! - truth.diameter) / pixel).toBeLessThan(0.01);
    // The true edge is drawn where the edge points are.
    const gaps = edges.map((at) => Math.abs(norm(minus(at, truth.centre)) - truth.diameter / 2 / pixel));
    expect(median(gaps.filter((gap) => gap < 3))).toBeLessThan(0.1);
  }
});
