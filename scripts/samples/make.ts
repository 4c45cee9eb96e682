import { mkdirSync, writeFileSync } from 'node:fs';
import { encodeModel } from '../../src/engine/cad/model-file';
import { Modeller } from '../../src/engine/cad/modeller';
import { readCad } from '../../src/engine/cad/read-cad';
import { writeStep } from '../../src/engine/cad/write-step';
import type { Part } from '../../src/engine/geometry/part';
import { sampleSurface } from '../../src/engine/geometry/sample-surface';
import { unwatched } from '../../src/engine/job';
import { gaussian, randomRigid, sampleIndices, seededRandom } from '../../src/engine/math/random';
import { move } from '../../src/engine/math/rigid';
import { addScaled, pointAt, type Vec3 } from '../../src/engine/math/vec3';
import { Hit } from '../../src/engine/geometry/hit';
import { locatorOf } from '../../src/engine/geometry/part-locator';
import { checkPlan, writePlan } from '../../src/engine/plan/parse-plan';
import { emptyPlan, type Plan } from '../../src/engine/plan/plan';
import { loadNodeKernel } from '../../workers/kernel-node';
import { blade } from './blade';
import { bracket } from './bracket';
import { flange } from './flange';
import { LESSON_PARTS } from './lesson-parts';
import { withPmi } from './plan-as-pmi';
import { sourceOf } from './pmi-writer';
import type { Sample } from './sample';
import { shaft } from './shaft';

const FOLDER = new URL('../../public/samples/', import.meta.url);
const NOISE = 0.003;

function scanOf(sample: Sample, part: Part, seed: number): Buffer {
  const random = seededRandom(seed);
  const pose = randomRigid(random, 200);
  const { points, normals, faces } = sampleSurface(part, sample.points, random);
  const coordinates = new Float32Array(points.length);
  sampleIndices(faces.length, faces.length, random).forEach((from, i) => {
    const [point, normal] = [pointAt(points, from), pointAt(normals, from)];
    const deviation = sample.fault(point, normal) + NOISE * gaussian(random);
    coordinates.set(move(pose, addScaled(point, normal, deviation)), 3 * i);
  });
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment A simulated scan, in millimetres',
    `element vertex ${faces.length}`,
    ...['x', 'y', 'z'].map((axis) => `property float ${axis}`),
    'end_header\n',
  ];
  return Buffer.concat([Buffer.from(header.join('\n')), Buffer.from(coordinates.buffer)]);
}

/** A sample's features are given by points near their faces. */
function planOf(sample: Sample, part: Part): Plan {
  const hit = new Hit();
  const onPart = (near: Vec3): Vec3 => {
    locatorOf(part).nearest(...near, hit);
    return [Number(hit.x.toFixed(4)), Number(hit.y.toFixed(4)), Number(hit.z.toFixed(4))];
  };
  const features = Object.entries(sample.plan.features).map(([name, { at }]) => [
    name,
    { at: at.map(onPart) },
  ]);
  const plan = { ...emptyPlan(), name: sample.title, ...sample.plan, features: Object.fromEntries(features) };
  return checkPlan(plan, sample.name);
}

const kernel = await loadNodeKernel();
mkdirSync(FOLDER, { recursive: true });
const index = [];
for (const [seed, sample] of [bracket, blade, shaft, flange].entries()) {
  const { name, title, description } = sample;
  const files = {
    cad: `${name}.step`,
    model: `${name}.model`,
    scan: `${name}.ply`,
    plan: sample.planIsPmi ? undefined : `${name}.plan.json`,
  };
  const geometry = await kernel.run((oc) => writeStep(oc, sample.build(new Modeller(oc)), name));
  const source = await sourceOf(kernel, geometry);
  const plan = planOf(sample, source.part);
  const step = Buffer.from(sample.planIsPmi ? withPmi(geometry, source, plan) : geometry);
  const model = await readCad(kernel, step, files.cad, {}, unwatched);
  if (model.warnings.length) throw new Error(`${files.cad}: ${model.warnings.join(' ')}`);
  writeFileSync(new URL(files.cad, FOLDER), step);
  writeFileSync(new URL(files.model, FOLDER), encodeModel(model));
  writeFileSync(new URL(files.scan, FOLDER), scanOf(sample, model.part, seed + 1));
  if (files.plan) writeFileSync(new URL(files.plan, FOLDER), writePlan(plan));
  index.push({ name, title, description, ...files });
  console.log(`${name}: ${model.part.faces.length} faces`);
}
writeFileSync(new URL('index.json', FOLDER), `${JSON.stringify(index, null, 2)}\n`);

for (const { name, build } of LESSON_PARTS) {
  const step = Buffer.from(await kernel.run((oc) => writeStep(oc, build(new Modeller(oc)), name)));
  const model = await readCad(kernel, step, `${name}.step`, {}, unwatched);
  writeFileSync(new URL(`${name}.step`, FOLDER), step);
  writeFileSync(new URL(`${name}.model`, FOLDER), encodeModel(model));
}
