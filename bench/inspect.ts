// Whole processes on the same files, in turn: npm run bench [-- inspect POINTS RUNS]
import { cpus } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/project.js';
import type { PartResult } from '../src/engine/inspect/result';
import { median } from '../src/engine/math/statistics';
import { printTable } from './markdown';
import { meshOf, MODELS, scanOf, type Model } from './support/jobs';
import { cloudCompare, hasCloudCompare, hasOpen3d, open3d } from './support/peers';
import { timedRun, type TimedRun } from './support/timed-run';

const [POINTS = 1e6, RUNS = 5] = process.argv.slice(2).map(Number);

async function minzone(...args: string[]): Promise<TimedRun & { part: PartResult }> {
  const run = await timedRun([
    process.execPath,
    join(root, 'dist/cli/minzone.js'),
    'inspect',
    ...args,
    '--json',
  ]);
  if (!run.stdout) throw new Error(run.stderr);
  return { ...run, part: JSON.parse(run.stdout).parts[0] };
}

interface Figures {
  seconds: number;
  peakBytes?: number;
  note?: string;
}

const samples = new Map<string, Figures[]>();
const record = (work: string, figures: Figures): void =>
  void samples.set(work, [...(samples.get(work) ?? []), figures]);
const secondsOf = (work: string): number => median((samples.get(work) ?? []).map(({ seconds }) => seconds));

async function deviations(work: string, nominal: string, model: Model): Promise<void> {
  const { part } = await minzone(nominal, await scanOf(model, POINTS, 'exact'), '--no-align');
  const error = Math.max(part.deviation.max, -part.deviation.min);
  record(work, { seconds: part.seconds.deviate, note: `largest error ${error.toExponential(1)} mm` });
}

const { prismatic, others } = MODELS;
const mesh = await meshOf(prismatic);
const [inPlace, posed] = [await scanOf(prismatic, POINTS, 'noisy'), await scanOf(prismatic, POINTS, 'posed')];
// Fills the CAD cache.
for (const model of [prismatic, ...others])
  await minzone(model.cad, await scanOf(model, 1000, 'exact'), '--no-align');

for (let run = 0; run < RUNS; run++) {
  const { part, ...whole } = await minzone(prismatic.cad, posed, '--plan', prismatic.plan!);
  const measured = part.characteristics.filter(({ value }) => value !== null).length;
  record('Minzone: whole inspection', { ...whole, note: `${measured} characteristics measured` });
  for (const [stage, seconds] of Object.entries(part.seconds)) {
    const note =
      stage === 'align' ? `rms ${part.deviation.rms.toFixed(4)} mm; the noise is 0.005` : undefined;
    record(`Minzone: of that, ${stage}`, { seconds, note });
  }
  await deviations('Minzone: deviations from the CAD', prismatic.cad, prismatic);
  await deviations('Minzone: deviations from the mesh', mesh, prismatic);
  for (const model of others) await deviations(`Minzone: deviations, ${model.name}`, model.cad, model);
  if (hasCloudCompare) {
    // It cannot align by itself, so it gets the points in place.
    const peer = await cloudCompare(inPlace, mesh);
    record('CloudCompare: whole run', peer);
    record('CloudCompare: of that, distances', { seconds: peer.distances });
  }
  if (hasOpen3d) {
    const { seconds, scanToCad } = await open3d(posed, mesh);
    const isRight = [0, 1, 2, 4, 5, 6].every(
      (i) => Math.abs(scanToCad[i] - part.alignment.scanToCad[i]) < 0.01,
    );
    record('Open3D: alignment', { seconds, note: isRight ? 'right pose' : 'wrong pose' });
  }
}

console.log(
  `${prismatic.name}, ${POINTS} points, median of ${RUNS} runs; ${cpus().length} × ${cpus()[0].model}\n`,
);
const rows = [...samples].map(([work, all]) => {
  const peak = Math.max(...all.map(({ peakBytes }) => peakBytes ?? NaN));
  const notes = [...new Set(all.flatMap(({ note }) => note ?? []))];
  const counted = notes.map((note) => `${note} in ${all.filter((each) => each.note === note).length}`);
  return [
    work,
    secondsOf(work).toFixed(2),
    peak ? (peak / 1e6).toFixed(0) : '',
    (notes.length > 1 ? counted : notes).join(', '),
  ];
});
printTable(['Work', 'Seconds', 'Peak MB', 'Accuracy'], rows);

const RATIOS = [
  ['Minzone: whole inspection', 'CloudCompare: whole run'],
  ['Minzone: deviations from the CAD', 'CloudCompare: of that, distances'],
  ['Minzone: deviations from the mesh', 'CloudCompare: of that, distances'],
  ['Minzone: of that, align', 'Open3D: alignment'],
  ...others.map(({ name }) => [`Minzone: deviations, ${name}`, 'Minzone: deviations from the CAD']),
];
printTable(
  ['Work', 'Against', 'Ratio'],
  RATIOS.map(([work, peer]) => [
    work,
    peer,
    samples.has(peer) ? (secondsOf(work) / secondsOf(peer)).toFixed(2) : 'not installed',
  ]),
);
