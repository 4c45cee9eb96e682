import type { Rigid } from '../math/rigid';
import type { Vec3 } from '../math/vec3';
import type { Table } from './align/table';

/** The same place, in the scan's own coordinates (scaled to millimetres) and in the CAD's. */
export interface PointPair {
  scan: Vec3;
  cad: Vec3;
}

export type AlignmentMethod =
  | { kind: 'automatic' }
  /** Three or more pairs give the pose; `refine` then makes it a best fit. */
  | { kind: 'pairs'; pairs: PointPair[]; refine: boolean }
  /** A best fit on these faces alone, from `start` or else from the automatic pose. */
  | { kind: 'faces'; faces: number[]; start?: Rigid }
  | { kind: 'given'; scanToCad: Rigid };

/** A motion that the scanned surfaces do not resist, in CAD coordinates. */
export interface Freedom {
  kind: 'translation' | 'rotation';
  direction: Vec3;
  /** A point on a rotation's axis. */
  point?: Vec3;
}

export interface Alignment {
  scanToCad: Rigid;
  /** Of the inliers' distances to the part. */
  rms: number;
  /** The share of the scan's points that agree with the part. */
  inliers: number;
  converged: boolean;
  /** Too little of the scan agrees with the part for the pose to be trusted. */
  poor: boolean;
  /** The share of the scanned surface close about the part, table aside, that agrees with it. */
  agreement: number;
  /** The flat support that the part was scanned on, if the scan shows one. */
  table?: Table;
  /** A clearly different pose fits as well. */
  symmetric: boolean;
  unconstrained: Freedom[];
}
