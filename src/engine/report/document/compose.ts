import { frameCells } from '../../plan/callout';
import type { CharacteristicResult } from '../../tolerance/result';
import { Format } from '../format';
import type { DeviationMap } from '../picture/deviation-map';
import { balloonDrawing, legendDrawing, viewDrawing, type Balloon } from '../picture/map-drawing';
import type { FileRecord, RecordedPart, Report } from '../report';
import {
  asSpecified,
  baseName,
  featureInWords,
  frameNotes,
  isolated,
  limitsInWords,
  partLabel,
  partName,
  partProblem,
  quantity,
} from '../wording';
import {
  recordFacts,
  remarksOn,
  ruleFacts,
  scanFacts,
  tally,
  typeLabel,
  VERDICT_WORDS,
  verdictWords,
} from '../wording';
import { seriesBlocks } from './compose-series';
import { TEXT_WIDTH, type Block, type Column, type ReportDocument, type Row } from './document';
import { inkOf } from './drawing';

/** What fits in a balloon. */
const SHORT_ID = /^[\x21-\x7e]{1,5}$/;

export function documentOf(report: Report): ReportDocument {
  const { parts, record } = report.result;
  const format = new Format(report.unit);
  const isSeries = parts.length > 1;
  const blocks = parts.flatMap((part, i) => {
    const title = isSeries ? `Part ${i + 1}: ${isolated(partLabel(part))}` : 'Inspection report';
    // The list of the series says all that is known of a scan that could not be read.
    return isSeries && 'error' in part ? [] : partBlocks(report, part, report.maps[i], title, format);
  });
  return {
    title: ['Inspection report', partName(report), !isSeries && parts[0].serial]
      .flatMap((text) => (text ? isolated(text) : []))
      .join(' · '),
    author: record.operator,
    program: record.program,
    date: record.date,
    blocks: isSeries ? [...seriesBlocks(report, format), ...blocks] : blocks,
  };
}

function partBlocks(
  report: Report,
  part: RecordedPart,
  map: DeviationMap | undefined,
  title: string,
  format: Format,
): Block[] {
  const { characteristics, verdict } = part;
  const usesIds = characteristics.every(({ id }) => SHORT_ID.test(id));
  const balloons = new Map(
    characteristics.map(({ id, verdict }, i): [string, Balloon] => [
      id,
      { text: usesIds ? id : `${i + 1}`, verdict },
    ]),
  );
  const isJudged = characteristics.length > 0;
  const problem = partProblem(part);
  const warnings = [...report.result.warnings, ...('error' in part ? [] : part.warnings)];
  const [temperature, ...rules] = ruleFacts(report, format, part);
  const blocks: Block[] = [
    {
      kind: 'title',
      text: title,
      verdict: {
        text: verdictWords(part),
        detail: tally(characteristics),
        ink: isJudged ? inkOf(verdict) : 'muted',
      },
    },
    {
      kind: 'facts',
      lists: [
        [...recordFacts(report, part), temperature],
        [...scanFacts(part, format), ...rules],
      ],
    },
  ];
  if (problem) blocks.push({ kind: 'paragraph', text: `Nothing was judged. ${problem}`, ink: 'fail' });
  if (map) {
    const verdicts = characteristics.map((each) => each.verdict);
    const views = map.views.map((view) => viewDrawing(view, (id) => balloons.get(id)!, TEXT_WIDTH));
    blocks.push({ kind: 'heading', text: 'Deviation map' });
    for (const drawing of [legendDrawing(map.range, verdicts, format, TEXT_WIDTH), ...views])
      blocks.push({ kind: 'figures', figures: [{ drawing }] });
  }
  if (isJudged) {
    const rows = characteristics.map((each) => rowOf(report, each, balloons.get(each.id)!, format));
    const key = `Lengths are in ${format.unit === 'mm' ? 'millimetres' : 'inches'}. U is the expanded uncertainty, at about 95%. A size is judged by its least and greatest value, given beneath its least-squares value. Each tolerance is evaluated in its own datum frame, whatever the map’s alignment.`;
    blocks.push(
      {
        kind: 'heading',
        text:
          report.result.parts.length > 1
            ? `Characteristics of ${isolated(partLabel(part))}`
            : 'Characteristics',
      },
      { kind: 'table', columns: COLUMNS, rows },
      { kind: 'paragraph', text: key, ink: 'muted' },
    );
  }
  blocks.push(...(report.review ?? []));
  if (warnings.length > 0) blocks.push({ kind: 'heading', text: 'Warnings' });
  for (const warning of warnings) blocks.push({ kind: 'paragraph', text: format.sentence(warning) });
  return [...blocks, ...fileBlocks([...report.result.record.files, ...(part.files ?? [])], format)];
}

const COLUMNS: Column[] = [
  { head: 'No.', width: 32 },
  { head: 'Characteristic', width: 88 },
  { head: 'Specification', width: 120 },
  { head: 'Limits', width: 76, isNumeric: true },
  { head: 'Value', width: 74, isNumeric: true },
  { head: 'Bonus', width: 38, isNumeric: true },
  { head: 'U', width: 38, isNumeric: true },
  { head: 'Verdict', width: 60 },
];

function rowOf(report: Report, result: CharacteristicResult, balloon: Balloon, format: Format): Row {
  const { id, type, nominal, value, min, max, bonus, uncertainty, verdict } = result;
  const specified = asSpecified(report, result);
  const show = (number: number | null | undefined): string => quantity(format, result, number);
  const frame = frameCells(specified, { unit: format.unit });
  const named = [balloon.text !== id && id, featureInWords(specified)]
    .flatMap((text) => (text ? isolated(text) : []))
    .join(' · ');
  return {
    cells: [
      { drawing: balloonDrawing(balloon) },
      { text: typeLabel(type), detail: named },
      { frame: { type, ...frame, notes: frameNotes(specified, frame.notes) } },
      {
        text: limitsInWords(format, result),
        detail: nominal === undefined ? '' : `nominal ${show(nominal)}`,
      },
      {
        text: show(value),
        bold: true,
        detail: min === undefined || min === max ? '' : `${show(min)} to ${show(max)}`,
      },
      { text: show(bonus || (specified.material ? bonus : null)) },
      { text: show(uncertainty) },
      { text: VERDICT_WORDS[verdict], ink: inkOf(verdict), bold: true },
    ],
    remark: remarksOn(result, format),
  };
}

function fileBlocks(files: FileRecord[], format: Format): Block[] {
  const columns = [
    { head: 'File', width: 151 },
    { head: 'Bytes', width: 62, isNumeric: true },
    { head: 'SHA-256', width: 310 },
  ];
  const rows = files.map(({ name, bytes, sha256 }) => ({
    cells: [{ text: baseName(name) }, { text: format.count(bytes) }, { text: sha256 }],
  }));
  return [
    { kind: 'heading', text: 'Input files' },
    { kind: 'table', columns, rows },
  ];
}
