import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasReference, referencePath } from '../../../test/reference';
import { loadNodeKernel } from '../../../workers/kernel-node';
import { readCad } from '../cad/read-cad';
import { sourceOfBytes } from '../formats/file-source';
import { readGeometry } from '../formats/read';
import type { Mesh } from '../geometry/cloud';
import type { Part } from '../geometry/part';
import { measureScan } from '../inspect/measure';
import { unwatched } from '../job';
import { randomRigid, seededRandom } from '../math/random';
import { IDENTITY, moveAll } from '../math/rigid';
import { parsePlan } from '../plan/parse-plan';
import type { Settings } from '../plan/settings';
import { partFromMesh } from '../scan/part-from-mesh';
import { Evaluator } from './evaluator';

const bytesOf = (name: string) => readFileSync(referencePath(`housing/${name}`));
const cloudOf = async (name: string) =>
  (await readGeometry(sourceOfBytes(name, bytesOf(name)), {}, unwatched)).cloud;
const truthOf = (id: string): number => JSON.parse(bytesOf('truth.json').toString()).values[id];

async function inspect(part: Part, name: string, settings: Settings = {}, pose = IDENTITY) {
  const cloud = { points: moveAll(pose, (await cloudOf(name)).points) };
  const { scan } = await measureScan(part, [{ name, cloud, unitsStated: false }]);
  const plan = parsePlan(bytesOf('plan.json'), 'plan.json');
  const evaluator = new Evaluator(part, scan, settings);
  expect(plan.characteristics).toHaveLength(13);
  return plan.characteristics.map((each) => ({ ...evaluator.evaluate(plan, each), datums: each.datums }));
}

describe.skipIf(!hasReference)('the reference housing', () => {
  let housing: Part;
  beforeAll(async () => {
    housing = (await readCad(await loadNodeKernel(), bytesOf('housing.step'), 'housing.step', {}, unwatched))
      .part;
  });

  it('reads within 0.001 mm of the truth without noise or filter', async () => {
    for (const { id, value } of await inspect(housing, 'clean.ply', { filter: 'none' }))
      expect(Math.abs(value! - truthOf(id)), id).toBeLessThan(0.001);
  });

  it('reads within 0.02 mm with noise, within its U of under 0.03 mm, and alike from any pose', async () => {
    const results = await inspect(housing, 'noisy.ply');
    const moved = await inspect(housing, 'noisy.ply', {}, randomRigid(seededRandom(5), 1e4));
    results.forEach(({ id, value, uncertainty }, i) => {
      expect(Math.abs(value! - truthOf(id)), id).toBeLessThan(Math.min(0.02, uncertainty!));
      expect(uncertainty, id).toBeLessThan(0.03);
      expect(Math.abs(value! - moved[i].value!), id).toBeLessThan(1e-4);
    });
  });

  it('measures nothing that depends on a datum which the scan never saw', async () => {
    const results = await inspect(housing, 'cluttered.ply');
    for (const { id, datums, verdict, value } of results)
      if (datums) expect([verdict, value], id).toEqual(['not-measured', null]);
    expect(results[1].reason).toContain('datum A');
    expect(Math.abs(results[0].value! - truthOf('top-flatness'))).toBeLessThan(0.02);
  });

  it('takes the same plan on the STL', async () => {
    const mesh = partFromMesh((await cloudOf('housing.stl')) as Mesh);
    for (const { id, value } of await inspect(mesh, 'clean.ply', { filter: 'none' }))
      expect(Math.abs(value! - truthOf(id)), id).toBeLessThan(0.001);
  });
});
