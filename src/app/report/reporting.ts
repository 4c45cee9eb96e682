import { version } from '../../../package.json';
import { partResultOf, reasonToWithhold, resultOf } from '../../engine/inspect/result';
import type { Plan } from '../../engine/plan/plan';
import { settingsInForce } from '../../engine/plan/settings';
import type { Block } from '../../engine/report/document/document';
import { fileRecordOf, planAsFile } from '../../engine/report/file-record';
import { Format, type DisplayUnit } from '../../engine/report/format';
import {
  deviationMapOf,
  type DeviationMap,
  type MapOptions,
} from '../../engine/report/picture/deviation-map';
import { today, type FileRecord, type Particulars, type RecordedPart } from '../../engine/report/report';
import { reportFormatOf } from '../../engine/report/reports';
import { reviewBlocks } from '../../engine/report/review/review-blocks';
import { capabilitiesOf } from '../../engine/report/series/capability';
import { alignmentInWords } from '../../engine/report/wording';
import type { Review } from '../../engine/review/review';
import type { CharacteristicResult } from '../../engine/tolerance/result';
import { sourceOfBlob } from '../session/blob-source';
import type { AbortableJob } from '../session/jobs';
import type { Input, Setup } from '../session/setup';
import type { Stock } from '../session/stock';
import { loadFont } from './font-files';

// The engine's worker makes the same files as the command line writes.

/** All that a report needs of one part, without its points. */
export interface InspectedPart {
  result: RecordedPart;
  map?: DeviationMap;
}

export interface ReportOrder {
  setup: Setup;
  plan: Plan;
  particulars?: Particulars;
  unit: DisplayUnit;
  parts: InspectedPart[];
  /** Only where the setup is that of the one part. */
  review?: Review;
}

function recordOf({ name, content, original }: Input, job: AbortableJob): Promise<FileRecord> {
  return fileRecordOf(sourceOfBlob(name, original ?? content), job);
}

/** Draws no map without `mapOptions`. */
export async function inspectPart(
  stock: Stock,
  setup: Setup,
  plan: Plan,
  mapOptions: MapOptions | null,
  job: AbortableJob,
): Promise<InspectedPart> {
  const { views, alignedTo } = setup;
  const measurement = (await stock.measurement(setup, job))!;
  const evaluator = await stock.evaluator(setup);
  const characteristics: CharacteristicResult[] = [];
  for (const characteristic of plan.characteristics) {
    if (!reasonToWithhold(measurement))
      await job.progress(`Evaluating ${views[0].name}`, characteristics.length / plan.characteristics.length);
    characteristics.push(evaluator.evaluate(plan, characteristic));
  }
  const files: FileRecord[] = [];
  for (const view of views) files.push(await recordOf(view, job));
  const warnings = (await stock.files(views)).flatMap((file) => file.warnings);
  const result = partResultOf({
    scans: views.map(({ name }) => name),
    measurement,
    characteristics,
    warnings,
  });
  const { part } = await stock.nominal(setup.nominal!);
  return {
    result: {
      ...result,
      alignedBy: alignmentInWords(
        views.map(({ alignment }) => alignment),
        alignedTo,
      ),
      files,
    },
    map: mapOptions
      ? deviationMapOf(part, measurement.scan, { plan, characteristics: result.characteristics }, mapOptions)
      : undefined,
  };
}

async function reviewOf(
  stock: Stock,
  { setup, review, unit }: ReportOrder,
  job: AbortableJob,
): Promise<Block[] | undefined> {
  if (!review) return undefined;
  const { part } = await stock.nominal(setup.nominal!, job);
  return reviewBlocks(part, (await stock.measurement(setup, job))!, review, new Format(unit), job);
}

export async function writeReport(
  stock: Stock,
  name: string,
  order: ReportOrder,
  job: AbortableJob,
): Promise<Blob> {
  const { setup, particulars, unit } = order;
  const format = reportFormatOf(name);
  const nominal = setup.nominal!;
  const { plan: pmi, warnings } = await stock.nominal(nominal, job);
  const plan = order.plan.characteristics.length > 0 ? order.plan : null;
  const parts = order.parts.map(({ result }) => result);
  const files = [await recordOf(nominal, job), ...(plan ? [await fileRecordOf(planAsFile(plan), job)] : [])];
  const source = JSON.stringify(plan) === JSON.stringify(pmi) ? 'PMI' : (plan?.name ?? 'workbench');
  const result = {
    ...resultOf({
      cad: nominal.name,
      plan: plan && source,
      settings: settingsInForce(order.plan.settings),
      warnings,
      parts,
    }),
    series: parts.length > 1 ? capabilitiesOf(parts) : undefined,
    record: { ...particulars, date: particulars?.date ?? today(), program: `Minzone ${version}`, files },
  };
  const scan = format.needs === 'scan' ? (await stock.measurement(setup, job))!.scan : undefined;
  const review = format.needs === 'maps' ? await reviewOf(stock, order, job) : undefined;
  await job.progress(`Writing ${name}`, 0);
  const pieces = await format.write({
    result,
    plan,
    unit,
    scan,
    review,
    maps: order.parts.map(({ map }) => map),
    loadFont,
  });
  // A blob of each piece lets the browser move it out of memory.
  return new Blob(Array.from(pieces, (piece) => new Blob([piece as BlobPart])));
}
