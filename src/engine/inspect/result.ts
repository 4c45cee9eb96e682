import { toRows } from '../math/rigid';
import type { Summary } from '../math/statistics';
import type { SettingsInForce } from '../plan/settings';
import type { Alignment, Freedom } from '../scan/alignment';
import { worstVerdict, type CharacteristicResult, type Verdict } from '../tolerance/result';
import type { Measurement } from './measurement';

/** The result file: plain JSON, in millimetres and degrees. */
export interface Result {
  format: 'minzone-result';
  version: 1;
  cad: string;
  /** Where the characteristics came from: a plan file's name, "PMI", or null for deviations only. */
  plan: string | null;
  settings: SettingsInForce;
  verdict: Verdict;
  /** About the CAD model and the plan. */
  warnings: string[];
  parts: (PartResult | UnreadPart)[];
}

export interface AlignmentResult {
  /** By rows; it acts on the scan's coordinates in millimetres. */
  scanToCad: number[];
  rms: number;
  inliers: number;
  /** The scan does not fix one pose: `symmetric`, or with `unconstrained` freedoms. */
  ambiguous: boolean;
  poor: boolean;
  symmetric: boolean;
  unconstrained: Freedom[];
}

export interface PartResult {
  scan: string;
  verdict: Verdict;
  /** Why nothing was judged. */
  reason?: string;
  /** The valid points of all views. */
  points: number;
  /** How many of them the user erased by hand, if any. */
  erased?: number;
  /** Of several views: the first one's pose, the worst one's figures, and any one's faults. */
  alignment: AlignmentResult;
  views?: { scan: string; alignment: AlignmentResult }[];
  deviation: Summary;
  maxDeviation: number;
  characteristics: CharacteristicResult[];
  warnings: string[];
  seconds: Record<'read' | 'align' | 'deviate' | 'segment' | 'evaluate', number>;
}

/** A scan of a series that could not be inspected. */
export interface UnreadPart {
  scan: string;
  verdict: 'not-measured';
  error: string;
  characteristics: [];
}

export function resultOf(content: Omit<Result, 'format' | 'version' | 'verdict'>): Result {
  const verdict = worstVerdict(content.parts.map((part) => part.verdict));
  return { format: 'minzone-result', version: 1, verdict, ...content };
}

/** Why no tolerance can be judged on this measurement, if that is so. */
export function reasonToWithhold({ alignments, deviation }: Measurement): string | undefined {
  if (alignments.some(({ poor }) => poor)) {
    return 'The scan fits the CAD model too poorly for its pose to be trusted.';
  }
  return deviation.count === 0 ? 'No point of the scan lies near the CAD model.' : undefined;
}

export interface PartInput {
  /** The views' names. */
  scans: string[];
  measurement: Measurement;
  characteristics: CharacteristicResult[];
  /** From reading the scans. */
  warnings?: string[];
  seconds?: { read: number; evaluate: number };
}

export function partResultOf({
  scans,
  measurement,
  characteristics,
  warnings = [],
  seconds,
}: PartInput): PartResult {
  const reason = reasonToWithhold(measurement);
  const views = measurement.alignments.map((view, i) => ({
    scan: scans[i],
    alignment: alignmentResultOf(view),
  }));
  return {
    scan: scans.join(' + '),
    verdict: reason ? 'not-measured' : worstVerdict(characteristics.map(({ verdict }) => verdict)),
    reason,
    points: measurement.scan.deviations.length,
    erased: measurement.erased?.length,
    alignment: views.map(({ alignment }) => alignment).reduce(worseAlignment),
    views: views.length > 1 ? views : undefined,
    deviation: measurement.deviation,
    maxDeviation: measurement.maxDeviation,
    characteristics: reason ? characteristics.map((each) => withheld(each, reason)) : characteristics,
    warnings: [...warnings, ...measurement.warnings],
    seconds: { read: seconds?.read ?? 0, ...measurement.seconds, evaluate: seconds?.evaluate ?? 0 },
  };
}

/** Keeps what the plan asks for, and nothing that was measured. */
export function withheld(result: CharacteristicResult, reason: string): CharacteristicResult {
  const { id, type, feature, unit, tolerance, nominal, lower, upper } = result;
  const asked = { id, type, feature, unit, tolerance, nominal, lower, upper };
  return {
    ...asked,
    value: null,
    uncertainty: null,
    verdict: 'not-measured',
    reason,
    sentence: reason,
    notes: [],
  };
}

function alignmentResultOf({
  scanToCad,
  rms,
  inliers,
  poor,
  symmetric,
  unconstrained,
}: Alignment): AlignmentResult {
  const ambiguous = symmetric || unconstrained.length > 0;
  return { scanToCad: toRows(scanToCad), rms, inliers, ambiguous, poor, symmetric, unconstrained };
}

function worseAlignment(first: AlignmentResult, other: AlignmentResult): AlignmentResult {
  return {
    scanToCad: first.scanToCad,
    rms: Math.max(first.rms, other.rms),
    inliers: Math.min(first.inliers, other.inliers),
    ambiguous: first.ambiguous || other.ambiguous,
    poor: first.poor || other.poor,
    symmetric: first.symmetric || other.symmetric,
    unconstrained: [...first.unconstrained, ...other.unconstrained],
  };
}
