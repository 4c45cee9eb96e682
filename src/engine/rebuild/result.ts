import { samplePoints } from '../fit/search';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import type { Nurbs, Primitive } from '../geometry/surface';
import { summarise, type Summary } from '../math/statistics';
import { pointAt, type Vec3 } from '../math/vec3';
import { DEGREE } from '../units';
import { worstOf, type FittedFace } from './fit-face';

/** A surface's parameters, in millimetres and degrees. */
export type SurfaceReport =
  Primitive | { type: 'nurbs'; degrees: [number, number]; controls: [number, number] };

export type FaceReport = SurfaceReport & {
  /** With CAD, that of the nominal face. */
  id: number;
  origin: FittedFace['origin'];
  points: number;
  /** Of its points' distances; null without points. `max` leaves out the farthest 0.5%. */
  rms: number | null;
  max: number | null;
  meetsTolerance: boolean | null;
  iterations: number;
  snapped: boolean;
};

export interface OpenEdge {
  face: number;
  from: Vec3;
  to: Vec3;
  length: number;
}

/** What `minzone rebuild --json` prints. */
export interface RebuildReport {
  format: 'minzone-rebuild';
  version: 1;
  /** Every face belongs to a closed solid, which has passed the kernel's check. */
  valid: boolean;
  /** Why not. */
  reason?: string;
  solids: number;
  volume: number | null;
  tolerance: number;
  noise: number;
  /** Of the scan from the rebuilt model. */
  deviation: Omit<Summary, 'count'>;
  /** With CAD: the scan's rms deviation from it, and its pose, 16 numbers by rows. */
  nominal: { rms: number; scanToCad: number[] } | null;
  /** The widest distance from an edge to one of its faces. */
  gap: number;
  faces: FaceReport[];
  openEdges: OpenEdge[];
  warnings: string[];
}

export interface Rebuilt {
  report: RebuildReport;
  step: string;
  /** The STEP file as it reads back, and the report's id of each of its faces. */
  part: Part;
  ids: number[];
  /** By id. */
  surfaces: (Primitive | Nurbs)[];
  openPaths: Vec3[][];
}

export function reportFace(
  { carrier: { surface }, origin, residuals, iterations, snapped = false }: FittedFace,
  id: number,
  tolerance: number,
): FaceReport {
  const max = residuals.length ? worstOf(residuals) : null;
  return {
    id,
    ...reportSurface(surface),
    origin,
    points: residuals.length,
    rms: residuals.length ? summarise(residuals).rms : null,
    max,
    meetsTolerance: max === null ? null : max <= tolerance,
    iterations,
    snapped,
  };
}

export function reportSurface(surface: Primitive | Nurbs): SurfaceReport {
  if (surface.type === 'cone') return { ...surface, halfAngle: surface.halfAngle / DEGREE };
  if (surface.type !== 'nurbs') return surface;
  const { degreeU, degreeV, knotsU, knotsV } = surface;
  return {
    type: 'nurbs',
    degrees: [degreeU, degreeV],
    controls: [knotsU.length - degreeU - 1, knotsV.length - degreeV - 1],
  };
}

/** Measured afresh, as an inspection would: to the written file's trimmed faces. Points beyond an open edge do not count. */
export function deviationFrom(part: Part, points: Float64Array, isOpen: boolean): RebuildReport['deviation'] {
  const [locator, hit] = [locatorOf(part), new Hit()];
  const sample = samplePoints(points, 20_000);
  const distances = new Float64Array(sample.length / 3).map((_, i) =>
    locator.nearest(...pointAt(sample, i), hit) && !(isOpen && hit.overhang > 0) ? hit.distance : NaN,
  );
  const { min, max, mean, rms } = summarise(distances);
  return { min, max, mean, rms };
}
