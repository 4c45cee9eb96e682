import { InputError } from '../errors';
import { itemValues } from '../math/residual-model';
import { moveAll, IDENTITY } from '../math/rigid';
import { dot, length, normalise, scale, type Vec3 } from '../math/vec3';
import { frameInPlane, frameOf, reversed, shapeOf, type Frame } from './frame';
import type { Fit, FitMethod, FitOptions, Hold, Shape, ShapeOf, ShapeType } from './shape';
import { shapeModel, type ShapeModel } from './shape-model';
import { IN_PLANE, SHAPES, usualSense, type ShapeKind } from './shapes';
import { centroidOf, spreadOf, type Spread } from './spread';

/** A checked request for a fit. Its points and frames are relative to `origin`, so that a distant part loses no digits. */
export interface Problem<Type extends ShapeType = ShapeType> {
  type: Type;
  kind: ShapeKind;
  points: Float64Array;
  origin: Vec3;
  spread: Spread;
  /** The points' root-mean-square distance from their centroid. */
  size: number;
  hold: Hold;
  normal?: Vec3;
  start?: Frame;
  model: ShapeModel;
  maxSteps: number;
}

const CENTROID: Vec3 = [0, 0, 0];
const LIE = ['all coincide', 'lie on one line', 'lie in one plane'];

export function poseProblem<Type extends ShapeType>(
  type: Type,
  given: ArrayLike<number>,
  options: FitOptions<Type>,
): Problem<Type> {
  const { hold = {}, maxSteps = 400 } = options;
  const nominal: Shape | undefined = options.start;
  const holds = Object.values(hold).some(Boolean);
  if (holds && !nominal) throw new Error('A fit that holds a parameter needs a start.');
  const ownNormal =
    nominal?.type === 'line'
      ? nominal.normal
      : nominal?.type === 'circle' && hold.direction
        ? nominal.direction
        : null;
  const anyNormal = IN_PLANE[type] && (options.normal ?? ownNormal);
  const normal = anyNormal ? normalise(anyNormal) : undefined;
  const kind = (normal && IN_PLANE[type]) ?? SHAPES[type];

  const count = given.length / 3;
  const { freedoms } = shapeModel(kind, new Float64Array(0), 1, hold);
  const least = Math.max(1, Math.ceil(freedoms / kind.components));
  if (count < least)
    throw new InputError(`A ${type} needs at least ${least} points, but there are ${count}.`);
  const origin = centroidOf(given);
  const points = moveAll({ ...IDENTITY, translation: scale(origin, -1) }, given);
  if (normal) flatten(points, normal);
  const spread = spreadOf(points);
  const extent = Math.hypot(...spread.deviations);
  if (!Number.isFinite(extent + length(origin)) || extent > 1e50) {
    throw new InputError('A coordinate is not a number, or is far too large. Remove that point.');
  }
  // Squaring halves the digits, so a spread under 1e-7 of the widest cannot be told from none.
  const unseen = Math.max(1e-7 * extent, 1e-15 * length(origin), 1e-50);
  const spans = spread.deviations.filter((deviation) => deviation > unseen).length;
  if (!holds && spans < kind.spans) {
    throw new InputError(
      `The points ${LIE[spans]}, so they cannot fix a ${type}. Measure more of the feature.`,
    );
  }

  const size = spans > 0 ? extent : 1;
  const model = shapeModel(kind, points, size, hold);
  const problem = { type, kind, points, origin, spread, size, hold, normal, model, maxSteps };
  if (!nominal) return problem;
  let start = frameOf(nominal, scale(origin, -1));
  if (normal && type === 'line') start = frameInPlane(start.point, start.direction, normal);
  else if (normal) start = frameOf({ ...nominal, direction: normal } as Shape, scale(origin, -1));
  return { ...problem, start: anchored(problem, start) };
}

export function flatten(points: Float64Array, [nx, ny, nz]: Vec3): void {
  for (let i = 0; i < points.length; i += 3) {
    const height = points[i] * nx + points[i + 1] * ny + points[i + 2] * nz;
    points[i] -= height * nx;
    points[i + 1] -= height * ny;
    points[i + 2] -= height * nz;
  }
}

/** The same shape as it is reported: its point nearest the centroid unless held, and a repeatable sense. */
export function anchored({ type, kind, hold, start, normal }: Problem, frame: Frame): Frame {
  const pinned = hold.point || hold.slideAlong || (type === 'cone' && hold.radius);
  const placed = kind.anchor(frame, pinned ? frame.point : CENTROID);
  if (type === 'cone') return placed;
  const sense = start?.direction ?? (type === 'circle' ? normal : undefined) ?? usualSense(placed.direction);
  return dot(placed.direction, sense) < 0 ? reversed(placed) : placed;
}

/** A circle's form is radial, so from here on its plane is fixed. */
export function radialProblem<Type extends ShapeType>(problem: Problem<Type>, frame: Frame): Problem<Type> {
  const { type, points, size, hold, normal } = problem;
  const kind = IN_PLANE.circle;
  if (type !== 'circle' || normal || !kind) return problem;
  return { ...problem, kind, model: shapeModel(kind, points, size, hold), start: frame };
}

/** The fields that all methods report. `weights` of 0 mark points that the statistics leave out. */
export function describeFit<Type extends ShapeType>(
  problem: Problem<Type>,
  frame: Frame,
  method: FitMethod,
  weights?: ArrayLike<number>,
): Omit<Fit<Type>, 'converged' | 'warnings'> {
  const { model } = radialProblem(problem, frame);
  const residuals = itemValues(model, frame);
  // Only for a circle in space do these differ: its distances have a part out of its plane.
  const distances = model === problem.model ? residuals : itemValues(problem.model, frame);
  const { lowest, highest, rms } = summaryOf(residuals, distances, weights);
  const isAxis = model.components === 2;
  const [min, max] = [residuals[lowest], residuals[highest]];
  return {
    shape: shapeOf(problem.type, frame, problem.origin, problem.normal !== undefined) as ShapeOf<Type>,
    method,
    residuals,
    min,
    max,
    form: isAxis ? 2 * max : max - min,
    rms,
    contacts: isAxis || lowest === highest ? [highest] : [lowest, highest].sort((a, b) => a - b),
  };
}

function summaryOf(
  residuals: Float64Array,
  distances: Float64Array,
  weights?: ArrayLike<number>,
): { lowest: number; highest: number; rms: number } {
  let [lowest, highest, min, max, squares, count] = [0, 0, Infinity, -Infinity, 0, 0];
  for (let i = 0; i < residuals.length; i++) {
    if (weights && weights[i] === 0) continue;
    if (residuals[i] < min) [min, lowest] = [residuals[i], i];
    if (residuals[i] > max) [max, highest] = [residuals[i], i];
    squares += distances[i] * distances[i];
    count++;
  }
  return { lowest, highest, rms: Math.sqrt(squares / count) };
}
