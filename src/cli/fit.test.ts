import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { PLAIN, pointsOn } from '../../test/shape-points';
import { seededRandom } from '../engine/math/random';
import { fitFile } from './fit-run';

const folder = mkdtempSync(join(tmpdir(), 'minzone-fit-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(text: string) {
  const file = join(folder, 'points.txt');
  writeFileSync(file, text);
  return file;
}

describe('minzone fit', () => {
  it('takes two columns as a profile, and counts contacts as the file does', async () => {
    const file = fileOf('0 0\nnan nan\n5 0.01\n10 0.03\n20 0\n');
    const report = await fitFile({ shape: 'line', file, method: 'min-zone' });
    expect(report.form).toBeCloseTo(0.03, 12);
    expect(report.contacts).toEqual([0, 3, 4]);
    expect(report.point[1]).toBeCloseTo(0.015, 12);
  });

  it("gives a cone's half-angle in degrees, and its direction towards the wider end", async () => {
    const points = pointsOn('cone', { ...PLAIN, noise: 0, halfAngle: Math.PI / 6 }, seededRandom(1));
    const text = Array.from(points, (value, i) => (i % 3 === 2 ? `${-value}\n` : `${value} `)).join('');
    const report = await fitFile({ shape: 'cone', file: fileOf(text), method: 'least-squares' });
    expect(report.halfAngle).toBeCloseTo(30, 9);
    expect(report.direction?.[2]).toBeCloseTo(-1, 12);
    expect(report.radius).toBeCloseTo(20 - report.point[2] * Math.tan(Math.PI / 6), 9);
  });

  it('names the file when its points cannot fix the shape', async () => {
    const file = fileOf('0 0 0\n1 1 1\n2 2 2\n3 3 3\n');
    await expect(fitFile({ shape: 'plane', file, method: 'min-zone' })).rejects.toThrow(
      /points.txt: .*one line/,
    );
  });

  it('refuses methods that do not go together', async () => {
    await expect(fitFile({ shape: 'plane', file: '', method: 'inscribed' })).rejects.toThrow(
      /no inscribed plane/,
    );
    await expect(fitFile({ shape: 'plane', file: '', method: 'min-zone', robust: true })).rejects.toThrow(
      /--robust/,
    );
  });
});
