/** A coordinate measuring machine with a touch probe on an indexing head. Lengths are millimetres. */
export interface CmmProfile {
  name: string;
  /** A length L in mm errs by at most errorA + L / errorK micrometres. */
  errorA: number;
  errorK: number;
  stylusRadius: number;
  /** From the ball's centre to the probe's body. */
  stylusLength: number;
  bodyRadius: number;
  /** Whether the stylus radius is taken off. If not, the points are the ball's centres. */
  compensate: boolean;
  pointsPerFeature: number;
  secondsPerTouch: number;
  /** For turning the head to another direction. */
  secondsPerIndex: number;
  /** Between touches, in mm/s. */
  speed: number;
}

export const BRIDGE_CMM: CmmProfile = {
  name: 'Bridge CMM',
  errorA: 1.8,
  errorK: 300,
  stylusRadius: 1.5,
  stylusLength: 50,
  bodyRadius: 12,
  compensate: true,
  pointsPerFeature: 36,
  secondsPerTouch: 1.5,
  secondsPerIndex: 4,
  speed: 200,
};

export const MOST_POINTS_PER_FEATURE = 150;

/** Of one touch. A length has two, and A is three standard deviations of their difference. */
export const touchSigma = ({ errorA }: CmmProfile): number => errorA / 1000 / (3 * Math.SQRT2);
