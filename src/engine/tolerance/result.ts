import type { Vec3 } from '../math/vec3';

export type Verdict = 'pass' | 'fail' | 'undecided' | 'not-measured';

/** Plain JSON. Lengths are millimetres; an angle's numbers are degrees. */
export interface CharacteristicResult {
  id: string;
  type: string;
  feature?: string;
  unit: 'mm' | 'deg';
  /** Of a pattern: that of the member which decides the verdict. */
  value: number | null;
  /** Expanded, about 95%. */
  uncertainty: number | null;
  verdict: Verdict;
  /** Why it is not measured, or what decided the verdict where the value alone does not show it. */
  reason?: string;
  /** The probability that the true value is within the limits. */
  conformance?: number;
  /** What was measured, and by which rule. */
  sentence: string;
  /** Whole sentences on what a reader should know, such as a default that was chosen. */
  notes: string[];

  tolerance?: number;
  bonus?: number;

  nominal?: number;
  /** Offsets from the nominal. */
  lower?: number;
  upper?: number;
  /** A size's least and greatest local value; a profile's least and greatest deviation. */
  min?: number;
  max?: number;
  /** Where the envelope rule applies: the size of the perfect counterpart that just fits. */
  matingSize?: number;

  /** The three usual form values of the same points. */
  form?: { minZone: number; leastSquares: number; fourSigma: number };
  /** One for each hole, pin, width or face that is judged by itself. */
  members?: MemberResult[];
  /** How far the zones moved, at most, within the play of datums at a material boundary. */
  datumShift?: number;
  budget?: Budget;
  evidence?: Evidence;
}

export interface MemberResult {
  faces: number[];
  /** The member's nominal centre. */
  centre: Vec3;
  value: number;
  uncertainty: number;
  verdict: Verdict;
  bonus?: number;
  min?: number;
  max?: number;
  matingSize?: number;
  /** The axis's points as seen along the zone, from its centre; the zone's diameter is tolerance + bonus. */
  bullsEye?: { across: Vec3; up: Vec3; points: [number, number][] };
}

/** The terms of the uncertainty, each expanded. U² = (noise + datums)² + (filter + sampling)² + scanner² + temperature². */
export interface Budget {
  /** The scan's noise on the feature, with its bias on an extreme value. */
  noise: number;
  /** Peaks that the filter flattens. */
  filter: number;
  /** Extremes that lie between the points. */
  sampling: number;
  datums: number;
  /** Zero where the accuracy is not stated. */
  scanner: number;
  temperature: number;
}

/** What the value rests on. */
export interface Evidence {
  /** The Gaussian filter's cut-off, or null for none. */
  cutoff: number | null;
  /** Where sections were filtered instead: the cut-off in undulations per revolution. */
  undulations?: number;
  points: number;
  /** Points left out as spikes. */
  spikes: number;
  /** The share of the feature's area that the scan covers. */
  coverage: number;
  /** The standard deviation of the noise found on the feature. */
  noise: number;
}

const SEVERITY: readonly Verdict[] = ['pass', 'not-measured', 'undecided', 'fail'];

/** The verdict of a whole: `pass` only if every part passes, or there is none. */
export function worstVerdict(verdicts: readonly Verdict[]): Verdict {
  return SEVERITY[verdicts.reduce((worst, verdict) => Math.max(worst, SEVERITY.indexOf(verdict)), 0)];
}
