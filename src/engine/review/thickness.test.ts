import { describe, expect, it } from 'vitest';
import { viewInPlace } from '../../../test/inspection';
import { blockPart, Builder, pinPart, prismPart } from '../../../test/parts';
import type { Staging } from '../../../test/scanner';
import type { Part } from '../geometry/part';
import { measureScan } from '../inspect/measure';
import { pointAt, type Vec3 } from '../math/vec3';
import { readPins } from './pins';
import type { PinKind } from './review';
import { thicknessOf } from './thickness';
import { WallGauge } from './wall-gauge';

const scanOf = async (part: Part, staging: Staging) =>
  (await measureScan(part, [viewInPlace(part, { count: 8000, ...staging })])).scan;

describe('wall thickness', () => {
  it('follows the exact faces round an eccentric bore', async () => {
    const tube = pinPart(10, 20, [{ x: 2, y: 0, radius: 6 }]);
    const { points, faces, nominal, thinnest, seen } = await thicknessOf(tube, null, undefined, 2000);
    const inBore = [...faces.keys()].filter((i) => faces[i] === 3);
    expect(inBore.length).toBeGreaterThan(500);
    for (const i of inBore) {
      // From the bore's centre, the outside lies at r, with r² + 4r·cos θ + 4 = 100.
      const cosine = (points[3 * i] - 2) / 6;
      expect(nominal[i]).toBeCloseTo(Math.sqrt(4 * cosine ** 2 + 96) - 2 * cosine - 6, 5);
    }
    expect(nominal[thinnest.nominal]).toBeCloseTo(2, 3);
    expect([thinnest.scanned, seen]).toEqual([-1, 0]);
  });

  it('adds both sides’ deviations where both were scanned, and gives nothing elsewhere', async () => {
    const plate = blockPart([60, 40, 3]);
    const scan = await scanOf(plate, {
      fault: (_, face) => [0.02, -0.07][face] ?? 0,
      keep: ([x], _, face) => face !== 0 || x < 30,
    });
    const { points, faces, scanned, thinnest } = await thicknessOf(plate, scan, undefined, 2000);
    const onTop = (from: number, to: number) =>
      [...scanned].filter(
        (_, i) => faces[i] === 1 && pointAt(points, i)[0] > from && pointAt(points, i)[0] < to,
      );
    expect(new Set(onTop(32, 60))).toEqual(new Set([NaN]));
    const measured = onTop(0, 30).filter(Number.isFinite);
    expect(measured.length).toBeGreaterThan(0.98 * onTop(0, 30).length);
    for (const value of measured) expect(value).toBeCloseTo(2.95, 5);
    expect(scanned[thinnest.scanned]).toBeCloseTo(2.95, 5);
  });

  it('allows for a far side that slopes, and does not call a sharp edge the thinnest wall', async () => {
    const wedge = prismPart([[0, 0], [40, 0], [0, 40]], 10); // prettier-ignore
    const scan = await scanOf(wedge, { fault: (_, face) => (face === 3 ? 0.1 : 0) });
    const wall = new WallGauge(wedge, scan).at([15, 0, 5], [0, -1, 0], 2);
    expect(wall.nominal).toBeCloseTo(25, 8);
    expect(wall.scanned).toBeCloseTo(25 + 0.1 * Math.SQRT2, 8);
    const { nominal, thinnest } = await thicknessOf(wedge, null, undefined, 1000);
    expect(nominal[thinnest.nominal]).toBe(10);
  });

  it('stays within one of two solids that touch', async () => {
    const builder = new Builder();
    for (const [left, right] of [
      [0, 4],
      [4, 11],
    ]) {
      const outline: [number, number][] = [[left, 0], [right, 0], [right, 30], [left, 30]]; // prettier-ignore
      builder.cap(outline, [], 0, -1);
      builder.cap(outline, [], 20, 1);
      outline.forEach((corner, i) => builder.wall(corner, outline[(i + 1) % 4], 20));
    }
    const { nominal } = await thicknessOf(builder.finish(), null, undefined, 500);
    expect(new Set(nominal)).toEqual(new Set([4, 7, 20, 30]));
  });

  it('finds no wall on an open surface', () => {
    const { mesh, faces, ...solid } = blockPart([60, 40, 3]);
    const top = faces[1];
    const triangles = mesh.triangles.slice(
      3 * top.firstTriangle,
      3 * (top.firstTriangle + top.triangleCount),
    );
    const sheet = {
      ...solid,
      mesh: { ...mesh, triangles },
      faces: [{ ...top, firstTriangle: 0, neighbours: [] }],
    };
    expect(new WallGauge(sheet, null).at([20, 10, 3], [0, 0, 1], 0).nominal).toBeNaN();
  });
});

it('pins read their own face, and say where they cannot', async () => {
  const plate = blockPart([60, 40, 1]);
  const scan = await scanOf(plate, {
    fault: (_, face) => [0.02, -0.07][face] ?? 0,
    keep: ([x], _, face) => face !== 1 || x < 30,
  });
  const pins: [PinKind, Vec3][] = [
    ['deviation', [10, 20, 1]],
    ['deviation', [10, 20, 0]],
    ['thickness', [10, 20, 0]],
    // The underside was scanned here, a millimetre away.
    ['deviation', [50, 20, 1]],
    ['thickness', [50, 20, 0]],
    ['deviation', [10, 20, 1.5]],
  ];
  const readings = readPins(
    plate,
    scan,
    pins.map(([kind, at], id) => ({ id, kind, at })),
  );
  expect(readings.map(({ value }) => value.toFixed(6))).toEqual([
    '-0.070000',
    '0.020000',
    '0.950000',
    'NaN',
    'NaN',
    'NaN',
  ]);
  expect(readings[4].nominal).toBeCloseTo(1, 9);
  expect(readings.map(({ normal }) => normal?.[2])).toEqual([1, -1, -1, 1, -1, undefined]);
});
