import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { builtCommand } from '../../test/command';
import { scanDeformed, type Scanning } from '../../test/deformed-parts';
import { blockPart } from '../../test/parts';
import { pointAt } from '../engine/math/vec3';

describe('minzone rebuild', { timeout: 120_000 }, () => {
  const { run, write, path } = builtCommand();
  const scan = (keep?: Scanning['keep']) => {
    const { points } = scanDeformed(blockPart([40, 30, 12], [{ x: 14, y: 14, radius: 6 }]), {
      count: 6000,
      noise: 0.005,
      keep,
    }).cloud;
    return write(
      'scan.xyz',
      Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i).join(' ')).join('\n'),
    );
  };

  it('writes a solid, and reports it as JSON', async () => {
    const { status, stdout } = await run('rebuild', scan(), '--out', 'a.step', '--out', 'a.stl', '--json');
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      format: 'minzone-rebuild',
      valid: true,
      faces: { length: 7 },
    });
    expect(readFileSync(path('a.step'), 'utf8')).toMatch(/MANIFOLD_SOLID_BREP/);
    expect(existsSync(path('a.stl'))).toBe(true);
  });

  it('ends with status 3 where the faces do not close, and lists the open edges', async () => {
    const { status, stdout, stderr } = await run(
      'rebuild',
      scan((_, normal) => normal[0] < 0.99),
      '--out',
      'b.step',
    );
    expect(status).toBe(3);
    expect(stdout).toMatch(/Open edge of face[^]*Not a closed solid/);
    expect(stderr).toMatch(/b\.step holds faces, not a closed solid/);
  });

  it.each([
    [['--out', 'a.dxf'], /names no format/],
    [['--out', 'c.step', '--face', '1=blob'], /as in 4=plane/],
    [[], /--out/],
  ])('refuses %j', async (options, message) => {
    expect(await run('rebuild', 'scan.xyz', ...options)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
