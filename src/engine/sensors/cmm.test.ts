import { describe, expect, it } from 'vitest';
import { probeClearance } from '../../../test/lab-oracles';
import { AT, block, pointsOf, sampleModel } from '../../../test/lab-parts';
import { summarise } from '../math/statistics';
import { distance } from '../math/vec3';
import { faceAt } from '../plan/feature';
import { probe } from './cmm';
import { BRIDGE_CMM, type CmmProfile } from './cmm-profile';
import { planProbing } from './cmm-program';
import { FaultyPart } from './faulty-part';
import { DEFAULT_RIG } from './rig';

const EXACT = { ...BRIDGE_CMM, errorA: 1e-9, errorK: 1e12 };
const [top, base, bore] = [AT.top, AT.base, AT.bore].map((at) => faceAt(block, at, ''));
const hole = faceAt(block, [64, 33, 10], '');
const planned = (faces?: number[], sensor: CmmProfile = EXACT, rig = DEFAULT_RIG) =>
  planProbing(block, sensor, rig, faces);

describe('the CMM', () => {
  it('takes the stylus radius off, or leaves it on', async () => {
    const radii = async (compensate: boolean) =>
      pointsOf(probe(new FaultyPart(block), await planned([bore], { ...EXACT, compensate })).cloud).map(
        ([x, y]) => Math.hypot(x - 22, y - 20),
      );
    expect(await radii(true)).toEqual(Array(36).fill(expect.closeTo(12, 8)));
    expect(await radii(false)).toEqual(Array(36).fill(expect.closeTo(10.5, 8)));
  });

  it('rides over a valley that is too narrow for its ball', async () => {
    const program = await planned([top]);
    const depth = (radius: number) =>
      20 -
      probe(
        new FaultyPart(block, [{ kind: 'dent', at: program.touches[0].point, amount: 0.3, radius }]),
        program,
      ).cloud.points[2];
    expect(depth(8)).toBeCloseTo(0.3, 6);
    // It rests near the rim of a narrow one.
    expect(depth(0.3)).toBeCloseTo(1.5 - Math.sqrt(1.5 ** 2 - 0.3 ** 2), 2);
  });

  it('errs in a length by up to A + L/K, and by more the longer it is', async () => {
    const sensor = { ...BRIDGE_CMM, errorA: 2, errorK: 20 };
    const program = await planned(undefined, sensor);
    const errors = Array.from({ length: 20 }, (_, seed) =>
      pointsOf(probe(new FaultyPart(block), program, seed).cloud),
    ).flatMap((points) =>
      points.map((point, i) => {
        const other = (37 * i + 11) % points.length;
        const length = distance(program.touches[i].point, program.touches[other].point);
        return { length, error: 1000 * Math.abs(distance(point, points[other]) - length) };
      }),
    );
    const shares = errors.map(({ length, error }) => error / (2 + length / 20));
    expect(shares.filter((share) => share > 1).length / shares.length).toBeLessThan(0.003);
    expect(summarise(shares).max).toBeGreaterThan(0.7);
    const rmsOver = (from: number, to: number) =>
      summarise(errors.filter(({ length }) => length > from && length < to).map(({ error }) => error)).rms;
    expect(rmsOver(60, 100)).toBeGreaterThan(2 * rmsOver(0, 20));
  });

  it('does not reach what its ball, its stylus or its setups cannot', async () => {
    const touched = async (...given: Parameters<typeof planned>) => (await planned(...given)).touches;
    expect(await touched([hole])).toHaveLength(36);
    expect(await touched([hole], { ...EXACT, stylusRadius: 4.1 })).toEqual([]);
    const short = await touched([hole], { ...EXACT, stylusLength: 6 });
    expect([...new Set(short.map(({ point, setup }) => `${point[2].toFixed(0)} ${setup}`))]).toEqual([
      '18 0',
      '2 1',
    ]);
    expect(await touched([base], EXACT, { ...DEFAULT_RIG, setups: 1, clearance: 0 })).toEqual([]);
  });

  it('touches nothing on its way, by a check against the mesh', async () => {
    const part = sampleModel('bracket');
    const program = await planProbing(part, { ...BRIDGE_CMM, pointsPerFeature: 10 }, DEFAULT_RIG);
    expect(program.touches.length).toBeGreaterThan(300);
    expect(probeClearance(part, program)).toBeGreaterThan(0);
  });

  it('takes the time of its touches and its moves', async () => {
    const { touches, pathLength, seconds } = await planned([top]);
    expect(pathLength).toBeGreaterThan(400 + 6 * touches.length);
    expect(seconds).toBeCloseTo(1.5 * touches.length + pathLength / 200, 6);
  });
});
