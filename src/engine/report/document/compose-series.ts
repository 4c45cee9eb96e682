import { UNIT_NAMES } from '../../units';
import type { Format } from '../format';
import type { Report } from '../report';
import { capabilityCaveat, resultsById } from '../series/capability';
import { indicesInWords, TREND_KEY, trendDrawing } from '../series/trend';
import {
  asSpecified,
  baseName,
  featureInWords,
  frameInWords,
  isolated,
  limitsInWords,
  partProblem,
  quantity,
} from '../wording';
import { recordFacts, ruleFacts, tally, typeLabel, VERDICT_WORDS, verdictWords } from '../wording';
import { TEXT_WIDTH, type Block, type Column } from './document';
import { inkOf } from './drawing';

const CHART = { width: (TEXT_WIDTH - 14) / 2, height: 104 };

const PART_COLUMNS: Column[] = [
  { head: 'Part', width: 26 },
  { head: 'Serial number', width: 100 },
  { head: 'Scan', width: 150 },
  { head: 'Characteristics', width: 160 },
  { head: 'Verdict', width: 90 },
];

const CAPABILITY_COLUMNS: Column[] = [
  { head: 'Id', width: 50 },
  { head: 'Characteristic', width: 110 },
  ...Object.entries({ Limits: 80, n: 24, Mean: 50, s: 44, Cp: 38, Cpk: 38, 'Cpk at 95%': 80 }).map(
    ([head, width]) => ({
      head,
      width,
      isNumeric: true,
    }),
  ),
];

/** The pages about the whole series, which stand before those of its parts. */
export function seriesBlocks(report: Report, format: Format): Block[] {
  const { parts, verdict, series = [] } = report.result;
  const isJudged = series.length > 0;
  const rows = parts.map((part, i) => ({
    cells: [
      { text: `${i + 1}` },
      { text: part.serial ?? '' },
      { text: baseName(part.scan) },
      { text: tally(part.characteristics) },
      { text: verdictWords(part), ink: isJudged ? inkOf(part.verdict) : ('muted' as const), bold: true },
    ],
    remark: partProblem(part),
  }));
  const whole = isJudged
    ? { text: VERDICT_WORDS[verdict], detail: `${parts.length} parts: ${tally(parts)}`, ink: inkOf(verdict) }
    : { text: 'No tolerances checked', detail: `${parts.length} parts`, ink: 'muted' as const };
  return [
    { kind: 'title', text: 'Series report', verdict: whole },
    { kind: 'facts', lists: [recordFacts(report), ruleFacts(report, format)] },
    { kind: 'heading', text: 'Parts' },
    { kind: 'table', columns: PART_COLUMNS, rows },
    ...(isJudged ? capabilityBlocks(report, format) : []),
  ];
}

function capabilityBlocks(report: Report, format: Format): Block[] {
  const { parts, series = [] } = report.result;
  const byId = resultsById(parts);
  const entries = series.map((capability) => {
    const { id, type, count, mean, standardDeviation, notes } = capability;
    const results = byId.get(id)!;
    const first = results.find(Boolean)!;
    const specified = asSpecified(report, first);
    const figures = [
      limitsInWords(format, first),
      `${count}`,
      ...[mean, standardDeviation].map((each) => quantity(format, first, each)),
    ];
    const cells = [
      { text: id, bold: true },
      { text: typeLabel(type), detail: featureInWords(specified) },
      ...[...figures, ...indicesInWords(capability)].map((text) => ({ text })),
    ];
    const caption = {
      text: `${isolated(id)}: ${frameInWords(specified, format)}`,
      detail: featureInWords(specified),
      bold: true,
    };
    return {
      row: { cells, remark: notes.join(' ') },
      figure: { drawing: trendDrawing(results, format, CHART), caption },
    };
  });
  const figures = entries.map(({ figure }) => figure);
  return [
    { kind: 'heading', text: `Capability, in ${UNIT_NAMES[format.unit]}` },
    { kind: 'paragraph', text: capabilityCaveat(parts.length), ink: 'muted' },
    { kind: 'table', columns: CAPABILITY_COLUMNS, rows: entries.map(({ row }) => row) },
    { kind: 'heading', text: 'Trends' },
    { kind: 'paragraph', text: TREND_KEY, ink: 'muted' },
    ...figures.flatMap((_, i): Block[] =>
      i % 2 ? [] : [{ kind: 'figures', figures: figures.slice(i, i + 2) }],
    ),
  ];
}
