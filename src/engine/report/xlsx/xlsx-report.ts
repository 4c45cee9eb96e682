import type { CharacteristicResult, Verdict } from '../../tolerance/result';
import { Format } from '../format';
import type { RecordedPart, Report } from '../report';
import { capabilityCaveat, resultsById } from '../series/capability';
import {
  asSpecified,
  baseName,
  featureInWords,
  frameInWords,
  limitsOf,
  partLabel,
  partName,
  partProblem,
} from '../wording';
import {
  recordFacts,
  remarksOn,
  ruleFacts,
  scanFacts,
  VERDICT_WORDS,
  verdictWords,
  type Fact,
} from '../wording';
import { workbookOf, type Sheet, type SheetCell } from './workbook';

/** The fields of AS9102's Form 3 by their numbers, then the figures that the form leaves to its comments. */
const FORM_COLUMNS = {
  '5. Char. No.': 9,
  '6. Reference Location': 18,
  '7. Characteristic Designator': 14,
  '8. Requirement': 34,
  '9. Results': 11,
  '10. Designed / Qualified Tooling': 13,
  '11. Nonconformance Number': 17,
  '12. Additional Data / Comments': 48,
  Verdict: 13,
  Unit: 6,
  ...{ Nominal: 10, 'Lower limit': 10, 'Upper limit': 10, Bonus: 9, Least: 10, Greatest: 10, 'U (95%)': 9 },
};

const text = (value: SheetCell['value'], span?: number): SheetCell => ({ value, span });
const head = (value: string, span?: number): SheetCell => ({ value, span, style: 'head' });
const verdictCell = (verdict: Verdict): SheetCell => ({
  value: VERDICT_WORDS[verdict],
  style: verdict === 'not-measured' ? 'text' : verdict,
});

function measure(
  format: Format,
  { unit }: Pick<CharacteristicResult, 'unit'>,
  value: number | null | undefined,
): SheetCell {
  return unit === 'deg'
    ? { value, style: 'deg' }
    : { value: (value ?? NaN) / format.millimetresPerUnit, style: format.unit };
}

/** A sheet for each part, after one for the series if there are several. */
export function xlsxReport(report: Report): Uint8Array {
  const { parts } = report.result;
  const format = new Format(report.unit);
  const forms = parts.map((part, i) =>
    formSheet(report, part, parts.length > 1 ? `${i + 1} ${partLabel(part)}` : 'Form 3', format),
  );
  return workbookOf(parts.length > 1 ? [seriesSheet(report, format), ...forms] : forms);
}

function formSheet(report: Report, part: RecordedPart, name: string, format: Format): Sheet {
  const { record, warnings } = report.result;
  const identity = [
    ['1. Part Number', record.partNumber],
    ['2. Part Name', partName(report)],
    ['3. Serial Number', part.serial],
    ['4. FAIR Identifier', record.reportNumber],
  ] as const;
  const top: SheetCell[][] = [
    [
      {
        value:
          'Characteristic Accountability, Verification and Compatibility Evaluation (after AS9102 Form 3)',
        style: 'title',
      },
    ],
    identity.map(([label]) => head(label, 2)),
    identity.map(([, value]) => text(value, 2)),
    Object.keys(FORM_COLUMNS).map((label) => head(label)),
  ];
  const facts: Fact[] = [
    ['Verdict', [verdictWords(part), partProblem(part)].filter(Boolean).join(': ')],
    ...recordFacts(report).filter(([label]) => label === 'Date' || label === 'Operator'),
    ...scanFacts(part, format),
    ...ruleFacts(report, format, part),
    ...[...warnings, ...('error' in part ? [] : part.warnings)].map((warning): Fact => ['Warning', warning]),
    ...[...record.files, ...(part.files ?? [])].map(({ name, sha256 }): Fact => [
      'Input file, SHA-256',
      `${baseName(name)}, ${sha256}`,
    ]),
    ['Program', record.program],
  ];
  const rows = [
    ...top,
    ...part.characteristics.map((result) => formRow(report, result, format)),
    [],
    ...facts.map(([label, value]) => [head(label, 2), text(value, 6)]),
  ];
  return { name, widths: Object.values(FORM_COLUMNS), rows, headRows: top.length };
}

function formRow(report: Report, result: CharacteristicResult, format: Format): SheetCell[] {
  const { id, value, verdict, nominal, bonus, min, max, uncertainty } = result;
  const specified = asSpecified(report, result);
  const { least, most } = limitsOf(result);
  // A form that is printed without the columns to its right must still show what did not pass.
  const comments = [
    verdict !== 'pass' && `${VERDICT_WORDS[verdict].toUpperCase()}.`,
    remarksOn(result, format),
  ];
  return [
    text(id),
    text(featureInWords(specified)),
    text(null),
    text(frameInWords(specified, format)),
    value === null ? verdictCell(verdict) : measure(format, result, value),
    text(null),
    text(null),
    text(comments.filter(Boolean).join(' ')),
    verdictCell(verdict),
    text(result.unit === 'deg' ? '°' : format.unit),
    ...[nominal, least, most, bonus, min, max, uncertainty].map((each) => measure(format, result, each)),
  ];
}

function seriesSheet(report: Report, format: Format): Sheet {
  const { parts, series = [] } = report.result;
  const columns = {
    Id: 9,
    Requirement: 34,
    n: 5,
    Mean: 10,
    s: 10,
    Cp: 7,
    Cpk: 7,
    'Cpk from': 9,
    'Cpk to': 9,
    Notes: 40,
  };
  const byId = resultsById(parts);
  const rows = series.map((capability): SheetCell[] => {
    const { id, count, mean, standardDeviation, cp, cpk, cpkInterval, notes } = capability;
    const results = byId.get(id)!;
    return [
      text(id),
      text(frameInWords(asSpecified(report, results.find(Boolean)!), format)),
      text(count),
      ...[mean, standardDeviation].map((each) => measure(format, capability, each)),
      ...[cp, cpk, cpkInterval?.[0], cpkInterval?.[1]].map((value): SheetCell => ({ value, style: 'index' })),
      text(notes.join(' ')),
      ...results.map((result) => measure(format, capability, result?.value)),
    ];
  });
  const top: SheetCell[][] = [
    [{ value: `Series of ${parts.length} parts, in ${format.unit}`, style: 'title' }],
    [{ value: capabilityCaveat(parts.length), style: 'loose' }],
    [...Object.keys(columns), ...parts.map(partLabel)].map((label) => head(label)),
  ];
  const verdicts = [
    head('Verdict', Object.keys(columns).length),
    ...parts.map(({ verdict }) => verdictCell(verdict)),
  ];
  const widths = [...Object.values(columns), ...parts.map(() => 13)];
  return {
    name: 'Series',
    widths,
    rows: [...top, ...rows, ...(rows.length > 0 ? [verdicts] : [])],
    headRows: top.length,
  };
}
