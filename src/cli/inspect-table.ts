import type { AlignmentResult, PartResult } from '../engine/inspect/result';
import type { SettingsInForce } from '../engine/plan/settings';
import type { RecordedResult } from '../engine/report/report';
import { capabilityCaveat, type Capability } from '../engine/report/series/capability';
import { indicesInWords } from '../engine/report/series/trend';
import type { CharacteristicResult, Verdict } from '../engine/tolerance/result';
import { fixed, print, printTable } from './output';

const WORDS: Record<Verdict, string> = {
  pass: 'pass',
  fail: 'FAIL',
  undecided: 'UNDECIDED',
  'not-measured': 'NOT MEASURED',
};

export function printResult({ cad, plan, settings, parts, series = [] }: RecordedResult): void {
  printTable([
    ['CAD', cad],
    ['Plan', plan ?? 'none: deviations only'],
    ...(plan ? [['Rules', rulesOf(settings)]] : []),
  ]);
  for (const part of parts) {
    print();
    if ('error' in part)
      printTable([
        ['Scan', part.scan],
        ['Verdict', `${WORDS[part.verdict]}: ${part.error.split('\n')[0]}`],
      ]);
    else printPart(part);
  }
  if (series.length > 0) printSeries(series, parts.length);
}

function printSeries(series: Capability[], parts: number): void {
  const rows = series.map((each) => [
    each.id,
    each.type,
    `${each.count}`,
    ...[each.mean, each.standardDeviation, each.min, each.max].map(fixed),
    ...indicesInWords(each),
  ]);
  print(`\nSeries of ${parts} parts`);
  printTable(
    [['Id', 'Type', 'n', 'Mean', 's', 'Min', 'Max', 'Cp', 'Cpk', 'Cpk at 95%'], ...rows],
    [2, 3, 4, 5, 6, 7, 8, 9],
  );
  print(`\n${capabilityCaveat(parts)}`);
  for (const note of new Set(series.flatMap(({ notes }) => notes))) {
    const ids = series.filter(({ notes }) => notes.includes(note)).map(({ id }) => id);
    print(`${ids.length === series.length ? 'All' : ids.join(', ')}: ${note}`);
  }
}

function rulesOf({ filter, decision, evaluation, scannerAccuracy, temperature }: SettingsInForce): string {
  return [
    `filter ${filter}${typeof filter === 'number' ? ' mm' : ''}`,
    `${evaluation} evaluation`,
    `${decision} decision`,
    `scanner accuracy ${scannerAccuracy ? `${scannerAccuracy} mm` : 'not stated'}`,
    ...(temperature ? [`corrected from ${temperature.celsius} °C`] : []),
  ].join(', ');
}

function printPart(part: PartResult): void {
  const { deviation, characteristics, reason } = part;
  const figures = (['min', 'max', 'mean', 'rms'] as const).map((name) => `${name} ${fixed(deviation[name])}`);
  printTable([
    ['Scan', part.scan],
    ['Points', `${part.points}, of which ${deviation.count} are of the part`],
    ...(part.views ?? [part]).map(({ alignment }) => ['Alignment', describe(alignment)]),
    ['Deviation', `${figures.join(', ')} mm`],
    ['Verdict', reason ? `${WORDS[part.verdict]}: ${reason}` : tally(part)],
  ]);
  if (characteristics.length === 0 || reason) return;

  print();
  printTable(
    [['Id', 'Type', 'Limits', 'Bonus', 'Value', 'Min', 'Max', 'U', 'Verdict'], ...characteristics.map(rowOf)],
    [2, 3, 4, 5, 6, 7],
  );
  const reasons = characteristics.flatMap(({ id, reason }) => (reason ? `${id}: ${reason}` : []));
  if (reasons.length > 0) print(`\n${reasons.join('\n')}`);
}

function describe({ rms, inliers, poor, symmetric, unconstrained }: AlignmentResult): string {
  return [
    `rms ${fixed(rms)} mm`,
    `${(100 * inliers).toFixed(1)}% inliers`,
    ...(poor ? ['POOR'] : []),
    ...(symmetric ? ['another pose fits as well'] : []),
    ...(unconstrained.length > 0 ? [`${unconstrained.length} of 6 freedoms unconstrained`] : []),
  ].join(', ');
}

function tally({ verdict, characteristics }: PartResult): string {
  if (characteristics.length === 0) return 'no tolerances were checked';
  const counts = Object.entries(WORDS).flatMap(([each, word]) => {
    const count = characteristics.filter((characteristic) => characteristic.verdict === each).length;
    return count > 0 ? `${count} ${word.toLowerCase()}` : [];
  });
  return `${WORDS[verdict]} (${counts.join(', ')})`;
}

function rowOf(result: CharacteristicResult): string[] {
  const { id, type, unit, tolerance, nominal, lower, upper, bonus, value, min, max, uncertainty } = result;
  const limit = (offset?: number): string => fixed(offset === undefined ? offset : (nominal ?? NaN) + offset);
  return [
    id,
    unit === 'deg' ? `${type} (°)` : type,
    nominal === undefined ? fixed(tolerance) : `${limit(lower)} to ${limit(upper)}`,
    ...[bonus || undefined, value, min, max, uncertainty].map(fixed),
    WORDS[result.verdict],
  ];
}
