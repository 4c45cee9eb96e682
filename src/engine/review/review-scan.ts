import type { Measurement } from '../inspect/measurement';
import { reasonToWithhold } from '../inspect/result';
import type { MeasuredScan } from '../scan/measured-scan';
import type { SectionScan } from './section';

/** A pose that no tolerance may be judged by gives no label, thickness or comb either. */
export const trustedScan = (measurement: Measurement | null): MeasuredScan | null =>
  measurement && !reasonToWithhold(measurement) ? measurement.scan : null;

export function scanToCut(measurement: Measurement): SectionScan {
  const { points, spacing } = measurement.scan;
  return { points, spacing, erased: measurement.erased, ...trustedScan(measurement) };
}
