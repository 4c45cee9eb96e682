import { combine, inner } from './dense';
import { valleyCurvature } from './minimax-curvature';
import { naturalSteps, planStep, type Objective, type Support } from './minimax-step';
import type { ResidualModel, Residuals } from './residual-model';
import { WorkingSet } from './working-set';

export type { Objective };

export interface MinimaxOptions<State> {
  objective: Objective;
  /** Each item of each must end at or below its allowance (0 by default). The start need not meet them. */
  constraints?: Residuals<State>[];
  maxSteps?: number;
}

export interface Contact {
  item: number;
  /** 1 on the upper wall, −1 on the lower. */
  side: 1 | -1;
  /** Its share in holding the optimum, which is also ∂value/∂|item|. The shares add up to 1. */
  weight: number;
}

export interface Minimax<State> {
  state: State;
  /** The objective's least value: for a `zone`, half its width. */
  value: number;
  /** The middle of a `zone`; otherwise 0. */
  middle: number;
  contacts: Contact[];
  /** By how much the constraints are missed: 0 unless they contradict each other. */
  violation: number;
  /** How far zero lies from the convex hull of the contacts' signed gradients: 0 proves a local optimum. */
  optimality: number;
  converged: boolean;
  /** The value falls without end, as an inscribed circle grows out of an open arc. */
  unbounded: boolean;
}

const MAX_PENALTY = 1e6;
/** As shares of the model's size. */
const ROUNDING = 5e-14;
const FEASIBLE = 1e-11;
const MAX_REACH = 1e3;
const ENDLESS = 30;

/**
 * Finds the nearest local minimum of the largest residual, exactly. Each step solves the linearised problem on the
 * working set, damped as in Levenberg-Marquardt; once the contacts are known, that is Newton's method on them.
 */
export function solveMinimax<State>(
  model: ResidualModel<State>,
  start: State,
  { objective, constraints = [], maxSteps = 300 }: MinimaxOptions<State>,
): Minimax<State> {
  const sets = [model, ...constraints].map((residuals) => new WorkingSet(residuals, model.freedoms));
  const aim = sets[0].components > 1 ? 'highest' : objective;
  let best = descend(model, sets, aim, start, maxSteps);
  // Symmetric data can balance the descent on a saddle: push it off.
  for (let push = 0; push < 4 && best.downhill; push++) {
    const other = descend(model, sets, aim, model.step(best.result.state, best.downhill), maxSteps);
    const gain = best.result.value - other.result.value;
    if (!(other.result.converged || other.result.unbounded) || gain <= ROUNDING * model.size) break;
    best = other;
  }
  return best.result;
}

type Standing<State> = Pick<Minimax<State>, 'state' | 'value' | 'middle' | 'violation'>;

function assess<State>(sets: WorkingSet<State>[], objective: Objective, state: State): Standing<State> {
  const [{ above, below }, ...limits] = sets.map((set) => set.survey(state));
  const values = {
    zone: (above + below) / 2,
    deviation: Math.max(above, below),
    highest: above,
    lowest: below,
  };
  return {
    state,
    value: values[objective],
    middle: objective === 'zone' ? (above - below) / 2 : 0,
    violation: Math.max(0, ...limits.map((limit) => limit.above)),
  };
}

function descend<State>(
  model: ResidualModel<State>,
  sets: WorkingSet<State>[],
  objective: Objective,
  start: State,
  maxSteps: number,
): { result: Minimax<State>; downhill?: Float64Array } {
  const { freedoms, size } = model;
  const enrolled = (): number => sets.reduce((sum, set) => sum + set.members.length, 0);
  let penalty = 10;
  const merit = ({ value, violation }: Standing<State>): number =>
    value + (violation > ROUNDING * size ? penalty * violation : 0);
  let now = assess(sets, objective, start);
  const floor = now.value - ENDLESS * size;
  let reach = MAX_REACH * size;
  let supports: Support[] = [];

  for (let count = 0; count < maxSteps && now.value > floor; count++) {
    for (const set of sets) set.linearise(now.state);
    const { steps, meanGradient } = naturalSteps(sets, freedoms, objective === 'zone');
    const directions = valleyCurvature(model, now.state, sets, supports, steps, objective === 'zone');
    const problem = { ...now, sets, objective, freedoms, size, penalty, directions, meanGradient, reach };
    const step = planStep(problem);
    supports = step.supports;
    const promise = merit(now) - step.promised;
    const known = enrolled();
    let next = assess(sets, objective, model.step(now.state, step.delta));

    if (promise <= ROUNDING * size) {
      if (merit(next) < merit(now)) now = next;
      if (now.violation > FEASIBLE * size && penalty < MAX_PENALTY) {
        [penalty, reach] = [10 * penalty, MAX_REACH * size];
        continue;
      }
      const weights = supports.map(({ weight }) => weight);
      const gradients = supports.map(({ gradient }) => gradient);
      const pull = combine(gradients, weights, freedoms);
      const optimality = Math.hypot(...steps.map((direction) => inner(direction, pull)));
      const violation = now.violation > FEASIBLE * size ? now.violation : 0;
      const converged = step.solved && optimality < 1e-4 && violation === 0;
      const ridge = valleyCurvature(model, now.state, sets, supports, steps, objective === 'zone').at(-1);
      const push = ridge && (1e-3 * size) / Math.sqrt(inner(ridge.vector, ridge.vector));
      return {
        result: {
          ...now,
          violation,
          contacts: contactsOf(supports),
          optimality,
          converged,
          unbounded: false,
        },
        downhill: push && ridge.value * size < -1e-6 ? ridge.vector.map((part) => push * part) : undefined,
      };
    }

    const gain = (): number => (merit(now) - merit(next)) / promise;
    const surprised = enrolled() > known;
    if (!(gain() > 0.3) && !surprised) {
      for (const set of sets) set.correct(next.state, step.delta);
      const corrected = assess(sets, objective, model.step(now.state, planStep(problem).delta));
      if (merit(corrected) < merit(next)) next = corrected;
    }
    if (gain() > 0.3) reach = Math.min(8 * reach, MAX_REACH * size);
    else if (!surprised) reach = Math.max(1e-14 * size, Math.min(reach, step.length ** 2 / promise) / 4);
    if (gain() > 0) now = next;
  }
  const unbounded = now.value <= floor;
  return { result: { ...now, contacts: contactsOf(supports), optimality: 1, converged: false, unbounded } };
}

function contactsOf(supports: Support[]): Contact[] {
  const contacts: Contact[] = [];
  const own = supports.filter(({ set }) => set === 0);
  const total = own.reduce((sum, { weight }) => sum + weight, 0) || 1;
  for (const { item, side, weight } of own) {
    const same = contacts.find((contact) => contact.item === item && contact.side === side);
    if (same) same.weight += weight / total;
    else contacts.push({ item, side, weight: weight / total });
  }
  return contacts.sort((a, b) => a.item - b.item);
}
