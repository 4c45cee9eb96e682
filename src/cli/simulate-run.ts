import { InputError } from '../engine/errors';
import { writePly } from '../engine/formats/ply-write';
import type { Cloud } from '../engine/geometry/cloud';
import { IDENTITY, invert, toRows } from '../engine/math/rigid';
import { posed, randomPose, type Acquisition } from '../engine/sensors/acquisition';
import { probe } from '../engine/sensors/cmm';
import { BRIDGE_CMM } from '../engine/sensors/cmm-profile';
import { planProbing } from '../engine/sensors/cmm-program';
import { parseFaults } from '../engine/sensors/faults-file';
import { FaultyPart } from '../engine/sensors/faulty-part';
import { scanWithLaser } from '../engine/sensors/laser';
import { motionOf } from '../engine/viewpoints/path';
import { planScan } from '../engine/viewpoints/plan-scan';
import { runnable } from '../engine/viewpoints/predict';
import { parseScanPlan } from '../engine/viewpoints/scan-plan-file';
import { checkOutputs, writeWhole } from './files';
import { readJsonText, readPart, readProfile, rigOf } from './lab-input';
import type { LabOptions } from './lab-options';
import { fixed, printJson, printTable, terminalJob, warn } from './output';

export interface SimulateOptions extends LabOptions {
  sensor: 'laser' | 'cmm';
  out: string;
  viewpoints?: string;
  seed: number;
  faults?: string;
  randomPose?: boolean;
  strays?: number;
}

type Taken = Acquisition & { seconds: number };

const LINES_AT_ONCE = 10_000;

export async function runSimulate(cad: string, options: SimulateOptions): Promise<void> {
  const { sensor, out, seed, faults } = options;
  refuseIdleOptions(options);
  const ending = /\.(ply|xyz|txt|asc|csv)$/i.exec(out)?.[1].toLowerCase();
  if (!ending && /\.\w+$/.test(out))
    throw new InputError(
      `${out} cannot be written: a scan's name must end in .ply, .xyz, .txt, .asc or .csv.`,
    );
  await checkOutputs(
    [out],
    [cad, options.viewpoints, options.plan, options.profile, faults].flatMap((path) => path ?? []),
  );
  const planted = faults === undefined ? [] : parseFaults(await readJsonText(faults), faults);
  const { part, faces } = await readPart(cad, options);
  const made = new FaultyPart(part, planted);
  const { cloud, meanDistance, seconds } = await (sensor === 'cmm' ? touch : scan)(made, faces, options);
  const points = cloud.variances.length;
  if (points === 0) {
    const advice = options.viewpoints
      ? `Check that ${options.viewpoints} is for this part.`
      : 'Check the workspace, the sensor and the units of the model.';
    throw new InputError(`The sensor took no point of ${cad}. ${advice}`);
  }

  const cadToScan = options.randomPose ? randomPose(part, seed) : IDENTITY;
  const placed = options.randomPose ? posed(cloud, cadToScan) : cloud;
  const comment = `simulated by Minzone: ${sensor}, seed ${seed}`;
  await writeWhole(
    out,
    !ending || ending === 'ply' ? writePly(placed, { comment }) : linesOf(placed, ending === 'csv'),
  );
  if (options.json)
    return printJson({
      scan: out,
      sensor,
      seed,
      points,
      meanDistance,
      seconds,
      scanToCad: toRows(invert(cadToScan)).map((entry) => entry + 0),
    });
  printTable([
    ['Points', `${points}, in ${out}`],
    ['Mean distance', `${fixed(meanDistance)} mm from the true surface`],
    ['Time', `${Math.round(seconds)} s on the machine`],
  ]);
}

/** An option that would change nothing is more likely a slip than a wish. */
function refuseIdleOptions(options: SimulateOptions): void {
  const given = (...names: (keyof SimulateOptions)[]): string | undefined =>
    names.find((name) => options[name] !== undefined);
  const forLaser = options.sensor === 'cmm' && given('viewpoints', 'spacing', 'accuracy', 'strays');
  if (forLaser)
    throw new InputError(
      `--${forLaser} is for the laser scanner. The CMM lays its own pattern on each feature.`,
    );
  const forPlanning = options.viewpoints !== undefined && given('toleranced', 'plan', 'accuracy', 'setups');
  if (forPlanning)
    throw new InputError(
      `--${forPlanning} is for planning, and --viewpoints gives a finished plan. Leave one out.`,
    );
}

async function scan(made: FaultyPart, faces: number[] | null, options: SimulateOptions): Promise<Taken> {
  const { viewpoints: path, spacing, accuracy, seed, strays } = options;
  if (path !== undefined && /\.csv$/i.test(path))
    throw new InputError(
      `${path} is a list of stops for a machine, without its sensor. Give the plan as JSON.`,
    );
  const sensor = await readProfile(options.profile, 'laser');
  const stored = path === undefined ? undefined : parseScanPlan(await readJsonText(path), path, made.part);
  const plan = stored
    ? {
        ...stored,
        sensor: sensor ?? stored.sensor,
        spacing: spacing ?? stored.spacing,
        rig: rigOf(options, stored.rig),
      }
    : await planScan(made.part, { sensor, rig: rigOf(options), spacing, accuracy, faces }, terminalJob);
  const motion = motionOf(made.part, plan);
  if (motion.blocked.length > 0) {
    const numbers = motion.blocked.slice(0, 10).map((i) => i + 1);
    warn(
      `Left out ${motion.blocked.length} of the viewpoints (${numbers.join(', ')}${motion.blocked.length > 10 ? ', …' : ''}): the head would collide there, or leave the workspace.`,
    );
  }
  return {
    ...(await scanWithLaser(made, runnable(plan, motion), { seed, strays }, terminalJob)),
    seconds: motion.seconds,
  };
}

async function touch(made: FaultyPart, faces: number[] | null, options: SimulateOptions): Promise<Taken> {
  const sensor = (await readProfile(options.profile, 'cmm')) ?? BRIDGE_CMM;
  const program = await planProbing(made.part, sensor, rigOf(options), faces ?? undefined, terminalJob);
  if (program.unreachable.length > 0)
    warn(`The probe cannot reach ${program.unreachable.length} of its patterns' points.`);
  return { ...probe(made, program, options.seed), seconds: program.seconds };
}

async function* linesOf({ points }: Cloud, isCsv: boolean): AsyncGenerator<string> {
  if (isCsv) yield 'x,y,z\n';
  for (let from = 0; from < points.length; from += 3 * LINES_AT_ONCE) {
    const values = Array.from(points.subarray(from, from + 3 * LINES_AT_ONCE), (value) => value.toFixed(7));
    yield values.map((value, i) => value + (i % 3 === 2 ? '\n' : isCsv ? ',' : ' ')).join('');
  }
}
