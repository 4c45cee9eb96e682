import type { Cloud } from '../geometry/cloud';
import type { Summary } from '../math/statistics';
import type { Alignment, AlignmentMethod } from '../scan/alignment';
import type { MeasuredScan } from '../scan/measured-scan';

/** One scan file. Several views of one part are merged into one measurement. */
export interface View {
  name: string;
  /** In millimetres. */
  cloud: Cloud;
  /** Whether the user or the file stated the unit. If not, a size that points to another unit is an error. */
  unitsStated: boolean;
  /** Automatic by default. */
  alignment?: AlignmentMethod;
}

export interface MeasureOptions {
  /** A point farther than this from the CAD is not of the part. By default it follows from the part's size. */
  maxDeviation?: number;
  /** Whether the user stated the unit of a mesh nominal. */
  cadUnitsStated?: boolean;
}

export interface Measurement {
  /** The views' points, one view after another. */
  scan: MeasuredScan;
  /** One for each view. */
  alignments: Alignment[];
  /** Of the part's points, unfiltered. */
  deviation: Summary;
  maxDeviation: number;
  /** Whole sentences, for the user. */
  warnings: string[];
  seconds: { align: number; deviate: number; segment: number };
}
