import { beforeAll, describe, expect, it } from 'vitest';
import { housingCloud, inspectHousing, readHousing, truthOf } from '../../../test/housing';
import { hasReference } from '../../../test/reference';
import type { Mesh } from '../geometry/cloud';
import type { Part } from '../geometry/part';
import { randomRigid, seededRandom } from '../math/random';
import { partFromMesh } from '../scan/part-from-mesh';

describe.skipIf(!hasReference)('the reference housing', () => {
  let housing: Part;
  beforeAll(async () => {
    housing = await readHousing();
  });

  it('reads within 0.001 mm of the truth without noise or filter', async () => {
    const results = await inspectHousing(housing, 'clean.ply', { filter: 'none' });
    expect(results).toHaveLength(13);
    for (const { id, value } of results) expect(Math.abs(value! - truthOf(id)), id).toBeLessThan(0.001);
  });

  it('reads within 0.02 mm with noise, within its U of under 0.03 mm, and alike from any pose', async () => {
    const results = await inspectHousing(housing, 'noisy.ply');
    const moved = await inspectHousing(housing, 'noisy.ply', {}, randomRigid(seededRandom(5), 300));
    results.forEach(({ id, value, uncertainty }, i) => {
      expect(Math.abs(value! - truthOf(id)), id).toBeLessThan(Math.min(0.02, uncertainty!));
      expect(uncertainty, id).toBeLessThan(0.03);
      expect(Math.abs(value! - moved[i].value!), id).toBeLessThan(1e-4);
    });
  });

  it('measures nothing that depends on a datum which the scan never saw', async () => {
    const results = await inspectHousing(housing, 'cluttered.ply');
    for (const { id, datums, verdict, value } of results)
      if (datums) expect([verdict, value], id).toEqual(['not-measured', null]);
    expect(results[1].reason).toContain('datum A');
    expect(Math.abs(results[0].value! - truthOf('top-flatness'))).toBeLessThan(0.02);
  });

  it('takes the same plan on the STL', async () => {
    const mesh = partFromMesh((await housingCloud('housing.stl')) as Mesh);
    for (const { id, value } of await inspectHousing(mesh, 'clean.ply', { filter: 'none' })) {
      expect(Math.abs(value! - truthOf(id)), id).toBeLessThan(0.001);
    }
  });
});
