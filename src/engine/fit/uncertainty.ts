import type { LeastSquaresFit } from './shape';

/** Expanded uncertainties (about 95%) of a fit's parameters, from the scatter of its points alone. Angles are in radians. */
export interface ParameterUncertainty {
  point: [number, number, number];
  direction: number;
  radius: number;
  /** Of a cone's half-angle, or a torus's minor radius. */
  second: number;
}

/** Student's t for 95%: tabulated where the series in 1/ν is poor. */
export function coverageFactor(redundancy: number): number {
  return [12.706, 4.303, 3.182, 2.776][redundancy - 1] ?? 1.96 + 2.372 / redundancy + 3.3 / redundancy ** 2;
}

/** Null where there are no points to spare, so that the scatter is unknown. */
export function parameterUncertainty({
  covariance,
  redundancy,
}: Pick<LeastSquaresFit, 'covariance' | 'redundancy'>): ParameterUncertainty | null {
  if (redundancy < 1) return null;
  const spread = covariance.map((row, i) => coverageFactor(redundancy) * Math.sqrt(Math.max(0, row[i])));
  return {
    point: [spread[0], spread[1], spread[2]],
    direction: Math.hypot(spread[3], spread[4], spread[5]),
    radius: spread[6],
    second: spread[7],
  };
}
