import { InputError } from '../engine/errors';
import { anglesOf } from '../engine/sensors/viewpoint';
import { planScan } from '../engine/viewpoints/plan-scan';
import { Predictor, type Prediction } from '../engine/viewpoints/predict';
import { NOTHING_IN_REACH, type ScanPlan } from '../engine/viewpoints/scan-plan';
import { scanPlanCsv, scanPlanJson } from '../engine/viewpoints/scan-plan-file';
import { checkOutputs, writeWhole } from './files';
import { percent, readPart, readProfile, rigOf } from './lab-input';
import type { LabOptions } from './lab-options';
import { fixed, print, printJson, printTable, terminalJob } from './output';

export interface ViewpointsOptions extends LabOptions {
  out?: string;
}

/** A face is named as falling short when less than this share of it is seen accurately enough. */
const WELL_SEEN = 0.95;

export async function runViewpoints(cad: string, options: ViewpointsOptions): Promise<void> {
  const { out, spacing, accuracy } = options;
  await checkOutputs(out === undefined ? [] : [out], [cad, options.plan ?? [], options.profile ?? []].flat());
  const sensor = await readProfile(options.profile, 'laser');
  const { part, faces } = await readPart(cad, options);
  const plan = await planScan(part, { sensor, rig: rigOf(options), spacing, accuracy, faces }, terminalJob);
  if (plan.viewpoints.length === 0) throw new InputError(NOTHING_IN_REACH);
  const prediction = await new Predictor(part, plan).predict(plan, terminalJob);
  const json = scanPlanJson(part, plan, prediction);
  if (out !== undefined)
    await writeWhole(
      out,
      /\.csv$/i.test(out) ? scanPlanCsv(plan, prediction) : `${JSON.stringify(json, null, 2)}\n`,
    );
  if (options.json) return printJson(json);
  if (out === undefined) printViewpoints(plan);
  printSummary(plan, prediction);
}

function printViewpoints({ viewpoints }: ScanPlan): void {
  const rows = viewpoints.map((viewpoint, i) => {
    const { position, sweep, travel, setup } = viewpoint;
    const numbers = [...position, ...Object.values(anglesOf(viewpoint)), sweep, travel];
    return [`${i + 1}`, `${setup}`, ...numbers.map((value) => (+value.toFixed(1) + 0).toFixed(1))];
  });
  const heads = ['', 'setup', 'x', 'y', 'z', 'phi', 'theta', 'psi', 'sweep', 'travel'];
  printTable([heads, ...rows], [...heads.keys()]);
  print();
}

function printSummary({ viewpoints, accuracy, faces }: ScanPlan, prediction: Prediction): void {
  const { coverage, accurate, reachable, sigma, pathLength, seconds, paths } = prediction;
  printTable([
    ['Viewpoints', `${viewpoints.length}, in ${paths.length === 1 ? 'one setup' : 'two setups'}`],
    [
      'Coverage',
      `${percent(coverage)} of the ${faces ? 'toleranced' : 'whole'} area; ${percent(reachable)} can be reached`,
    ],
    ['Accuracy', `σ ${fixed(sigma)} mm; ${percent(accurate)} of the area is within ${accuracy} mm`],
    ['Path', `${Math.round(pathLength)} mm`],
    ['Time', `${Math.round(seconds)} s`],
  ]);
  const short = prediction.faces.filter((face) => face.accurate < WELL_SEEN);
  if (short.length === 0) return;
  print('\nFaces that cannot be scanned well enough:');
  const rows = short.map((each) => [
    `${each.face}`,
    ...[each.reachable, each.coverage, each.accurate].map(percent),
  ]);
  printTable([['face', 'reachable', 'covered', 'accurate'], ...rows], [0, 1, 2, 3]);
}
