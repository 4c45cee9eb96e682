import { expect, it } from 'vitest';
import { viewInPlace } from '../../../test/inspection';
import { blockPart } from '../../../test/parts';
import { stageScan } from '../../../test/scanner';
import { gatherPoints } from '../geometry/cloud';
import { erasing } from './erased';
import { measureScan } from './measure';
import { partResultOf } from './result';

const part = blockPart([80, 50, 20], [{ x: 22, y: 18, radius: 8 }]);

it('erased points count as never scanned, and the rest keep their numbers', async () => {
  const { view, deviations } = stageScan(part, {
    count: 3000,
    fault: ([x, y], face) => (face === 1 && Math.hypot(x - 60, y - 25) < 8 ? 0.4 : 0),
  });
  const all = [...deviations.keys()];
  const [clamp, kept] = [all.filter((i) => deviations[i] > 0), all.filter((i) => deviations[i] === 0)];
  const first = erasing(undefined, all.length, (point) => point === clamp[0]);
  const erased = erasing(first, all.length, (point) => clamp.indexOf(point) > 0);

  const measurement = await measureScan(part, [{ ...view, erased }]);
  const without = await measureScan(part, [
    { ...view, cloud: { points: gatherPoints(view.cloud.points, kept) } },
  ]);
  expect(measurement.alignments).toEqual(without.alignments);
  expect(measurement.deviation.max).toBeLessThan(1e-4);
  expect([...measurement.erased!]).toEqual(clamp);
  expect(kept.map((i) => measurement.scan.deviations[i])).toEqual([...without.scan.deviations]);
  for (const i of clamp) {
    expect([measurement.scan.deviations[i], measurement.scan.faces[i]]).toEqual([NaN, -1]);
    expect(Math.abs(measurement.scan.points[3 * i + 2] - 10)).toBeCloseTo(10.4, 3);
  }

  const result = partResultOf({ scans: ['scan'], measurement, characteristics: [] });
  expect(result).toMatchObject({ points: all.length, erased: clamp.length });
  expect(result.warnings.join()).toContain(`${clamp.length} points were erased by hand`);
});

it('each view has its own erased points, and those of another file are refused', async () => {
  const views = [1, 2].map((seed) => viewInPlace(part, { count: 1000, seed }));
  const [count, total] = views.map(({ cloud }) => cloud.points.length / 3);
  const second = {
    ...views[1],
    erased: erasing(undefined, total, (point) => point === 0 || point === total - 1),
  };
  expect([...(await measureScan(part, [views[0], second])).erased!]).toEqual([count, count + total - 1]);
  await expect(
    measureScan(part, [{ ...views[0], erased: erasing(undefined, 16, () => true) }]),
  ).rejects.toThrow(/had 16 when some were erased/);
});
