import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readText } from '../../../test/cad';
import { DEFORMED_PARTS, scanDeformed } from '../../../test/deformed-parts';
import { blockPart, prismPart } from '../../../test/parts';
import { partOf, rebuilt, typesOf } from '../../../test/rebuilding';
import { loadNodeKernel } from '../../../workers/kernel-node';
import type { Brep } from '../cad/build/brep';
import { buildBrep } from '../cad/build/solid';
import { decodeModel } from '../cad/model-file';
import { sourceOfBytes } from '../formats/file-source';
import { readGeometry } from '../formats/read';
import type { Mesh } from '../geometry/cloud';
import { unwatched } from '../job';
import { IDENTITY } from '../math/rigid';
import { cross, distance, dot, length, pointAt, type Vec3 } from '../math/vec3';
import { partFromMesh } from '../scan/part-from-mesh';
import { modelFormatOf } from './export';
import { rebuild } from './rebuild';
import { fitSection } from './section';

const NOISE = 0.01;
const IN_PLACE = { kind: 'given', scanToCad: IDENTITY } as const;
const HOLES = [
  { x: 20, y: 18, radius: 8 },
  { x: 45, y: 25, radius: 4 },
];
const block = blockPart([60, 40, 15], HOLES);
const BLOCK_VOLUME = 15 * (60 * 40 - Math.PI * (64 + 16));
const meshView = (cloud: Mesh) => ({ name: 'mesh', cloud, unitsStated: true });
const once = <T>(make: () => Promise<T>) => {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
};

describe('with CAD', { timeout: 120_000 }, () => {
  const { build, deform } = DEFORMED_PARTS[0];
  const bar = once(async () => {
    const part = await partOf(build);
    return rebuilt(scanDeformed(part, { count: 12_000, noise: NOISE, deform }), part);
  });

  it('follows a bent bar, and keeps the faces that are still primitives', async () => {
    const { report } = await bar();
    expect(report).toMatchObject({ valid: true, solids: 1, openEdges: [] });
    expect(typesOf(report.faces)).toEqual({ plane: 4, cylinder: 2, nurbs: 2 });
    expect(report.deviation.rms).toBeLessThan(1.2 * NOISE);
    expect(report.nominal!.rms).toBeGreaterThan(0.3);
    // Bending about the middle plane keeps the volume.
    expect(report.volume! / (6 * (3000 - 50 * Math.PI))).toBeCloseTo(1, 3);
  });

  it('gives a face the type that is asked for, and says that it then misses the tolerance', async () => {
    const { draft, report: before } = await bar();
    const [top, bottom] = before.faces.filter(({ type }) => type === 'nurbs').map(({ id }) => id);
    const types = { [top]: 'cylinder', [bottom]: 'plane' } as const;
    const { report } = await rebuild(await loadNodeKernel(), draft, { types }, 'bar', unwatched);
    expect(report.valid).toBe(true);
    expect(report.faces[top]).toMatchObject({ type: 'cylinder', meetsTolerance: true });
    expect(Math.abs(Math.abs((report.faces[top] as { radius: number }).radius - 600) - 3)).toBeLessThan(1);
    expect(report.faces[bottom]).toMatchObject({ type: 'plane', meetsTolerance: false });
    await expect(
      rebuild(await loadNodeKernel(), draft, { types: { 8: 'plane' } }, 'bar', unwatched),
    ).rejects.toThrow(/no face 8/);
  });

  it('closes the sample shaft, where a fitted fillet grazes its journal', async () => {
    const sample = (name: string) =>
      readFileSync(new URL(`../../../public/samples/${name}`, import.meta.url));
    const { cloud } = await readGeometry(sourceOfBytes('shaft.ply', sample('shaft.ply')), {}, unwatched);
    const { report } = await rebuilt(
      { name: 'shaft', cloud, unitsStated: true },
      decodeModel(sample('shaft.model'))!.part,
    );
    expect(report).toMatchObject({ valid: true, solids: 1 });
    expect(report.deviation.rms).toBeLessThan(2 * report.noise);
  });

  it('writes IGES and a watertight STL of the same solid', async () => {
    const [model, kernel] = [await bar(), await loadNodeKernel()];
    const iges = await modelFormatOf('a.IGES').write(kernel, model, unwatched);
    expect((await readText(iges as string)).part.faces).toHaveLength(8);
    const stl = await modelFormatOf('a.stl').write(kernel, model, unwatched);
    const { points, triangles } = (
      await readGeometry(sourceOfBytes('a.stl', stl as Uint8Array), {}, unwatched)
    ).cloud as Mesh;
    const sides = new Set<string>();
    let volume = 0;
    for (let t = 0; 3 * t < triangles.length; t++) {
      const [a, b, c] = pointAt(triangles, t);
      [
        [a, b],
        [b, c],
        [c, a],
      ].forEach((side) => sides.add(side.join()));
      volume += dot(pointAt(points, a), cross(pointAt(points, b), pointAt(points, c))) / 6;
    }
    expect([...sides].every((side) => sides.has(side.split(',').reverse().join()))).toBe(true);
    expect(volume / model.report.volume!).toBeCloseTo(1, 2);
  });

  it('fits a curve to each side of a section', async () => {
    const { part, draft, report } = await bar();
    const { curves, traces } = fitSection(
      part,
      draft.points,
      { axis: 1, at: 4 },
      draft.scales.spacing,
      report.tolerance,
    );
    expect(curves.map(({ closed }) => closed)).toEqual([false, false, false, false]);
    for (const { rms } of curves) expect(rms).toBeLessThan(1.5 * NOISE);
    const longest = traces.reduce((a, b) => (distance(b[0], b.at(-1)!) > distance(a[0], a.at(-1)!) ? b : a));
    const [first, middle, last] = [longest[0], longest[longest.length >> 1], longest.at(-1)!];
    // The sag of a chord c of a circle of radius R is c² / 8R.
    expect(Math.abs((first[2] + last[2]) / 2 - middle[2])).toBeCloseTo(distance(first, last) ** 2 / 4800, 1);
  });

  it('keeps a face that the scan missed as it is in the CAD, and marks it', async () => {
    const view = scanDeformed(block, { count: 9000, noise: NOISE, keep: (_, normal) => normal[2] > -0.5 });
    const { report } = await rebuilt(view, block);
    const missed = report.faces.filter(({ origin }) => origin === 'nominal');
    expect(report.valid).toBe(true);
    expect(missed).toMatchObject([{ ...block.faces[missed[0].id].surface, points: 0, rms: null }]);
    expect(report.warnings.join()).toMatch(/missed face \d+/);
  });

  it('closes a corner of four faces that no longer meet in a point', async () => {
    const part = await partOf((make) =>
      make.fuse(
        make.box([-20, -20, -9], [20, 20, 0]),
        make.cut(
          make.prism(
            [
              [-20, -20, 0],
              [20, -20, 0],
              [0, -20, 16],
            ],
            [0, 40, 0],
          ),
          ...[-1, 1].map((side) =>
            make.prism(
              [
                [-21, 20 * side, 0],
                [-21, 20 * side, 17],
                [-21, 0, 17],
                [-21, 0, 16],
              ],
              [42, 0, 0],
            ),
          ),
        ),
      ),
    );
    expect(part.faces).toHaveLength(9);
    const lifted = (point: Vec3): Vec3 =>
      point[2] > 1e-9 && point[0] > Math.abs(point[1]) ? [point[0], point[1], point[2] + 0.08] : point;
    const view = scanDeformed(part, { count: 12_000, noise: 0.003, deform: lifted });
    const { report } = await rebuilt(view, part);
    expect(report).toMatchObject({ valid: true, faces: { length: 9 } });
    expect(report.gap).toBeLessThan(2 * report.tolerance);
    expect(report.deviation.rms).toBeLessThan(0.006);
  });

  it('keeps the halves of a split hole on one cylinder', async () => {
    const part = await partOf((make) => {
      const halves = make.prism(
        [
          { via: [18, 10, 9], to: [24, 16, 9] },
          { via: [18, 22, 9], to: [12, 16, 9] },
        ],
        [0, 0, 12],
      );
      return make.cut(make.box([0, 0, 0], [50, 36, 14]), halves);
    });
    const moved = (point: Vec3): Vec3 =>
      point[2] > 8.9 && Math.hypot(point[0] - 18, point[1] - 16) < 6.5
        ? [point[0] + 0.2, point[1], point[2]]
        : point;
    const { report } = await rebuilt(scanDeformed(part, { count: 8000, noise: NOISE, deform: moved }), part);
    const [first, second] = report.faces.flatMap((face) =>
      face.type === 'cylinder' ? [[face.point, face.direction, face.radius]] : [],
    );
    expect(report.valid).toBe(true);
    expect(second).toEqual(first);
    expect(first[2]).toBeCloseTo(6, 2);
  });

  it('takes a coarse mesh, as from a simulation', async () => {
    const part = prismPart(
      [
        [0, 0],
        [50, 0],
        [50, 20],
        [20, 35],
        [0, 30],
      ],
      12,
    );
    const points = part.mesh.points.map((value, i) =>
      i % 3 === 0 ? value + 0.02 * part.mesh.points[i + 2] : value,
    );
    const { report } = await rebuilt(
      { ...meshView({ points, triangles: part.mesh.triangles }), alignment: IN_PLACE },
      part,
    );
    expect(typesOf(report.faces)).toEqual({ plane: 7 });
    expect(report.deviation.rms).toBeLessThan(1e-4);
    // Shearing keeps the volume.
    expect(report.volume).toBeCloseTo(12 * 1475, 1);
  });
});

describe('without CAD', { timeout: 120_000 }, () => {
  it('closes a block with holes, and snaps its faces square', async () => {
    const { report } = await rebuilt(scanDeformed(block, { count: 14_000, noise: NOISE }), null, {
      snap: true,
    });
    expect(report).toMatchObject({ valid: true, solids: 1 });
    expect(typesOf(report.faces)).toEqual({ plane: 6, cylinder: 2 });
    expect(report.volume! / BLOCK_VOLUME).toBeCloseTo(1, 3);
    const directions = report.faces.flatMap((face) => ('direction' in face ? [face.direction] : []));
    for (const a of directions)
      for (const b of directions)
        expect(Math.min(Math.abs(dot(a, b)), length(cross(a, b)))).toBeLessThan(1e-12);
  });

  it('writes the faces of a scan that cannot be closed, and says which edges are open', async () => {
    const view = scanDeformed(block, { count: 14_000, noise: NOISE, keep: (_, normal) => normal[2] > -0.5 });
    const { report, step, part } = await rebuilt(view, null);
    expect(report).toMatchObject({
      valid: false,
      solids: 0,
      volume: null,
      reason: expect.stringMatching(/6 edges are open/),
    });
    expect(step).not.toMatch(/SOLID_BREP|CLOSED_SHELL/);
    expect(part.faces).toHaveLength(7);
    const open = report.openEdges.reduce((sum, edge) => sum + edge.length, 0);
    expect(open / (200 + 2 * Math.PI * 12)).toBeCloseTo(1, 1);
  });

  const boss = once(() =>
    partOf((make) => {
      const body = make.fuse(make.box([0, 0, 0], [44, 36, 8]), make.cylinder([20, 18, 8], [20, 18, 20], 18));
      const blended = make.fillet(
        body,
        3,
        ([x, y, z]) => Math.abs(z - 8) + Math.abs(Math.hypot(x - 20, y - 18) - 9) < 1e-3,
      );
      return make.chamfer(
        make.fillet(blended, 5, ([x, , z]) => x > 43 && Math.abs(z - 4) < 1e-3),
        2.5,
        ([, , z]) => z > 19.9,
      );
    }),
  );
  const BOSS_TYPES = { plane: 7, cylinder: 3, cone: 1, torus: 1 };

  it('parts tangent fillets in a noisy cloud', async () => {
    const { report } = await rebuilt(scanDeformed(await boss(), { count: 20_000, noise: 0.005 }, 2), null);
    expect(report.valid).toBe(true);
    expect(typesOf(report.faces)).toEqual(BOSS_TYPES);
    expect(report.faces.find(({ type }) => type === 'torus')).toMatchObject({
      radius: expect.closeTo(12, 1),
      minorRadius: expect.closeTo(3, 1),
    });
  });

  it('finds the faces of a tessellation, as a nominal and as a solid', async () => {
    const { mesh } = await boss();
    const rounded = {
      triangles: mesh.triangles,
      points: mesh.points.map((value) => Number(value.toFixed(6)) + 0),
    };
    expect(typesOf(partFromMesh(rounded).faces.map(({ surface }) => surface))).toEqual(BOSS_TYPES);
    const { report } = await rebuilt(meshView(rounded), null);
    expect(report.valid).toBe(true);
    expect(report.deviation.rms).toBeLessThan(1e-4);
  });

  it('refuses a handful of points', async () => {
    await expect(rebuilt(scanDeformed(block, { count: 50, noise: 0 }), null)).rejects.toThrow(
      /too few distinct points/,
    );
  });
});

it('refuses a solid whose hole breaks through its side', { timeout: 120_000 }, async () => {
  const up: Vec3 = [0, 0, 1];
  const ring = (x: number, z: number, radius: number) =>
    ({ type: 'circle', point: [x, 0, z], direction: up, radius }) as const;
  const washer = (x: number): Brep => {
    const rings = [ring(0, 0, 10), ring(0, 5, 10), ring(x, 0, 4), ring(x, 5, 4)];
    const loops = (...uses: [number, boolean][]) => uses.map(([edge, forward]) => [{ edge, forward }]);
    return {
      vertices: rings.map(({ point, radius }) => [point[0] + radius, 0, point[2]]),
      edges: rings.map((curve, i) => ({ from: i, to: i, curve })),
      faces: [
        {
          surface: { type: 'plane', point: [0, 0, 0], direction: up },
          sense: -1,
          loops: loops([0, false], [2, true]),
        },
        {
          surface: { type: 'plane', point: [0, 0, 5], direction: up },
          sense: 1,
          loops: loops([1, true], [3, false]),
        },
        { surface: { ...rings[0], type: 'cylinder' }, sense: 1, loops: loops([0, true], [1, false]) },
        { surface: { ...rings[2], type: 'cylinder' }, sense: -1, loops: loops([2, false], [3, true]) },
      ],
      shells: [{ faces: [0, 1, 2, 3], closed: true }],
    };
  };
  const kernel = await loadNodeKernel();
  expect(await buildBrep(kernel, washer(2), 'washer', true, unwatched)).toMatchObject({
    solids: 1,
    volume: expect.closeTo(420 * Math.PI, 3),
  });
  expect(await buildBrep(kernel, washer(8), 'washer', true, unwatched)).toHaveProperty('fault');
});
