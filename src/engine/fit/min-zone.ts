import { solveMinimax } from '../math/minimax';
import { descendPNorms, type PNormStep } from '../math/p-norm';
import { contactPoints, improveByRestarts, mayHaveOtherOptima, outlineOf } from './global-minimax';
import { ENDLESS_RADIUS, solveShape, type ShapeSolution } from './least-squares';
import type { Frame } from './frame';
import { anchored, describeFit, poseProblem, radialProblem, type Problem } from './problem';
import { searchStarts } from './search';
import type { Fit, FitOptions, ShapeType } from './shape';
import { mirrored } from './starts';

export interface MinZoneOptions<Type extends ShapeType> extends FitOptions<Type> {
  /** Hears each step of the p-norm method, which then runs on all the points and up to p = 1e6. Twice `largest` is the width. */
  trace?: (step: PNormStep) => void;
  /** False skips the search for other local optima, for the many refits of a simulation. */
  restarts?: boolean;
}

/** By this p the contacts stand out, and the exact solver is quicker than more steps. */
const HANDOVER_P = 64;

/** The narrowest zone between two parallel copies of the shape that holds all the points; for an axis, the thinnest cylinder. */
export function fitMinZone<Type extends ShapeType>(
  type: Type,
  points: ArrayLike<number>,
  options: MinZoneOptions<Type> = {},
): Fit<Type> {
  const posed = poseProblem(type, points, options);
  const starts = searchStarts(posed);
  const squares = startingFit(posed, starts);
  const problem = radialProblem(posed, squares.state);
  const { model, kind, size } = problem;
  const objective = canOffset(problem) ? 'zone' : 'deviation';

  const { trace, restarts = true } = options;
  const outline = outlineOf(problem, [squares.state]);
  const approached = trace
    ? descendPNorms(model, squares.state, 1e6, trace)
    : descendPNorms(outline.model, squares.state, HANDOVER_P);
  let zone = solveMinimax(model, approached, { objective });
  if (!zone.converged || 2 * zone.value > outline.width) {
    const direct = solveMinimax(model, squares.state, { objective });
    if (!(zone.value < direct.value - 1e-12 * size)) zone = direct;
  }
  if (restarts && mayHaveOtherOptima(problem, outline, squares.state)) {
    const isShallow = !problem.start && Math.abs(squares.state.radius) > 3 * size && kind.sizes.length === 1;
    const rivals = [squares.state, ...(type === 'circle' ? [] : starts.slice(1))];
    if (isShallow) rivals.push(mirrored(squares.state));
    const isSmall = points.length <= 600;
    zone = improveByRestarts(problem, objective, zone, squares.state, { rivals: isSmall ? rivals : [] });
  }

  const frame = anchored(problem, kind.offset(zone.state, zone.middle));
  const fit = describeFit(problem, frame, 'min-zone');
  const converged = zone.converged && !isEndless(problem, frame);
  const failure = `No narrowest zone was found: the points may curve too little to fix a ${type}.`;
  return {
    ...fit,
    form: objective === 'zone' ? fit.form : 2 * Math.max(fit.max, -fit.min),
    contacts: contactPoints(zone),
    converged,
    warnings: converged ? squares.warnings : [...squares.warnings, failure],
  };
}

/** The principal axes already give the least-squares line or plane. Where many points fix it well, there is nothing to check. */
function startingFit(problem: Problem, starts: Frame[]): Pick<ShapeSolution, 'state' | 'warnings'> {
  const { kind, start, model, spread, size } = problem;
  const [least, across] = spread.deviations.slice(kind.spans - 1);
  const isWellFixed = model.count > 100 && least > size / 100 && across < least / 10;
  if (kind.sizes.length > 0 || start || !isWellFixed) return solveShape(problem, starts);
  return { state: anchored(problem, starts[0]), warnings: [] };
}

function isEndless({ hold, size }: Problem, { radius }: Frame): boolean {
  return !hold.radius && !(Math.abs(radius) < ENDLESS_RADIUS * size);
}

/** Whether the freedoms include moving the whole shape along its normals, which leaves the zone's middle free. */
function canOffset({ type, kind, hold }: Problem): boolean {
  // Near its apex, the parallels of a cone are not cones.
  if (kind.components > 1 || type === 'cone') return false;
  if (type === 'torus') return !hold.minorRadius;
  return kind.sizes.length > 0 ? !hold.radius : !hold.point && !hold.slideAlong;
}
