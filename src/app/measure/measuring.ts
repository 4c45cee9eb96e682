// The worker's side of measuring on a bare scan.
import { InputError } from '../../engine/errors';
import { compareForm, formPlot, type FormComparison, type FormPlot } from '../../engine/fit/form-plot';
import { fitLeastSquares } from '../../engine/fit/least-squares';
import { fitMinZone } from '../../engine/fit/min-zone';
import { recogniseSurface, type SurfaceType } from '../../engine/fit/recognise';
import type { Fitted } from '../../engine/fit/relation';
import type { ShapeType } from '../../engine/fit/shape';
import { gatherPoints } from '../../engine/geometry/cloud';
import { PointTree } from '../../engine/geometry/point-tree';
import type { Job } from '../../engine/job';
import { pointAt, type Vec3 } from '../../engine/math/vec3';
import { brushRegion, growRegion, sampleRegion } from '../../engine/scan/region';
import { fitAcrossBand } from './band';
import { outlineOf } from './outline';

/** Some of a scan's points, and the shape to fit to them: by default, the simplest that suits. */
export interface Patch {
  indices: Uint32Array;
  type?: ShapeType;
}

export type Gesture =
  | { kind: 'click'; at: Vec3; type?: SurfaceType }
  | { kind: 'stroke'; on: Uint32Array; centres: Vec3[]; radius: number; erase: boolean };

export interface ShapeReport extends Fitted {
  rms: number;
  /** A line or circle that was fitted to a band of points, seen edge on. */
  isProjected: boolean;
  form: FormComparison;
  plot: FormPlot;
  contacts: Vec3[];
  edges: Vec3[];
  axis: Vec3[];
  warnings: string[];
}

const trees = new WeakMap<Float64Array, PointTree>();

/** The points that a click grows to, or that a brush stroke leaves. */
export async function pointsChosen(points: Float64Array, gesture: Gesture, job: Job): Promise<Uint32Array> {
  await job.progress('Finding neighbours', 0);
  const tree = trees.get(points) ?? new PointTree(points);
  trees.set(points, tree);
  if (gesture.kind === 'stroke') return brushRegion(gesture.on, tree, gesture);
  tree.nearest(...gesture.at, 1);
  return (await growRegion(points, tree, tree.indices[0], gesture.type, job)).indices;
}

const UP: Vec3 = [0, 0, 1];

/** As a file of two columns is. Its spread beside a line is then the form error, and not the width of a brushed band. */
const isLevel = (cloud: Float64Array): boolean =>
  cloud.every((value, at) => at % 3 < 2 || value === cloud[2]);

/** Gives the reason instead, if the points cannot fix the shape. */
export async function reportOn(cloud: Float64Array, patch: Patch, job: Job): Promise<ShapeReport | string> {
  const points = gatherPoints(cloud, patch.indices);
  try {
    await job.progress('Fitting', 0);
    const type =
      patch.type ??
      (points.length > 0 ? recogniseSurface(sampleRegion(cloud, patch.indices))?.shape.type : null);
    if (!type) return 'These points are too few to fix a surface. Brush more of them.';
    const isProfile = type === 'line' && isLevel(cloud);
    const { fit: squares, normal } = isProfile
      ? { fit: fitLeastSquares(type, points, { normal: UP }), normal: UP }
      : fitAcrossBand(type, points);
    await job.progress('Fitting', 0.5);
    const zone = fitMinZone(type, points, { start: squares.shape, normal });
    const { shape, covariance, redundancy, rms } = squares;
    return {
      shape,
      covariance,
      redundancy,
      rms,
      isProjected: normal !== undefined && !isProfile,
      form: compareForm(squares, zone),
      plot: formPlot(zone, points),
      contacts: zone.contacts.map((index) => pointAt(points, index)),
      ...outlineOf(shape, points),
      warnings: [...new Set([...squares.warnings, ...zone.warnings])],
    };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
