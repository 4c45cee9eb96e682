import DxfParser from 'dxf-parser';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { viewInPlace } from '../../../test/inspection';
import { blockPart, pinPart, prismPart } from '../../../test/parts';
import { turnedPart } from '../../../test/turned-part';
import { decodeModel } from '../cad/model-file';
import { centreOf } from '../geometry/bounds';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { measureScan } from '../inspect/measure';
import { gaussian, seededRandom } from '../math/random';
import { dot, normalise, type Vec3 } from '../math/vec3';
import { Format } from '../report/format';
import { sectionDxf, sectionSvg } from '../report/review/section-files';
import { scanToCut } from './review-scan';
import { sectionOf } from './section';
import type { Outline } from './section-outline';
import { SectionFrame } from './section-plane';

const areaOf = ({ spots }: Outline) =>
  spots.reduce((sum, [u, v], i) => sum + (spots.at(i - 1)![0] * v - spots.at(i - 1)![1] * u) / 2, 0);
const cut = (part: Part, normal: Vec3, offset: number) => sectionOf(part, null, { normal, offset }).outlines;
const block = blockPart([80, 50, 20], [{ x: 22, y: 18, radius: 8 }]);

describe('the nominal outline', () => {
  it('is a rectangle round a true circle, which runs the other way', () => {
    const [outer, hole] = cut(block, [0, 0, 1], 7).sort((a, b) => a.spots.length - b.spots.length);
    expect(outer.spots.map((spot) => spot.map(Math.round).join()).sort()).toEqual([
      '0,0',
      '0,50',
      '80,0',
      '80,50',
    ]);
    expect([outer.closed, hole.closed]).toEqual([true, true]);
    for (const [u, v] of hole.spots) expect(Math.hypot(u - 22, v - 18)).toBeCloseTo(8, 8);
    expect(areaOf(hole) / areaOf(outer)).toBeCloseTo((-Math.PI * 64) / 4000, 4);
  });

  it('has its corners where the exact faces meet, and not where their triangles do', () => {
    const half = Math.sqrt(64 - 5.3 ** 2);
    const across = cut(block, [0, 1, 0], 23.3).flatMap(({ spots }) => spots.map(([u]) => u));
    const expected = [0, 22 - half, 22 + half, 80].flatMap((u) => [u, u]);
    expect(across.sort((a, b) => a - b)).toEqual(expected.map((u) => expect.closeTo(u, 8)));
  });

  it('is an ellipse on a pin that is cut aslant, and a circle on a ball', () => {
    const normal = normalise([1, 2, 4]);
    const [ellipse] = cut(pinPart(10, 40), normal, 20 * normal[2]);
    expect(Math.abs(areaOf(ellipse)) / ((Math.PI * 100) / normal[2])).toBeCloseTo(1, 3);
    const [circle] = cut(turnedPart([[0, -10], [0, 10, [0, 0]]]), normal, 6); // prettier-ignore
    for (const spot of circle.spots) expect(Math.hypot(...spot)).toBeCloseTo(8, 8);
  });

  it('is whole on a plane that lies in a face, and empty beside the part', () => {
    for (const height of [0, 20]) expect(cut(block, [0, 0, 1], height)).toHaveLength(2);
    expect(cut(block, [0, 0, 1], 20.001)).toEqual([]);
  });

  it('stays whole in the crack between two faces whose edges do not quite meet', () => {
    const prism = prismPart([[0, 0], [20, 0], [40, 0], [40, 30], [0, 30]], 10); // prettier-ignore
    const { firstTriangle, triangleCount } = prism.faces[3];
    for (const vertex of new Set(
      prism.mesh.triangles.slice(3 * firstTriangle, 3 * (firstTriangle + triangleCount)),
    ))
      prism.mesh.points[3 * vertex] += 1e-4;
    expect(cut(prism, [1, 0, 0], 20).map((outline) => [outline.closed, Math.abs(areaOf(outline))])).toEqual([
      [true, expect.closeTo(300, 6)],
    ]);
  });

  it.each(['bracket', 'blade', 'shaft'])(
    'is closed and on the exact faces of the %s, in any plane',
    (name) => {
      const { part } = decodeModel(
        readFileSync(new URL(`../../../public/samples/${name}.model`, import.meta.url)),
      )!;
      const [random, hit] = [seededRandom(3), new Hit()];
      for (let trial = 0; trial < 6; trial++) {
        const normal = normalise(
          [0, 1, 2].map((k) => (trial < 3 ? +(k === trial) : gaussian(random))) as unknown as Vec3,
        );
        const plane = { normal, offset: dot(normal, centreOf(part.bounds)) };
        const frame = new SectionFrame(plane);
        const { outlines } = sectionOf(part, null, plane);
        expect(outlines.map(({ closed }) => closed)).toContain(true);
        expect(outlines.map(({ closed }) => closed)).not.toContain(false);
        const gaps = outlines.flatMap(({ spots }) =>
          spots.map(([u, v], i) => {
            locatorOf(part).nearest(
              ...frame.pointOf([(u + spots.at(i - 1)![0]) / 2, (v + spots.at(i - 1)![1]) / 2]),
              hit,
            );
            return Math.abs(hit.distance);
          }),
        );
        expect(Math.max(...gaps)).toBeLessThan(0.001);
      }
    },
  );
});

describe('the comb', async () => {
  // The side of the pin is 0.05 oversize, and its ends are right.
  const pin = pinPart(10, 40);
  const view = viewInPlace(pin, {
    count: 5000,
    fault: (_, face) => (face === 2 ? 0.05 : 0),
    clutter: [30, 0, 20],
  });
  const scan = scanToCut(await measureScan(pin, [view]));

  it('stands on the outline, and puts the scan on the planted surface though the cut is oblique', () => {
    const normal = normalise([1, 0, 1]);
    const plane = { normal, offset: 20 * normal[2] };
    const frame = new SectionFrame(plane);
    const { teeth } = sectionOf(pin, scan, plane, 4);
    expect(teeth.length).toBeGreaterThan(300);
    for (const { root, scanned, deviation } of teeth) {
      expect(deviation).toBeCloseTo(0.05, 8);
      expect(Math.hypot(...frame.pointOf(root).slice(0, 2))).toBeCloseTo(10, 4);
      expect(Math.hypot(...frame.pointOf(scanned).slice(0, 2))).toBeCloseTo(10.05, 3);
    }
  });

  it('takes nothing from a face that ends before the plane, or lies along it', () => {
    expect(sectionOf(pin, scan, { normal: [0, 0, 1], offset: 40.5 }, 4).teeth).toEqual([]);
    const { teeth } = sectionOf(pin, scan, { normal: [0, 0, 1], offset: 39.5 }, 4);
    expect(new Set(teeth.map(({ deviation }) => deviation.toFixed(6)))).toEqual(new Set(['0.050000']));
  });

  it('is read back from DXF by another reader, at true scale, and is named in SVG', () => {
    const section = sectionOf(pin, scan, { normal: [0, 0, 1], offset: 20 });
    const { entities } = new DxfParser().parseSync(sectionDxf(section, 100))!;
    type Place = { x: number; y: number };
    const radiiOn = (layer: string) =>
      (entities as unknown as { layer: string; vertices?: Place[]; position: Place }[])
        .filter((entity) => entity.layer === layer)
        .flatMap(({ vertices, position }) => vertices ?? position)
        .map(({ x, y }) => Number(Math.hypot(x, y).toFixed(5)));
    expect(new Set(radiiOn('NOMINAL'))).toEqual(new Set([10]));
    expect(new Set(radiiOn('SCAN'))).toEqual(new Set([10.05]));
    expect(new Set(radiiOn('COMB_EXTRA'))).toEqual(new Set([10, 15]));
    expect(radiiOn('STRAYS')).toEqual([30]);

    const svg = sectionSvg(section, 100, new Format('mm'));
    expect(svg).toMatch(/^<svg xmlns=.*\+0\.0500.*Section at Z = 20 mm.*Comb ×100/);
    expect(svg).not.toMatch(/var\(|NaN|undefined/);
  });
});
