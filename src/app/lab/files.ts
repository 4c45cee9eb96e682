import { writeFaults } from '../../engine/sensors/faults-file';
import { writeSensor } from '../../engine/sensors/profile-file';
import type { LengthUnit } from '../../engine/units';
import { inputOf } from '../inspect/open-files';
import { loadSampleFiles, type Sample } from '../inspect/samples';
import { edit as editInspection, useInspection } from '../inspect/store';
import { NO_WORK } from '../inspect/work';
import { saveFile, withoutEnding } from '../shell/files';
import { clearProblem } from '../shell/notices';
import { scanAndInspect } from './actions';
import { useDisplay } from './display';
import type { Experiment, Method } from './experiment';
import { laboratory, runTask } from './link';
import { inTurn } from './results';
import { edit, madeNow } from './store';
import type { Offered } from './worker/opening';

/** Random, so that it cannot be that of a file in a restored project. */
const freshId = (): number => crypto.getRandomValues(new Uint32Array(1))[0];

const fileName = (ending: string): string => `${withoutEnding(madeNow().nominal!.name)}.${ending}`;

/** Opens all of the files, or none. `amend` may add to what they change. */
function open(
  label: string,
  offer: () => Offered[] | Promise<Offered[]>,
  amend?: (made: Experiment, task: number) => Partial<Experiment> | Promise<Partial<Experiment>>,
): Promise<boolean> {
  clearProblem();
  return inTurn(async () => {
    const change = await runTask(label, async (task) => {
      const files = (await offer()).map((file) => ({ ...file, id: freshId() }));
      const opened = await laboratory.open(madeNow(), files, task);
      return { ...opened, ...(await amend?.({ ...madeNow(), ...opened }, task)) };
    });
    edit(label, change);
    const look = change.viewpoints
      ? ({ method: 'planned', view: 'path' } as const)
      : change.faults && ({ view: 'faults' } as const);
    useDisplay.setState({ selection: null, ...look });
  });
}

export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  void open(`opening ${files.map(({ name }) => name).join(', ')}`, () =>
    files.map((file) => ({ id: 0, name: file.name, content: file, options: {} })),
  );
}

/** With faults planted, planned, scanned and inspected. */
export async function openSample(sample: Sample): Promise<void> {
  const withFaults = async (made: Experiment, task: number): Promise<Partial<Experiment>> => ({
    faults: await laboratory.exampleFaults(made, task),
  });
  if (
    await open(`opening ${sample.title}`, () => loadSampleFiles({ ...sample, scan: undefined }), withFaults)
  )
    scanAndInspect();
}

export function readInUnits(units: LengthUnit | undefined): void {
  const nominal = madeNow().nominal!;
  void open(`changing the unit of ${nominal.name}`, () => [{ ...nominal, options: { units } }]);
}

const BYTES_AT_ONCE = 2 ** 22;

/** One file is two objects once it has been opened in two workspaces, or restored. */
async function haveSameBytes(a: Blob, b: Blob): Promise<boolean> {
  if (a === b || a.size !== b.size) return a === b;
  for (let at = 0; at < a.size; at += BYTES_AT_ONCE) {
    const [first, second] = await Promise.all(
      [a, b].map(async (blob) => new Uint8Array(await blob.slice(at, at + BYTES_AT_ONCE).arrayBuffer())),
    );
    if (first.some((byte, i) => byte !== second[i])) return false;
  }
  return true;
}

/** The part that is open there, with its tolerances as they have been edited. The same part keeps its faults and viewpoints. */
export function takeFromInspect(): void {
  const { setup, plan } = useInspection.getState().work;
  const { nominal, faults, viewpoints, outdated, spacing, onlyToleranced } = madeNow();
  const isSamePart = async (): Promise<boolean> =>
    nominal !== null &&
    setup.nominal!.options.units === nominal.options.units &&
    (await haveSameBytes(setup.nominal!.content, nominal.content));
  void open(
    'taking the part from Inspect',
    () => [setup.nominal!],
    async () => ({
      ...((await isSamePart()) && { nominal, faults, viewpoints, outdated, spacing, onlyToleranced }),
      ...(plan.characteristics.length > 0 && { tolerances: plan, tolerancesFrom: 'From Inspect' }),
    }),
  );
}

export function handToInspect(method: Method): void {
  void inTurn(async () => {
    const made = madeNow();
    const { file, tolerances } = await runTask('Writing the scan', (task) =>
      laboratory.writeScan(made, method, task),
    );
    const { name, content, kind } = made.nominal!;
    const nominal = { ...made.nominal!, id: (await inputOf(name, content, kind)).id };
    const scan = await inputOf(fileName(`${method}.ply`), file, 'cloud');
    const setup = { nominal, views: [{ ...scan, alignment: { kind: 'automatic' } as const }] };
    location.hash = '#/inspect';
    void editInspection("opening the lab's scan", { ...NO_WORK, setup, plan: tolerances, shapes: undefined });
  });
}

function save(ending: string, write: (made: Experiment, task: number) => Promise<BlobPart>): void {
  const name = fileName(ending);
  void inTurn(async () => saveFile(name, await runTask(`Writing ${name}`, (task) => write(madeNow(), task))));
}

export const saveScan = (method: Method): void =>
  save(`${method}.ply`, async (made, task) => (await laboratory.writeScan(made, method, task)).file);

export const saveViewpoints = (method: Method, ending: 'json' | 'csv'): void =>
  save(`viewpoints.${ending}`, (made, task) => laboratory.writeViewpoints(made, method, ending, task));

export const saveFaults = (): void => saveFile(fileName('faults.json'), writeFaults(madeNow().faults));

export function saveSensor(method: Method): void {
  const { laser, cmm } = madeNow();
  const text = writeSensor(
    method === 'cmm' ? { kind: 'cmm', profile: cmm } : { kind: 'laser', profile: laser },
  );
  saveFile(`${method === 'cmm' ? 'cmm' : 'laser'}.sensor.json`, text);
}
