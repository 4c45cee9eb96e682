import { facesOf } from '../plan/member';
import type { Requirement } from '../plan/requirement';
import type { Actual } from './actual';
import type { Reading, Task } from './reading';
import {
  worstVerdict,
  type Budget,
  type CharacteristicResult,
  type Evidence,
  type MemberResult,
} from './result';
import { REFERENCE_CELSIUS } from './sampler';
import { undulationsOf } from './section';
import { uncertaintyOf } from './uncertainty';
import { conformanceOf, decide } from './verdict';

type Judged = Omit<CharacteristicResult, 'id' | 'type' | 'unit' | 'sentence' | 'notes'>;

/** The expansion coefficient of a real part is known to about this share. */
const EXPANSION_DOUBT = 0.1;
const WELL_COVERED = 0.85;
const SAME_MARGIN = 1e-6;

/** The whole result, and the reading that decides it. */
export function judge(
  task: Pick<Task, 'requirement' | 'notes' | 'doubts'>,
  readings: Reading[],
): { judged: Judged; deciding: Reading } {
  const { requirement, notes, doubts } = task;
  const rows = readings.map((reading) => {
    const budget = budgetOf(requirement, reading);
    const uncertainty = uncertaintyOf(budget);
    const margins = marginsOf(requirement, reading);
    const margin = Math.min(...margins);
    return {
      reading,
      budget,
      uncertainty,
      margins,
      margin,
      verdict: decide(margin, uncertainty, requirement.settings.decision),
    };
  });
  // A minimax fit leaves several members the same margin, and rounding must not choose among them.
  const least = Math.min(...rows.map(({ margin }) => margin));
  const { reading, budget, uncertainty } = rows
    .filter(({ margin }) => margin < least + SAME_MARGIN)
    .reduce((a, b) => (b.reading.value > a.reading.value ? b : a));
  const decided = worstVerdict(rows.map(({ verdict }) => verdict));
  const doubt = decided === 'pass' || decided === 'fail' ? doubts[decided] : undefined;
  const evidence = { ...evidenceOf(readings.map(({ actual }) => actual)), undulations: undulationsOf(task) };
  if (evidence.coverage < WELL_COVERED)
    notes.add(
      `The scan covers ${Math.round(100 * evidence.coverage)}% of the feature; the rest is not judged.`,
    );
  const unresolved = readings.reduce((sum, { actual }) => sum + actual.unresolved, 0);
  if (unresolved > 0) notes.add(`The scan is too coarse to cover ${unresolved} of its small faces.`);

  const members = rows.map((row): MemberResult => ({
    faces: facesOf([row.reading.actual.member]),
    centre: row.reading.actual.member.centre,
    value: row.reading.value,
    uncertainty: row.uncertainty,
    verdict: row.verdict === decided && doubt ? 'undecided' : row.verdict,
    bonus: row.reading.bonus,
    min: row.reading.min,
    max: row.reading.max,
    matingSize: row.reading.matingSize,
    bullsEye: row.reading.bullsEye,
  }));
  const over = (field: 'min' | 'max' | 'datumShift', choose: typeof Math.max): number | undefined =>
    reading[field] === undefined ? undefined : choose(...readings.map((each) => each[field]!));
  const judged: Judged = {
    value: reading.value,
    uncertainty,
    verdict: doubt ? 'undecided' : decided,
    reason: doubt ?? (decided === 'pass' ? undefined : hiddenCause(requirement, reading)),
    conformance: Math.min(...rows.map((row) => conformanceOf(row.margins, row.uncertainty))),
    bonus: requirement.dimension ? undefined : (reading.bonus ?? 0),
    min: over('min', Math.min),
    max: over('max', Math.max),
    matingSize: reading.matingSize,
    datumShift: over('datumShift', Math.max),
    form: reading.form,
    members,
    budget,
    evidence,
  };
  return { judged, deciding: reading };
}

function budgetOf(
  { settings: { scannerAccuracy, temperature } }: Requirement,
  { terms, sensitivity, leverage }: Reading,
): Budget {
  const kelvin = temperature
    ? Math.hypot(temperature.uncertainty ?? 1, EXPANSION_DOUBT * (temperature.celsius - REFERENCE_CELSIUS))
    : 0;
  return {
    ...terms,
    scanner: sensitivity * scannerAccuracy,
    temperature: leverage * 1e-6 * Math.abs(temperature?.expansion ?? 0) * kelvin,
  };
}

/** How far inside each of its limits the reading lies. */
function marginsOf(
  { dimension, characteristic }: Requirement,
  { value, bonus = 0, min, max, matingSize, actual }: Reading,
): number[] {
  if (!dimension) return [characteristic.tolerance! + bonus - value];
  const { nominal, lower = -Infinity, upper = Infinity } = dimension.limits;
  const least = actual.member.sense < 0 ? Math.min(min!, matingSize ?? Infinity) : min!;
  const greatest = actual.member.sense > 0 ? Math.max(max!, matingSize ?? -Infinity) : max!;
  return [least - nominal - lower, nominal + upper - greatest];
}

/** Why a size does not pass although its value is within the limits. */
function hiddenCause(requirement: Requirement, reading: Reading): string | undefined {
  if (!requirement.dimension) return undefined;
  const isInside = (changes: Partial<Reading>): boolean =>
    Math.min(...marginsOf(requirement, { ...reading, ...changes })) >= 0;
  if (isInside({})) return undefined;
  if (isInside({ matingSize: undefined }))
    return 'Each local size is within the limits, but the feature does not fit its envelope at maximum material.';
  const byValue = isInside({ matingSize: undefined, min: reading.value, max: reading.value });
  return byValue
    ? 'The least-squares value is within the limits, but the least or the greatest is not.'
    : undefined;
}

function evidenceOf(actuals: Actual[]): Evidence {
  const samples = actuals.flatMap((actual) => actual.samples);
  const cutoffs = samples.flatMap(({ cutoff }) => cutoff ?? []);
  return {
    cutoff: cutoffs.length > 0 ? Math.max(...cutoffs) : null,
    points: actuals.reduce((sum, { count }) => sum + count, 0),
    spikes: samples.reduce((sum, { spikes }) => sum + spikes, 0),
    coverage: Math.min(...actuals.map(({ coverage }) => coverage)),
    noise: Math.max(...actuals.map(({ sigma }) => sigma)),
  };
}
