/** A laser line scanner on a carrier. Lengths are millimetres, angles degrees, variances mm². */
export interface LaserProfile {
  name: string;
  /** The depth variance from incidence along the sweep is alphaVariance · exp(alphaGrowth · α). */
  alphaVariance: number;
  alphaGrowth: number;
  maxAlpha: number;
  /** The same across the sweep, for β. */
  betaVariance: number;
  betaGrowth: number;
  maxBeta: number;
  /** The depth variance from the stand-off is rangeSquared · d² + rangeLinear · d + rangeConstant. */
  rangeSquared: number;
  rangeLinear: number;
  rangeConstant: number;
  nearest: number;
  farthest: number;
  /** Multiplies the model's standard deviation. */
  noiseGain: number;
  /** The rms of a smooth error of depth that each view has of its own, as from placing the head. */
  viewError: number;
  /** The share of good rays that give no point all the same. */
  dropouts: number;
  /** From the beam to the detector, along the travel. */
  baseline: number;
  maxSweep: number;
  maxTravel: number;
  /** Of a sphere about the beam's origin that holds the whole head. */
  headRadius: number;
  pointsPerSecond: number;
  /** Of the carrier between passes, in mm/s. */
  speed: number;
}

/** The noise model, its limits and the rate are published ones. The paper gives no head or carrier, so those are ours. */
export const PAPER_LASER: LaserProfile = {
  name: 'Published model',
  alphaVariance: 3.77e-7,
  alphaGrowth: 0.0601,
  maxAlpha: 35,
  betaVariance: 5.47e-6,
  betaGrowth: 0.0415,
  maxBeta: 15,
  rangeSquared: 8.86e-10,
  rangeLinear: -3.47e-7,
  rangeConstant: 3.81e-5,
  nearest: 170,
  farthest: 240,
  noiseGain: 1,
  viewError: 0,
  dropouts: 0,
  baseline: 40,
  maxSweep: 30,
  maxTravel: 500,
  headRadius: 60,
  pointsPerSecond: 20_000,
  speed: 200,
};

export const LASER_PROFILES: readonly LaserProfile[] = [
  PAPER_LASER,
  { ...PAPER_LASER, name: 'Shop floor', noiseGain: 4, viewError: 0.015, dropouts: 0.02 },
];

export const alphaTerm = (sensor: LaserProfile, alpha: number): number =>
  sensor.alphaVariance * Math.exp(sensor.alphaGrowth * Math.abs(alpha));

export const betaTerm = (sensor: LaserProfile, beta: number): number =>
  sensor.betaVariance * Math.exp(sensor.betaGrowth * Math.abs(beta));

export const rangeTerm = (sensor: LaserProfile, range: number): number =>
  Math.max(0, (sensor.rangeSquared * range + sensor.rangeLinear) * range + sensor.rangeConstant);

/** Of a point's depth along its beam. */
export function depthVariance(sensor: LaserProfile, alpha: number, beta: number, range: number): number {
  return (
    sensor.noiseGain ** 2 * (alphaTerm(sensor, alpha) + betaTerm(sensor, beta) + rangeTerm(sensor, range))
  );
}

/** The stand-off of least variance, kept off the ends of the range so that a pass has depth to either side. */
export function bestStandOff({ rangeSquared, rangeLinear, nearest, farthest }: LaserProfile): number {
  const least = rangeSquared > 0 ? -rangeLinear / (2 * rangeSquared) : (nearest + farthest) / 2;
  const room = (farthest - nearest) / 4;
  return Math.min(farthest - room, Math.max(nearest + room, least));
}

/** The standard deviation of a point that is seen squarely from the best stand-off. */
export function bestSigma(sensor: LaserProfile): number {
  return Math.sqrt(depthVariance(sensor, 0, 0, bestStandOff(sensor)));
}
