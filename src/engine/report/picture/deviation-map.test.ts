import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { blockPart } from '../../../../test/parts';
import { frame, inspector, PLATE, plantedScan } from '../../../../test/planted';
import { sampleSurface } from '../../geometry/sample-surface';
import { seededRandom } from '../../math/random';
import type { Vec3 } from '../../math/vec3';
import type { MeasuredScan } from '../../scan/measured-scan';
import { deviationMapOf, PICTURE } from './deviation-map';
import { viewDrawing } from './map-drawing';
import { deviationsSeen } from './paint';
import { Raster } from './raster';

function pixelOf(raster: Raster, point: Vec3): number {
  const place = new Float64Array(3);
  raster.project(point, 0, place);
  return Math.round(place[1]) * raster.width + Math.round(place[0]);
}

it('paints the near side of a thin sheet with its own points, the right way round, and leaves a gap unpainted', () => {
  const sheet = blockPart([100, 60, 0.2]);
  const { points, faces } = sampleSurface(sheet, 30_000, seededRandom(1));
  const deviations = Float64Array.from(faces, (_, i) => {
    const [x, y, z] = points.subarray(3 * i);
    return z < 0.1 ? -1e-3 : y > 45 ? NaN : x * 1e-4;
  });
  const raster = new Raster(sheet, [0, 0, 1], [0, 1, 0], 508, 308);
  const seen = deviationsSeen(raster, {
    points,
    deviations,
    faces,
    spacing: 0.65,
  } as unknown as MeasuredScan);
  // From above, 5 pixels are a millimetre, x runs to the right and y up.
  const at = (x: number, y: number) => seen[(304 - 5 * y) * 508 + 4 + 5 * x];
  expect([at(10, 10), at(90, 30), at(50, 55)]).toEqual([
    expect.closeTo(1e-3, 3),
    expect.closeTo(9e-3, 3),
    NaN,
  ]);
  expect(seen.some((value) => value < 0)).toBe(false);
});

it('shows too much material in red, and ends each leader on its own face', () => {
  const faults = { top: 0.1, h3: [0.3, 0, 0] as Vec3 };
  const { evaluator, planOf } = inspector(PLATE, faults, {}, { count: 3000 });
  const scan = plantedScan(PLATE, faults, { count: 3000, edges: false });
  scan.faces.forEach((face, i) => (scan.deviations[i] = PLATE.names[face] === 'top' ? 0.1 : 0));
  const plan = planOf(
    frame('flatness', 'top'),
    frame('flatness', 'bottom'),
    frame('position', 'holes', 'A|B|C'),
  );
  const characteristics = plan.characteristics.map((each) => evaluator.evaluate(plan, each));
  const { views } = deviationMapOf(
    PLATE.part,
    scan,
    { plan, characteristics },
    { unit: 'mm', range: { lower: -0.15, upper: 0.15 } },
  );

  const rasters = [1, -1].map(
    (way) => new Raster(PLATE.part, [0.62 * way, -way, 0.8 * way], [0, 0, 1], PICTURE.width, PICTURE.height),
  );
  const pointedAt = views.flatMap(({ leaders }, view) =>
    leaders.map(
      ({ ids, x, y }) =>
        `${ids} ${PLATE.names[rasters[view].faces[Math.round(y) * PICTURE.width + Math.round(x)]]}`,
    ),
  );
  expect(pointedAt.sort()).toEqual(['1 top', '2 bottom', '3 h3']);

  const { data, palette } = decode(views[0].png);
  const [red, , blue] = palette![data[pixelOf(rasters[0], [30, 45, 20])]];
  expect(red).toBeGreaterThan(2 * blue);
});

it('finds room for every balloon, however many there are', () => {
  const random = seededRandom(2);
  const leaders = Array.from({ length: 70 }, (_, i) => ({
    ids: Array.from({ length: 1 + (i % 6) }, (_, k) => `${i}.${k}`),
    x: 300 * random(),
    y: PICTURE.height * random() ** 3,
    hidden: false,
  }));
  const { marks, width, height } = viewDrawing(
    { title: '', png: new Uint8Array(), leaders },
    (text) => ({ text, verdict: 'pass' }),
    523,
  );
  const labels = marks.flatMap((mark) => ('text' in mark && mark.bold ? mark : []));
  expect(labels.map(({ text }) => text).sort()).toEqual(leaders.flatMap(({ ids }) => ids).sort());
  expect(labels.filter(({ x, y }) => x < 6 || x > width - 6 || y < 6 || y > height)).toEqual([]);
  expect(
    labels.filter((a) => labels.some((b) => a !== b && Math.abs(a.x - b.x) < 14 && Math.abs(a.y - b.y) < 14)),
  ).toEqual([]);
});
