import { frameCells } from '../plan/callout';
import { definitionOf } from '../plan/characteristic-types';
import type { Characteristic } from '../plan/plan';
import type { SettingsInForce } from '../plan/settings';
import type { AlignmentMethod } from '../scan/alignment';
import type { CharacteristicResult, Verdict } from '../tolerance/result';
import { trimmed, type Format } from './format';
import type { RecordedPart, Report } from './report';

// What every report says, so that all formats say it alike.

export const VERDICT_WORDS: Record<Verdict, string> = {
  pass: 'Pass',
  fail: 'Fail',
  undecided: 'Undecided',
  'not-measured': 'Not measured',
};

export type Fact = [name: string, value: string];

export const typeLabel = (type: string): string => definitionOf(type)?.label ?? type;
export const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

/** For the user's text amid other text: where it runs from right to left, it must not draw its neighbours along. */
export const isolated = (text: string): string =>
  /[\u0590-\u08ff\ufb1d-\ufefc]/.test(text) ? `\u2068${text}\u2069` : text;

export function partName({ result: { record, cad }, plan }: Report): string {
  return record.part || plan?.name || baseName(cad).replace(/\.[^.]*$/, '');
}

/** Tells one part of a series from the others. */
export const partLabel = ({ serial, scan }: RecordedPart): string => serial || baseName(scan);

/** Only an inspection of tolerances can pass. */
export function verdictWords({ verdict, characteristics }: RecordedPart): string {
  return verdict === 'pass' && characteristics.length === 0
    ? 'No tolerances checked'
    : VERDICT_WORDS[verdict];
}

export function tally(judged: readonly { verdict: Verdict }[]): string {
  const counts = Object.entries(VERDICT_WORDS).flatMap(([each, word]) => {
    const count = judged.filter(({ verdict }) => verdict === each).length;
    return count > 0 ? `${count} ${word.toLowerCase()}` : [];
  });
  return counts.join(', ');
}

/** Why a part was not judged, if that is so. */
export const partProblem = (part: RecordedPart): string | undefined =>
  'error' in part ? part.error.split('\n')[0] : part.reason;

export function alignmentInWords(
  methods: readonly (AlignmentMethod | undefined)[],
  alignedTo?: string,
): string {
  const words = methods.map((method = { kind: 'automatic' }) => {
    if (method.kind === 'given') return alignedTo ? `To ${alignedTo}` : 'As given, without a fit';
    if (method.kind === 'faces') return `Best fit on faces ${method.faces.join(', ')}`;
    if (method.kind === 'automatic') return 'Best fit, found automatically';
    return `${method.refine ? 'Best fit, started from' : 'By'} ${method.pairs.length} point pairs`;
  });
  return [...new Set(words)].join('; ');
}

export function recordFacts(report: Report, part?: RecordedPart): Fact[] {
  const { partNumber, reportNumber, date, operator } = report.result.record;
  const facts: [string, string | undefined][] = [
    ['Part', partName(report)],
    ['Part number', partNumber],
    ...(part ? [['Serial number', part.serial] as [string, string | undefined]] : []),
    ['Report number', reportNumber],
    ['Date', date],
    ['Operator', operator],
  ];
  return facts.map(([name, value]) => [name, value || 'not stated']);
}

export function ruleFacts(
  { result: { settings }, plan }: Report,
  format: Format,
  part?: RecordedPart,
): Fact[] {
  const { temperature, scannerAccuracy, decision, evaluation, generalTolerance } = settings;
  const corrected =
    temperature && `${temperature.celsius} °C, corrected to 20 °C at ${temperature.expansion} µm/(m·K)`;
  const rules = [
    plan?.standard ?? 'ISO',
    evaluation === 'standard' ? 'by zones' : 'statistical: 4σ and quantiles',
    ...(settings.patternFit === 'weighted' ? ['weighted fit of patterns'] : []),
    ...(generalTolerance ? [`ISO 2768-${generalTolerance}`] : []),
  ];
  return [
    ['Temperature', corrected ?? 'not stated, and not corrected for'],
    ['Filter', filterInWords(settings, format, part)],
    [
      'Decision rule',
      decision === 'guarded' ? 'Guarded: value ± U decides (ISO 14253-1)' : 'Simple: the value alone decides',
    ],
    ['Evaluation', rules.join(', ')],
    [
      'Scanner accuracy',
      scannerAccuracy ? `${format.specified(scannerAccuracy)} ${format.unit}` : 'not stated, and so not in U',
    ],
  ];
}

function filterInWords(
  { filter, undulations }: SettingsInForce,
  format: Format,
  part?: RecordedPart,
): string {
  if (filter === 'none') return 'None';
  const used = (part?.characteristics ?? []).flatMap(({ evidence }) => evidence?.cutoff ?? []);
  const span = new Set([Math.min(...used), Math.max(...used)].map((each) => format.rough(each)));
  const automatic = `${used.length > 0 ? `${[...span].join(' to ')} ${format.unit}, ` : ''}set by the point spacing`;
  const cutoff = filter === 'auto' ? automatic : `${format.specified(filter)} ${format.unit}`;
  return `Gaussian, cut-off ${cutoff}${undulations ? `; sections ${undulations} UPR` : ''}`;
}

export function scanFacts(part: RecordedPart, format: Format): Fact[] {
  if ('error' in part) return [];
  const { alignment, deviation, points, erased } = part;
  const doubts = [
    alignment.poor && 'too poor to trust',
    alignment.symmetric && 'another pose fits as well',
    alignment.unconstrained.length > 0 && `${alignment.unconstrained.length} of 6 freedoms are not fixed`,
  ].filter(Boolean);
  const fit = `rms ${format.lengthWithUnit(alignment.rms)}, ${format.percent(alignment.inliers, 1)} inliers`;
  const span = `${format.deviation(deviation.min)} to ${format.deviation(deviation.max)}`;
  return [
    ['Alignment', [part.alignedBy, fit, ...doubts].filter(Boolean).join('; ')],
    [
      'Points',
      `${format.count(deviation.count)} of ${format.count(points)} are of the part${erased ? `; ${format.count(erased)} erased by hand` : ''}`,
    ],
    ['Deviation', `${span}, rms ${format.lengthWithUnit(deviation.rms)}`],
  ];
}

type Limited = Pick<CharacteristicResult, 'unit' | 'nominal' | 'lower' | 'upper' | 'tolerance'>;

/** A number of a result, which is a length or an angle as the result says. */
export function quantity(
  format: Format,
  { unit }: Pick<Limited, 'unit'>,
  value: number | null | undefined,
): string {
  return unit === 'deg' ? format.angle(value) : format.length(value);
}

/** The limits themselves, rather than offsets. A geometric tolerance has only an upper one, before any bonus. */
export function limitsOf({ nominal, lower, upper, tolerance }: Limited): { least?: number; most?: number } {
  if (tolerance !== undefined) return { most: tolerance };
  const limit = (offset?: number): number | undefined =>
    nominal === undefined || offset === undefined ? undefined : nominal + offset;
  return { least: limit(lower), most: limit(upper) };
}

export function limitsInWords(format: Format, result: Limited): string {
  const { least, most } = limitsOf(result);
  const show = (value: number): string =>
    result.unit === 'deg' ? `${trimmed(value, 3)}°` : format.specified(value);
  if (least === undefined) return most === undefined ? '' : `max ${show(most)}`;
  return most === undefined ? `min ${show(least)}` : `${show(least)} to ${show(most)}`;
}

/** The plan's entry for a result, with the limits that were in force: they may be the general tolerance's. */
export function asSpecified(
  { plan }: Pick<Report, 'plan'>,
  result: Pick<CharacteristicResult, 'id' | 'type'> & Limited,
): Characteristic {
  const { id, type, nominal, lower, upper, tolerance } = result;
  const planned = plan?.characteristics.find((each) => each.id === id) ?? { id, type, tolerance };
  return {
    ...planned,
    nominal: nominal ?? planned.nominal,
    lower: lower ?? planned.lower,
    upper: upper ?? planned.upper,
  };
}

const IN_LETTERS: Record<string, string> = { '⌀': 'Ø', '−': '-' };

/** A frame as one line that any font can show: "Position Ø0.1 (M) | A | B". */
export function frameInWords(characteristic: Characteristic, { unit }: Format): string {
  const { tolerance, datums, notes } = frameCells(characteristic, { unit });
  const frame = [[tolerance, ...datums].join(' | '), ...frameNotes(characteristic, notes)].join(', ');
  const plain = frame.replace(/[⌀−Ⓐ-Ⓩ]/g, (sign) => IN_LETTERS[sign] ?? `(${sign.normalize('NFKC')})`);
  return `${typeLabel(characteristic.type)} ${plain}`.trim();
}

export function featureInWords({ feature, to, allOver }: Characteristic): string {
  if (allOver) return 'all over';
  return feature !== undefined && to !== undefined
    ? `${isolated(feature)} to ${isolated(to)}`
    : (feature ?? '');
}

/** What a drawing writes beside the frame, or shows by where the frame stands. */
export function frameNotes({ composite }: Characteristic, notes: string[]): string[] {
  return composite === undefined ? notes : [`lower row of ${isolated(composite)}`, ...notes];
}

/** What a reader must know beside the numbers. */
export function remarksOn({ reason, notes, members = [] }: CharacteristicResult, format: Format): string {
  const pattern = members.length > 1 && `The worst of ${members.length} (${tally(members)}).`;
  return format.sentence([reason, pattern, ...notes].filter(Boolean).join(' '));
}
