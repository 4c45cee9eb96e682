// The reference housing, inspected by its own plan.
import { readFileSync } from 'node:fs';
import { readCad } from '../src/engine/cad/read-cad';
import { sourceOfBytes } from '../src/engine/formats/file-source';
import { readGeometry } from '../src/engine/formats/read';
import type { Part } from '../src/engine/geometry/part';
import { measureScan } from '../src/engine/inspect/measure';
import { unwatched } from '../src/engine/job';
import { IDENTITY, moveAll } from '../src/engine/math/rigid';
import { parsePlan } from '../src/engine/plan/parse-plan';
import type { Settings } from '../src/engine/plan/settings';
import { Evaluator } from '../src/engine/tolerance/evaluator';
import { loadNodeKernel } from '../workers/kernel-node';
import { referencePath } from './reference';

const bytesOf = (name: string) => readFileSync(referencePath(`housing/${name}`));

export const truthOf = (id: string): number => JSON.parse(bytesOf('truth.json').toString()).values[id];

export const housingCloud = async (name: string) =>
  (await readGeometry(sourceOfBytes(name, bytesOf(name)), {}, unwatched)).cloud;

export const readHousing = async () =>
  (await readCad(await loadNodeKernel(), bytesOf('housing.step'), 'housing.step', {}, unwatched)).part;

export async function inspectHousing(part: Part, name: string, settings: Settings = {}, pose = IDENTITY) {
  const { points } = await housingCloud(name);
  // A scan in another pose is rounded as a file would round it.
  const cloud = { points: pose === IDENTITY ? points : moveAll(pose, points).map(Math.fround) };
  const { scan } = await measureScan(part, [{ name, cloud, unitsStated: false }]);
  const plan = parsePlan(bytesOf('plan.json'), 'plan.json');
  const evaluator = new Evaluator(part, scan, settings);
  return plan.characteristics.map((each) => ({ ...evaluator.evaluate(plan, each), datums: each.datums }));
}
