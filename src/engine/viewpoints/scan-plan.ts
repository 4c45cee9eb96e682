import { InputError } from '../errors';
import type { Part } from '../geometry/part';
import type { ScanProgram } from '../sensors/laser';
import { bestSigma, PAPER_LASER, type LaserProfile } from '../sensors/laser-profile';
import { DEFAULT_RIG, type Rig } from '../sensors/rig';
import type { Viewpoint } from '../sensors/viewpoint';

/** A program for the scanner, with what it was planned for. */
export interface ScanPlan extends ScanProgram {
  /** The standard deviation that a point should not exceed. */
  accuracy: number;
  /** The faces of interest; null for the whole part. */
  faces: number[] | null;
}

export interface PlanOptions {
  sensor?: LaserProfile;
  rig?: Rig;
  spacing?: number;
  accuracy?: number;
  faces?: number[] | null;
}

/** The default spacing puts about this many points on the part, before overlaps. */
const POINTS_ON_PART = 120_000;
/** The default accuracy, as a multiple of the sensor's best. Its worst is 1.38 in the published model. */
const USUAL_SHORTFALL = 1.3;

export function defaultSpacing(part: Part): number {
  const exact = Math.sqrt(part.faces.reduce((sum, { area }) => sum + area, 0) / POINTS_ON_PART);
  return Math.max(0.01, +exact.toPrecision(1));
}

export const defaultAccuracy = (sensor: LaserProfile): number =>
  +(USUAL_SHORTFALL * bestSigma(sensor)).toPrecision(2);

/** With the defaults filled in, and no viewpoints yet. */
export function emptyScanPlan(part: Part, options: PlanOptions = {}): ScanPlan {
  const { sensor = PAPER_LASER, rig = DEFAULT_RIG, faces = null } = options;
  const { spacing = defaultSpacing(part), accuracy = defaultAccuracy(sensor) } = options;
  const plan = { sensor, rig, spacing, accuracy, faces, viewpoints: [] };
  if (facesOfInterest(part, plan).length === 0) throw new InputError('There is no face to scan.');
  return plan;
}

export function facesOfInterest(part: Part, { faces }: Pick<ScanPlan, 'faces'>): number[] {
  return (faces ?? [...part.faces.keys()]).filter((face) => part.faces[face]?.triangleCount > 0);
}

export const NOTHING_IN_REACH =
  'The sensor can reach none of the surface. Enlarge the workspace, or check the sensor profile and the units of the model.';

/** Kept within what the sensor and the rig allow, after either has changed; and setup by setup. */
export function withinLimits(
  viewpoints: readonly Viewpoint[],
  { sensor, rig }: Pick<ScanPlan, 'sensor' | 'rig'>,
): Viewpoint[] {
  return viewpoints
    .filter(({ setup }) => setup < rig.setups)
    .map((each) => ({
      ...each,
      sweep: Math.min(each.sweep, sensor.maxSweep),
      travel: Math.min(each.travel, sensor.maxTravel),
    }))
    .sort((a, b) => a.setup - b.setup);
}
