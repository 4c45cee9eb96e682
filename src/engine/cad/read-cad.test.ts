import { describe, expect, it } from 'vitest';
import {
  areaOf,
  countTypes,
  expectSound,
  igesOf,
  readText,
  stepOf,
  volumeOf,
  type Build,
} from '../../../test/cad';
import { Hit } from '../geometry/hit';
import { BOUNDARY_STRIDE, type Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { pointAt, type Vec3 } from '../math/vec3';
import { pointOn, type Cubic } from './cubic';
import type { Occt } from './kernel';
import type { Shape } from './modeller';
import { subShapes } from './shape-tree';

const { PI, SQRT2 } = Math;
const Z: Vec3 = [0, 0, 1];
const ORIGIN: Vec3 = [0, 0, 0];

function depthAt(part: Part, point: Vec3): number {
  const hit = new Hit();
  locatorOf(part).nearest(...point, hit);
  return hit.distance;
}

function compound(oc: Occt, shapes: Shape[]): Shape {
  const [builder, all] = [new oc.BRep_Builder(), new oc.TopoDS_Compound()];
  builder.MakeCompound(all);
  for (const shape of shapes) builder.Add(all, shape);
  return all;
}

/** A cylinder of radius 10, a quarter torus, a cone and a spherical cap, about z. */
const turned: Build = (make) =>
  make.revolve(
    [
      ORIGIN,
      [10, 0, 0],
      [10, 0, 20],
      { via: [8 + SQRT2, 0, 20 + SQRT2], to: [8, 0, 22] },
      [4, 0, 25],
      { via: [2 * SQRT2, 0, 25 + 2 * SQRT2], to: [0, 0, 29] },
    ],
    ORIGIN,
    Z,
  );
const TURNED_AREA = 100 * PI + 400 * PI + (16 * PI * PI + 8 * PI) + 60 * PI + 32 * PI;
const asNurbs =
  (build: Build): Build =>
  (make, oc) =>
    new oc.BRepBuilderAPI_NurbsConvert_2(build(make, oc), true).Shape();
const block: Build = (make) =>
  make.cut(make.box(ORIGIN, [40, 30, 10]), make.cylinder([12, 15, -1], [12, 15, 11], 10));

describe('surfaces', () => {
  it.each([
    ['STEP', () => stepOf(turned)],
    ['IGES', () => igesOf(turned)],
    ['IGES in inches', () => igesOf(turned, 'IN')],
    ['STEP of NURBS', () => stepOf(asNurbs(turned))],
  ])('finds every primitive of a turned part in %s', async (_, write) => {
    const { part, warnings } = await readText(await write());
    expect(warnings).toEqual([]);
    expect(countTypes(part)).toEqual({ plane: 1, cylinder: 1, torus: 1, cone: 1, sphere: 1 });
    expect(areaOf(part)).toBeCloseTo(TURNED_AREA, 2);
    expectSound(part);
    expect(depthAt(part, [0, 10.5, 7])).toBeCloseTo(0.5, 5);
    expect(depthAt(part, [-8 - 0.6, 0, 20 + 0.8])).toBeCloseTo(-1, 5);
    expect(depthAt(part, [0, 6 + 0.3, 23.5 + 0.4])).toBeCloseTo(0.5, 5);
    expect(depthAt(part, [0, 0, 30])).toBeCloseTo(1, 5);
    // Seams and poles are not boundary: every segment lies on one of the four circles.
    for (const { boundary } of part.faces) {
      for (let at = 0; at < boundary.length; at += BOUNDARY_STRIDE)
        expect(boundary[at + 2]).toBeCloseTo(boundary[at + 11], 5);
    }
    [10, 10, 29].forEach((value, axis) => expect(part.bounds.max[axis]).toBeCloseTo(value, 2));
  });

  it('leaves as NURBS a plane with a bump of half a micrometre', async () => {
    const step = await stepOf((_, oc) => {
      const poles = new oc.TColgp_Array2OfPnt_2(1, 30, 1, 2);
      const [knots, ends] = [new oc.TColStd_Array1OfReal_2(1, 29), new oc.TColStd_Array1OfReal_2(1, 2)];
      const [counts, twos] = [
        new oc.TColStd_Array1OfInteger_2(1, 29),
        new oc.TColStd_Array1OfInteger_2(1, 2),
      ];
      for (let i = 1; i <= 30; i++) {
        for (const j of [1, 2]) poles.SetValue(i, j, new oc.gp_Pnt_3(i, 10 * j, i === 5 ? 5e-4 : 0));
        if (i < 30) knots.SetValue(i, i);
        if (i < 30) counts.SetValue(i, i % 28 === 1 ? 3 : 1);
        if (i < 3) ends.SetValue(i, i);
        if (i < 3) twos.SetValue(i, 2);
      }
      const spline = new oc.Geom_BSplineSurface_1(poles, knots, ends, counts, twos, 2, 1, false, false);
      return new oc.BRepBuilderAPI_MakeFace_8(new oc.Handle_Geom_Surface_2(spline), 1e-7).Face();
    });
    const { part, warnings } = await readText(step);
    expect(countTypes(part)).toEqual({ nurbs: 1 });
    expect(warnings).toEqual([expect.stringMatching(/surface is open/)]);
  });

  // The parabola from (10, 0) to (10, 20), whose vertex is at (15, 10).
  const bulge = [ORIGIN, [10, 0, 0], { controls: [[20, 0, 10]], to: [10, 0, 20] }, [0, 0, 20]] as const;

  it.each([
    ['revolution', (make) => make.revolve(bulge, ORIGIN, Z), [-9.6, 12.8, 10], (20 * PI * 1620) / 9],
    ['extrusion', (make) => make.prism(bulge, [0, 8, 0]), [16, 3, 10], 8 * (200 + 200 / 3)],
  ] as [string, Build, Vec3, number][])(
    'turns a surface of %s into exact NURBS',
    async (_, build, outside, volume) => {
      for (const write of [stepOf, igesOf]) {
        const { part, warnings } = await readText(await write(build));
        expect(warnings).toEqual([]);
        expect(countTypes(part).nurbs).toBe(1);
        expectSound(part);
        expect(depthAt(part, outside)).toBeCloseTo(1, 6);
        expect(volumeOf(part) / volume).toBeCloseTo(1, 1);
      }
    },
  );

  it('follows an offset surface', async () => {
    const step = await stepOf((make, oc) => {
      const curved = subShapes(oc, make.prism(bulge, [0, 8, 0]), 'FACE').map((face) =>
        oc.TopoDS.Face_1(face),
      );
      const patch = curved.map((face) => new oc.BRepAdaptor_Surface_2(face, true));
      const i = patch.findIndex((each) => each.GetType() !== oc.GeomAbs_SurfaceType.GeomAbs_Plane);
      const offset = new oc.Handle_Geom_Surface_2(
        new oc.Geom_OffsetSurface(oc.BRep_Tool.Surface_2(curved[i]), 2, false),
      );
      return new oc.BRepBuilderAPI_MakeFace_14(
        offset,
        0,
        1,
        patch[i].FirstVParameter(),
        patch[i].LastVParameter(),
        1e-7,
      ).Face();
    });
    expect(step).toContain('OFFSET_SURFACE');
    const { part } = await readText(step);
    expectSound(part);
    expect(Math.abs(depthAt(part, [15, 4, 10]))).toBeCloseTo(2, 5);
  });

  it('takes the inner sheet of a self-crossing torus', async () => {
    const lemon: Build = (make) =>
      make.revolve([[0, 0, -3], [1, 0, -3], { via: [2, 0, 0], to: [1, 0, 3] }, [0, 0, 3]], ORIGIN, Z);
    for (const write of [stepOf, igesOf]) {
      const { part } = await readText(await write(lemon));
      expect(part.faces.find(({ surface }) => surface.type !== 'plane')?.surface).toMatchObject({
        type: 'torus',
        radius: expect.closeTo(-3, 5),
        minorRadius: expect.closeTo(5, 5),
      });
      expect(depthAt(part, [0, 2.5, 0])).toBeCloseTo(0.5, 5);
    }
  });

  it('gives a whole sphere and a whole torus no boundary', async () => {
    const both: Build = (_, oc) =>
      compound(oc, [
        new oc.BRepPrimAPI_MakeSphere_1(5).Shape(),
        new oc.BRepPrimAPI_MakeTorus_1(20, 3).Shape(),
      ]);
    for (const write of [stepOf, igesOf]) {
      const { part, warnings } = await readText(await write(both));
      expect(warnings).toEqual([]);
      expect(part.faces.map(({ boundary, sense }) => [boundary.length, sense])).toEqual([
        [0, 1],
        [0, 1],
      ]);
      expect(areaOf(part)).toBeCloseTo(100 * PI + 240 * PI * PI, 3);
    }
  });
});

describe('boundaries', () => {
  it('are one segment for a line, and within 2 nanometres of a circle', async () => {
    const { part } = await readText(await stepOf(block));
    const sides = part.faces.filter(({ area }) => Math.abs(area - 300) < 1e-6 || Math.abs(area - 400) < 1e-6);
    expect(
      sides.map(({ boundary, neighbours }) => [boundary.length / BOUNDARY_STRIDE, neighbours.length]),
    ).toEqual(Array(4).fill([4, 4]));
    const { boundary, sense } = part.faces.find(({ surface }) => surface.type === 'cylinder')!;
    expect(sense).toBe(-1);
    expect(boundary.length / BOUNDARY_STRIDE).toBeLessThanOrEqual(128);
    for (let at = 0; at < boundary.length; at += BOUNDARY_STRIDE) {
      const cubic = [0, 1, 2, 3].map((k) => pointAt(boundary, at / 3 + k)) as unknown as Cubic;
      for (const t of [0.15, 0.5, 0.8]) {
        const [x, y] = pointOn(cubic, t);
        expect(Math.abs(Math.hypot(x - 12, y - 15) - 5)).toBeLessThan(2e-6);
      }
    }
  });
});

describe('sides', () => {
  const VOLUME = 12000 - 250 * PI;
  const scrambled = (oc: Occt, shape: Shape): Shape[] =>
    subShapes(oc, shape, 'FACE').map((face, i) => (i % 3 ? face.Reversed() : face));

  it.each([stepOf, igesOf])('turns loose faces outward, and finds their neighbours (%#)', async (write) => {
    const { part, warnings } = await readText(
      await write((make, oc) => compound(oc, scrambled(oc, block(make, oc)))),
    );
    expect(warnings).toEqual([]);
    expectSound(part);
    expect(volumeOf(part) / VOLUME).toBeCloseTo(1, 2);
    expect(part.faces.map(({ neighbours }) => neighbours.length).sort()).toEqual([2, 4, 4, 4, 4, 5, 5]);
  });

  it.each([stepOf, igesOf])('turns a void inward (%#)', async (write) => {
    const { part } = await readText(
      await write((make) => make.cut(make.box(ORIGIN, [9, 9, 9]), make.box([2, 2, 2], [6, 6, 6]))),
    );
    expect(volumeOf(part)).toBeCloseTo(729 - 64, 6);
    expect(depthAt(part, [3, 4, 4])).toBeCloseTo(1, 9);
  });

  it('turns a box without its lid outward', async () => {
    const { part } = await readText(
      await igesOf((make, oc) => compound(oc, scrambled(oc, make.box(ORIGIN, [9, 9, 9])).slice(0, 5))),
    );
    for (const point of [
      [-1, 4, 4],
      [10, 4, 4],
      [4, -1, 4],
      [4, 10, 4],
      [4, 4, -1],
    ] as Vec3[]) {
      expect(depthAt(part, point)).toBeCloseTo(1, 9);
    }
  });

  it('keeps a patch that lies on a solid out of the measuring', async () => {
    const { part, warnings } = await readText(
      await stepOf((make, oc) =>
        compound(oc, [
          block(make, oc),
          make.face([
            [25, 5, 10],
            [25, 9, 10],
            [35, 9, 10],
          ]),
        ]),
      ),
    );
    expect(part.faces.map(({ triangleCount }) => triangleCount > 0)).toEqual([...Array(7).fill(true), false]);
    expect(warnings).toEqual([expect.stringMatching(/^Face 7 .* outline/)]);
    expect(depthAt(part, [27, 8, 10.1])).toBeCloseTo(0.1, 9);
  });
});

describe('assemblies', () => {
  it.each([stepOf, igesOf])('places each instance (%#)', async (write) => {
    const { part } = await readText(
      await write((make, oc) => {
        const [one, turn] = [block(make, oc), new oc.gp_Trsf_1()];
        turn.SetValues(0, -1, 0, 100, 1, 0, 0, 0, 0, 0, 1, 5);
        return compound(oc, [one, one.Moved(new oc.TopLoc_Location_2(turn), false)]);
      }),
    );
    expect(part.faces).toHaveLength(14);
    expectSound(part);
    expect(depthAt(part, [85, 12 + 4, 10])).toBeCloseTo(1, 6);
    expect(part.faces.every(({ neighbours }, id) => neighbours.every((other) => other < 7 === id < 7))).toBe(
      true,
    );
  });
});

describe('units', () => {
  it('converts the file’s unit, or takes the one that it is told', async () => {
    const millimetres = await stepOf(block);
    const metres = millimetres.replace('SI_UNIT(.MILLI.,.METRE.)', 'SI_UNIT($,.METRE.)');
    const cases = [
      [await readText(millimetres), 'mm', 40],
      [await readText(metres), 'm', 40_000],
      [await readText(metres, { units: 'mm' }), 'mm', 40],
      [await readText(millimetres, { units: 'in' }), 'in', 40 * 25.4],
      [await readText(await igesOf(block, 'IN')), 'in', 40],
      [await readText(await igesOf(block, 'FT')), null, 40],
      [await readText(await igesOf(block, 'IN'), { units: 'mm' }), 'mm', 40 / 25.4],
    ] as const;
    for (const [{ part, fileUnit }, unit, size] of cases) {
      expect(fileUnit).toBe(unit);
      expect(part.bounds.max[0] / size).toBeCloseTo(1, 7);
      expect(areaOf(part) / (size / 40) ** 2).toBeCloseTo(3800 + 50 * PI, 2);
      expect(
        part.faces.find(({ sense, surface }) => sense < 0 && surface.type === 'cylinder')?.surface,
      ).toMatchObject({
        radius: expect.closeTo(size / 8, 5),
      });
    }
  });
});
