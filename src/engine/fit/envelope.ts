import { InputError } from '../errors';
import { solveConstrainedLeastSquares } from '../math/constrained-least-squares';
import { solveMinimax } from '../math/minimax';
import { dot, type Vec3 } from '../math/vec3';
import { reversed, type Frame } from './frame';
import { contactPoints, improveByRestarts } from './global-minimax';
import { solveShape } from './least-squares';
import { anchored, describeFit, poseProblem, radialProblem, type Problem } from './problem';
import { searchStarts } from './search';
import type { Fit, FitOptions } from './shape';
import { shapeModel } from './shape-model';

export const ENVELOPE_TYPES = ['circle', 'cylinder', 'sphere'] as const;
export type EnvelopeType = (typeof ENVELOPE_TYPES)[number];

export interface EnvelopeOptions<Type extends EnvelopeType> extends FitOptions<Type> {
  side: 'inscribed' | 'circumscribed';
  /** False skips the search for other local optima, for the many refits of a simulation. */
  restarts?: boolean;
}

/** An envelope that leans further than this (a cosine) from the least-squares axis has left the feature. */
const UPRIGHT = Math.cos(Math.PI / 9);

/** The largest shape that fits inside the points, or the smallest that fits around them. */
export function fitEnvelope<Type extends EnvelopeType>(
  type: Type,
  points: ArrayLike<number>,
  options: EnvelopeOptions<Type>,
): Fit<Type> {
  const { side, restarts = true } = options;
  const posed = poseProblem(type, points, options);
  const { state: squares, warnings } = solveShape(posed, searchStarts(posed));
  const problem = withHold(radialProblem(posed, squares), { radius: true });
  const objective = side === 'inscribed' ? 'lowest' : 'highest';
  const admits = ({ direction }: Frame): boolean => Math.abs(dot(direction, squares.direction)) > UPRIGHT;
  let envelope = solveMinimax(problem.model, squares, { objective });
  if (envelope.unbounded || (side === 'inscribed' && !envelope.converged)) {
    throw new InputError(
      `The points do not surround a ${type}, so an inscribed one can grow without end. Measure more than half way round.`,
    );
  }
  const { min, max } = describeFit(problem, squares, side);
  // A thin oval disc passes through a smaller ring when tipped, but that ring is no longer about its axis.
  const isLevel = (frame: Frame): boolean =>
    admits(frame) && squares.radius * (1 - Math.abs(dot(frame.direction, squares.direction))) <= max - min;
  if (restarts)
    envelope = improveByRestarts(problem, objective, envelope, squares, {
      admits: type === 'cylinder' ? isLevel : admits,
    });
  if (!admits(envelope.state)) {
    throw new InputError(
      `The points cannot hold the axis of the ${side} ${type}. Measure more of its length and girth.`,
    );
  }

  const frame = problem.kind.offset(envelope.state, side === 'inscribed' ? -envelope.value : envelope.value);
  const fit = describeFit(problem, anchored(problem, frame), side);
  if (Math.abs(frame.radius - squares.radius) > 2 * (max - min) + 1e-9 * problem.size) {
    warnings.push(`The points do not surround the ${type}, so the ${side} one does not show its size.`);
  }
  if (!envelope.converged) warnings.push(`The fit of the ${side} ${type} did not converge.`);
  return { ...fit, contacts: contactPoints(envelope), converged: envelope.converged, warnings };
}

export interface TangentOptions<Type extends 'plane' | 'line'> extends FitOptions<Type> {
  /** Points away from the material. */
  outward: Vec3;
  /**
   * Of the planes that touch the points from outside: the one with the least largest gap (`minimax`, the default), the least
   * squared gaps (`least-squares`), or the least mean gap (`resting`: where a surface plate would settle).
   */
  criterion?: 'minimax' | 'least-squares' | 'resting';
}

/** The plane, or the line in a plane, that touches the points from outside the material. Its residuals are 0 or less. */
export function fitTangent<Type extends 'plane' | 'line'>(
  type: Type,
  points: ArrayLike<number>,
  options: TangentOptions<Type>,
): Fit<Type> {
  const { outward, criterion = 'minimax' } = options;
  const posed = poseProblem(type, points, options);
  if (posed.kind.components > 1) throw new Error('A tangent line needs the normal of its plane.');
  const { state, warnings } = solveShape(posed, searchStarts(posed));
  const start = dot(type === 'plane' ? state.direction : state.u, outward) < 0 ? reversed(state) : state;
  const problem = { ...posed, start };

  let touching: { state: Frame; contacts: number[]; converged: boolean };
  if (criterion === 'least-squares') {
    const solution = solveConstrainedLeastSquares(problem.model, start, [problem.model]);
    touching = { ...solution, contacts: solution.contacts[0] };
  } else {
    // The mean gap is the gap at the centroid, so the resting plane is the lowest one that pivots there.
    const solution =
      criterion === 'minimax'
        ? solveMinimax(problem.model, start, { objective: 'zone' })
        : solveMinimax(withHold(problem, { point: true }).model, start, { objective: 'highest' });
    const contacts = solution.contacts.filter(({ side }) => side > 0).map(({ item }) => item);
    touching = {
      ...solution,
      state: problem.kind.offset(solution.state, solution.middle + solution.value),
      contacts,
    };
  }
  const { contacts, converged } = touching;
  if (!converged) warnings.push(`The fit of the tangent ${type} did not converge.`);
  return {
    ...describeFit(problem, anchored(problem, touching.state), 'tangent'),
    contacts,
    converged,
    warnings,
  };
}

function withHold<Posed extends Problem>(problem: Posed, more: Problem['hold']): Posed {
  const hold = { ...problem.hold, ...more };
  return { ...problem, hold, model: shapeModel(problem.kind, problem.points, problem.size, hold) };
}
