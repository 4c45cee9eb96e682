import { centreOf, type Bounds } from '../../../engine/geometry/bounds';
import type { Part } from '../../../engine/geometry/part';
import type { Vec3 } from '../../../engine/math/vec3';
import type { ProbeProgram } from '../../../engine/sensors/cmm-program';
import { patchOfFault } from '../../../engine/sensors/faults';
import type { FaultyPart } from '../../../engine/sensors/faulty-part';
import { bestSigma } from '../../../engine/sensors/laser-profile';
import { setupsOf, type Rig } from '../../../engine/sensors/rig';
import { perfectScan } from '../../../engine/sensors/true-values';
import type { CharacteristicResult } from '../../../engine/tolerance/result';
import type { Prediction } from '../../../engine/viewpoints/predict';
import type { ScanPlan } from '../../../engine/viewpoints/scan-plan';
import type { Targets } from '../../../engine/viewpoints/targets';
import { displayMeasuredScan, type DisplayCloud } from '../../display/display-cloud';
import type { NominalScene } from '../../session/scene';
import { ACCURACY_RANGE, ACCURACY_SHADES } from '../accuracy-scale';

// What the page is told. Exact surfaces and double-precision points stay in the worker.

export interface PartView extends NominalScene {
  defaultSpacing: number;
}

export interface TruthView {
  characteristics: CharacteristicResult[];
  /** For each characteristic, the faces of its feature; for each fault, the faces that it moves. */
  featureFaces: number[][];
  faultFaces: number[][];
  /** The faults' heights. Null on a faultless part. */
  relief: DisplayCloud | null;
}

export interface SetupView {
  table: number;
  posts: Bounds[];
  limits: Bounds | null;
  park: Vec3;
}

export interface LaserView {
  kind: 'laser';
  plan: ScanPlan;
  prediction: Prediction;
  map: DisplayCloud;
  setups: SetupView[];
}

export interface ProbeView {
  kind: 'cmm';
  program: ProbeProgram;
  setups: SetupView[];
}

export type ProgramView = LaserView | ProbeView;

export interface TrialView {
  /** In the order of taking, where they truly lie; relative to the part's origin. */
  positions: Float32Array;
  /** The count of points after each viewpoint or touch. */
  ends: number[];
  meanDistance: number;
  seconds: number;
  /** As the inspection aligned and measured them. */
  measured: DisplayCloud;
  characteristics: CharacteristicResult[];
  warnings: string[];
}

export function setupViews(part: Part, rig: Rig): SetupView[] {
  return setupsOf(part, rig).map(({ table, posts, limits, park }) => ({
    table,
    posts,
    park,
    limits: rig.workspace && limits,
  }));
}

export function reliefView(made: FaultyPart): DisplayCloud | null {
  const { part, faults } = made;
  const faces = [...new Set(faults.flatMap((fault) => patchOfFault(part, fault).faces))];
  if (faces.length === 0) return null;
  const scan = perfectScan(made, faces);
  const largest = Math.max(...faces.map((face) => part.faces[face].area));
  const spacing = Math.sqrt((largest * faces.length) / scan.faces.length);
  return displayMeasuredScan({ ...scan, spacing }, centreOf(part.bounds));
}

/** The targets as a cloud that paints the part, each with its shade in place of a deviation. */
export function accuracyMap(
  part: Part,
  plan: ScanPlan,
  { points, faces, areas }: Targets,
  { sigmas }: Prediction,
): DisplayCloud {
  const { best, required, short, missed, unreachable } = ACCURACY_SHADES;
  const least = bestSigma(plan.sensor);
  const shadeOf = (sigma: number): number => {
    if (Number.isNaN(sigma)) return unreachable;
    if (sigma > plan.accuracy) return sigma === Infinity ? missed : short;
    return best + (required - best) * Math.max(0, (sigma - least) / (plan.accuracy - least) || 0);
  };
  const deviations = Float64Array.from(sigmas, (sigma) => shadeOf(sigma) * ACCURACY_RANGE.upper);
  const spacing = Math.sqrt(areas.reduce((a, b) => Math.max(a, b), 0));
  return displayMeasuredScan(
    { points, faces, deviations, spacing, coverage: new Float64Array(0) },
    centreOf(part.bounds),
  );
}
