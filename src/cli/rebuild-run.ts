import { basename } from 'node:path';
import { loadNodeKernel } from '../../workers/kernel-node';
import { readGeometry } from '../engine/formats/read';
import { IDENTITY } from '../engine/math/rigid';
import { modelFormatOf } from '../engine/rebuild/export';
import { remarkOn, sizesOf } from '../engine/rebuild/face-words';
import { draftRebuild, rebuild } from '../engine/rebuild/rebuild';
import type { RebuildReport } from '../engine/rebuild/result';
import { fitSection, type SectionCurve } from '../engine/rebuild/section';
import { STATUS_OF_VERDICT } from './exit-status';
import { checkOutputs, openFile, writeWhole } from './files';
import { readNominal } from './inspect-input';
import { fixed, print, printJson, printTable, terminalJob, warn } from './output';
import type { RebuildOptions } from './rebuild';

const MOST_OPEN_EDGES = 40;

export async function runRebuild(scan: string, options: RebuildOptions): Promise<void> {
  const { cad, out, scanUnits: units, columns, decimal, tolerance, maxDeviation } = options;
  const formats = out.map(modelFormatOf);
  await checkOutputs(out, cad ? [scan, cad] : [scan]);
  const { cloud, unitsStated, warnings } = await readGeometry(
    await openFile(scan),
    { units, columns, decimal },
    terminalJob,
  );
  const nominal = cad ? await readNominal(cad, options) : null;
  const view = {
    name: scan,
    cloud,
    unitsStated,
    alignment: options.align ? undefined : ({ kind: 'given', scanToCad: IDENTITY } as const),
  };
  const draft = await draftRebuild(
    view,
    nominal?.part ?? null,
    { tolerance, maxDeviation, cadUnitsStated: nominal?.unitsStated },
    terminalJob,
  );

  await terminalJob.progress('Starting the CAD kernel', 0);
  const kernel = await loadNodeKernel();
  const name = basename(out[0]).replace(/\.[^.]*$/, '');
  const rebuilt = await rebuild(
    kernel,
    draft,
    { tolerance, snap: options.snap, types: options.face },
    name,
    terminalJob,
  );
  for (const [i, path] of out.entries())
    await writeWhole(path, await formats[i].write(kernel, rebuilt, terminalJob));

  const report = {
    ...rebuilt.report,
    warnings: [...warnings, ...(nominal?.warnings ?? []), ...rebuilt.report.warnings],
  };
  const section =
    options.section &&
    fitSection(rebuilt.part, draft.points, options.section, draft.scales.spacing, report.tolerance).curves;
  report.warnings.forEach(warn);
  if (report.reason)
    warn(
      `${report.reason} ${out.join(' and ')} ${out.length > 1 ? 'hold' : 'holds'} ${report.solids ? 'loose faces beside what is solid' : 'faces, not a closed solid'}.`,
    );
  if (options.json) printJson({ ...report, section });
  else printReport(report, section, out);
  process.exitCode = STATUS_OF_VERDICT[report.valid ? 'pass' : 'undecided'];
}

function printReport(report: RebuildReport, section: SectionCurve[] | undefined, out: string[]): void {
  const { faces, solids, volume, deviation, nominal, openEdges } = report;
  const rows = faces.map((face) => [
    `${face.id}`,
    face.type,
    sizesOf(face, fixed),
    `${face.points}`,
    fixed(face.rms),
    fixed(face.max),
    `${face.iterations}`,
    remarkOn(face),
  ]);
  printTable([['Face', 'Type', 'Size', 'Points', 'RMS', 'Max', 'Iterations', ''], ...rows], [0, 3, 4, 5, 6]);
  if (openEdges.length > 0) {
    const open = openEdges
      .slice(0, MOST_OPEN_EDGES)
      .map(({ face, from, to, length }) => [
        `${face}`,
        from.map(fixed).join(' '),
        to.map(fixed).join(' '),
        fixed(length),
      ]);
    print();
    printTable([['Open edge of face', 'From', 'To', 'Length'], ...open], [0, 3]);
    if (openEdges.length > open.length)
      print(`and ${openEdges.length - open.length} more, which --json lists.`);
  }
  if (section) {
    const curves = section.map((curve, i) => [
      `${i + 1}`,
      curve.closed ? 'closed' : 'open',
      `${curve.controls.length}`,
      `${curve.points}`,
      fixed(curve.rms),
      fixed(curve.max),
    ]);
    print();
    if (curves.length > 0)
      printTable(
        [['Section curve', '', 'Control points', 'Points', 'RMS', 'Max'], ...curves],
        [0, 2, 3, 4, 5],
      );
    else print('The section plane meets too few points of the scan.');
  }
  print();
  printTable([
    [
      'Result',
      report.valid
        ? `${solids > 1 ? `${solids} valid solids` : 'A valid solid'} of ${faces.length} faces, ${volume?.toFixed(1)} mm³`
        : `Not a closed solid. ${report.reason}`,
    ],
    ['Tolerance', `${fixed(report.tolerance)} mm; the scan's noise is ${fixed(report.noise)} mm`],
    [
      'Scan, rms',
      `${fixed(deviation.rms)} mm from the model${nominal ? `; ${fixed(nominal.rms)} mm from the nominal` : ''}`,
    ],
    ['Written', out.join(', ')],
  ]);
}
