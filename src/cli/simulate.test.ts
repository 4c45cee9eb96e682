import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { builtCommand } from '../../test/command';
import { asciiStlOf } from '../../test/geometry-files';
import { AT, blockPlan } from '../../test/lab-parts';
import { prismPart } from '../../test/parts';
import { pointAt } from '../engine/math/vec3';
import { writeFaults } from '../engine/sensors/faults-file';

const { run, write, path } = builtCommand();

// prettier-ignore
const { points, triangles } = prismPart([[0, 0], [80, 0], [80, 20], [30, 50], [0, 50]], 20).mesh;
const stl = asciiStlOf(
  Array.from({ length: triangles.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => [...pointAt(points, triangles[3 * t + k])]),
  ),
);
const json = async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout);

describe('minzone viewpoints and simulate', () => {
  it('plan a scan, acquire it with a fault, and leave the fault for inspect to find', async () => {
    const part = write('part.stl', stl);
    const plan = await json('viewpoints', part, '--out', 'v.json', '--spacing', '1');
    expect(JSON.parse(readFileSync(path('v.json'), 'utf8'))).toEqual(plan);
    expect(plan).toMatchObject({ format: 'minzone-viewpoints', version: 1, coverage: expect.closeTo(1, 2) });
    expect(plan.viewpoints).toHaveLength(7);
    expect(plan.pathLength).toBeGreaterThan(1000);

    const faults = write('faults.json', writeFaults([{ kind: 'tilt', at: AT.top, amount: 0.2 }]));
    const tolerances = write(
      'plan.json',
      JSON.stringify(blockPlan({ type: 'parallelism', feature: 'top', tolerance: 0.1, datums: ['A'] })),
    );
    for (const sensor of [['laser', '--viewpoints', 'v.json'], ['cmm']]) {
      await run(
        'simulate',
        part,
        '--sensor',
        ...sensor,
        '--faults',
        faults,
        '--random-pose',
        '--seed',
        '7',
        '--out',
        'scan.ply',
      );
      const [{ characteristics }] = (await json('inspect', part, 'scan.ply', '--plan', tolerances)).parts;
      expect(characteristics[0].verdict).toBe('fail');
      expect(Math.abs(characteristics[0].value - 0.2)).toBeLessThan(characteristics[0].uncertainty + 0.01);
    }
  });

  it("write text in the model's coordinates, and refuse what makes no sense", async () => {
    const part = write('part.stl', stl);
    const { points: count } = await json('simulate', part, '--sensor', 'cmm', '--out', 'scan.xyz');
    const rows = readFileSync(path('scan.xyz'), 'utf8').trim().split('\n');
    expect(rows).toHaveLength(count);
    expect(Math.max(...rows.map((row) => +row.split(' ')[2]))).toBeCloseTo(20, 2);

    const far = {
      format: 'minzone-viewpoints',
      version: 1,
      viewpoints: [{ position: [0, 0, 900], direction: [0, 0, -1] }],
    };
    const refusals: [string[], RegExp][] = [
      [['--viewpoints', write('far.json', JSON.stringify(far)), '--out', 'a.ply'], /took no point.*far.json/],
      [['--sensor', 'cmm', '--spacing', '1', '--out', 'a.ply'], /--spacing is for the laser/],
      [['--out', 'a.step'], /must end in .ply/],
    ];
    for (const [options, cause] of refusals)
      expect(await run('simulate', part, ...options)).toEqual({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(cause),
      });
  });
});
