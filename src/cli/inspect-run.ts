import { stat } from 'node:fs/promises';
import { InputError } from '../engine/errors';
import { resultOf, type Result } from '../engine/inspect/result';
import { settingsInForce } from '../engine/plan/settings';
import { POINTS_HEADER, pointRows } from '../engine/report/points-csv';
import { reportFormatOf } from '../engine/report/reports';
import { BAD_INPUT, STATUS_OF_VERDICT } from './exit-status';
import { explain } from './explain';
import { checkOutputs, writeWhole } from './files';
import type { InspectOptions } from './inspect';
import { readNominal, readPlan, statedSettings } from './inspect-input';
import type { InspectedPart, Inspection, ScanPaths } from './inspect-part';
import { printResult } from './inspect-table';
import { printJson, printToStandardError, warn } from './output';

/** Below this, starting threads takes longer than they save. */
const LEAST_BYTES_FOR_THREADS = 5e6;

export async function runInspect(cad: string, scans: string[], options: InspectOptions): Promise<void> {
  const { report: reports = [], pairs = [], points } = options;
  reports.forEach(reportFormatOf);
  if (pairs.length > 1 && pairs.length !== scans.length) {
    throw new InputError('Give --pairs once for all scans, or once for each scan in their order.');
  }
  if (!options.refine && pairs.length === 0) throw new InputError('--no-refine needs --pairs.');
  await checkOutputs(points ? [...reports, points] : reports, [cad, ...scans, ...pairs, options.plan ?? cad]);

  const views = scans.map((scan, i) => ({ scan, pairs: pairs[i] ?? pairs[0] }));
  const crew = await startCrewFor(scans);
  let result: Result;
  try {
    result = await inspectSeries(cad, options.merge ? [views] : views.map((view) => [view]), options, crew);
  } finally {
    await crew?.close();
  }

  for (const path of reports) await writeWhole(path, reportFormatOf(path).write(result));
  if (options.json) printJson(result);
  else printResult(result);
  process.exitCode = result.parts.some((part) => 'error' in part)
    ? BAD_INPUT
    : STATUS_OF_VERDICT[result.verdict];
}

/** The threads start up while the files are read. */
async function startCrewFor(scans: string[]): Promise<Inspection['crew']> {
  const sizes = await Promise.all(
    scans.map((path) =>
      stat(path).then(
        ({ size }) => size,
        () => 0,
      ),
    ),
  );
  if (sizes.reduce((sum, size) => sum + size) < LEAST_BYTES_FOR_THREADS) return undefined;
  return (await import('../../workers/crew-node')).createNodeCrew();
}

async function inspectSeries(
  cad: string,
  series: ScanPaths[][],
  options: InspectOptions,
  crew: Inspection['crew'],
): Promise<Result> {
  const givenPlan = options.plan === undefined ? null : await readPlan(options.plan);
  const nominal = await readNominal(cad, options);
  nominal.warnings.forEach(warn);
  const plan = givenPlan ?? nominal.plan;
  const inspection: Inspection = { nominal, plan, settings: statedSettings(options, plan), options, crew };
  const { inspectPart } = await import('./inspect-part');

  const parts: Result['parts'] = [];
  async function inspectOne(views: ScanPaths[]): Promise<InspectedPart | undefined> {
    try {
      const inspected = await inspectPart(inspection, views);
      inspected.result.warnings.forEach(warn);
      parts.push(inspected.result);
      return inspected;
    } catch (error) {
      if (series.length === 1) throw error;
      parts.push({
        scan: views[0].scan,
        verdict: 'not-measured',
        error: explain(error),
        characteristics: [],
      });
      printToStandardError(`error: ${explain(error)}`);
    }
  }
  // A part's points are written before the next part is read, so that a long series needs the memory of one.
  async function* rowsOfAll(): AsyncGenerator<string | Uint8Array> {
    yield POINTS_HEADER;
    for (const views of series) {
      const inspected = await inspectOne(views);
      if (inspected) yield* pointRows(inspected.scan, inspected.dropped);
    }
  }
  if (options.points) await writeWhole(options.points, rowsOfAll());
  else for (const views of series) await inspectOne(views);

  return resultOf({
    cad,
    plan: options.plan ?? (plan && 'PMI'),
    settings: settingsInForce(plan?.settings, inspection.settings),
    warnings: nominal.warnings,
    parts,
  });
}
