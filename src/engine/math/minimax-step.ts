import { accumulate, accumulateOuter, combine, expressIn, feltDirections, inner, whitened } from './dense';
import { leastDistance, type HalfSpace } from './least-distance';
import type { Eigenpair } from './symmetric-eigen';
import type { Tangent, WorkingSet } from './working-set';

/**
 * What to make least: `zone` half of highest − lowest (a free middle), `deviation` the largest |item| (the middle is 0),
 * `highest` the highest item, `lowest` minus the lowest. For offsets, all but `lowest` mean the greatest length.
 */
export type Objective = 'zone' | 'deviation' | 'highest' | 'lowest';

/** A tangent that holds the optimum, and its Lagrange multiplier. `set` 0 is the objective; the rest are constraints. */
export interface Support extends Tangent {
  set: number;
  weight: number;
}

export interface StepProblem<State> {
  sets: WorkingSet<State>[];
  objective: Objective;
  freedoms: number;
  size: number;
  /** The objective's present value, and the present middle of a `zone`. */
  value: number;
  middle: number;
  /** The price of a unit of constraint violation. */
  penalty: number;
  /** Independent step directions, each with the curvature that the optimum has along it. */
  directions: Eigenpair[];
  meanGradient: Float64Array;
  /** A slope of 1 earns a step of this length: the inverse of Levenberg's damping. */
  reach: number;
}

export interface Step {
  delta: Float64Array;
  /** The root-mean-square motion of the residuals. */
  length: number;
  /** The value, with its penalty, that the linearised problem promises. */
  promised: number;
  supports: Support[];
  solved: boolean;
}

/** Steps that each move the residuals by a root mean square of 1. A free middle absorbs their mean motion. */
export function naturalSteps<State>(
  sets: WorkingSet<State>[],
  freedoms: number,
  freeMiddle: boolean,
): { steps: Float64Array[]; meanGradient: Float64Array } {
  const meanGradient = new Float64Array(freedoms);
  const rows = sets[0].values.length;
  for (let i = 0; freeMiddle && i < rows; i++)
    accumulate(meanGradient, sets[0].gradients, 1 / rows, i * freedoms);
  const row = new Float64Array(freedoms);
  const scratch = new Float64Array(freedoms);
  const metricIn = (basis?: Float64Array[]): Float64Array => {
    const metric = new Float64Array(freedoms * freedoms);
    sets.forEach(({ gradients, values }, set) => {
      for (let i = 0; i < values.length; i++) {
        for (let j = 0; j < freedoms; j++)
          row[j] = gradients[i * freedoms + j] - (set === 0 ? meanGradient[j] : 0);
        if (basis) expressIn(basis, row, scratch);
        accumulateOuter(metric, row, 1 / values.length);
      }
    });
    return metric;
  };
  return { steps: feltDirections(metricIn(), 1e-22, metricIn).felt.map(whitened), meanGradient };
}

/**
 * Minimises t + penalty · v + ½ Σ (curvature + 1/reach) yᵢ² over the step y, with every linearised item within t of
 * the middle and every constraint below v ≥ 0. Giving t and v a slight curvature too, with the same slope here,
 * leaves the optimum in place and makes this a least-distance problem.
 */
export function planStep<State>(problem: StepProblem<State>): Step {
  const { sets, objective, freedoms, size, value, middle, penalty, reach, meanGradient } = problem;
  const scales = problem.directions.map(
    (direction) => 1 / Math.sqrt(Math.max(0, direction.value) + 1 / reach),
  );
  const axes = problem.directions.map(({ vector }, i) => vector.map((part) => part * scales[i]));
  const [MIDDLE, LEVEL, VIOLATION] = [axes.length, axes.length + 1, axes.length + 2];
  const middleScale = objective === 'zone' ? Math.sqrt(reach) : 0;
  const levelScale = Math.sqrt(size);
  const violationScale = Math.sqrt(size / penalty);
  const slack = 1e-14 * size;
  const levelAt = (x: Float64Array): number => value - size + levelScale * x[LEVEL];
  const violationAt = (x: Float64Array): number =>
    sets.length > 1 ? violationScale * x[VIOLATION] - size : 0;

  type Cut = HalfSpace & { tangent?: Tangent; set: number };
  const cutOf = (tangent: Tangent, set: number): Cut => {
    const normal = new Float64Array(axes.length + 3);
    if (set === 0) accumulate(tangent.gradient, meanGradient, -tangent.side);
    axes.forEach((axis, i) => (normal[i] = inner(axis, tangent.gradient)));
    if (set > 0) {
      normal[VIOLATION] = -violationScale;
      return { normal, bound: -size - tangent.value, tangent, set };
    }
    normal[MIDDLE] = -tangent.side * middleScale;
    normal[LEVEL] = -levelScale;
    return { normal, bound: value - size - tangent.value + tangent.side * middle, tangent, set };
  };

  const { x, active, solved } = leastDistance<Cut>(axes.length + 3, (x) => {
    if (violationAt(x) < -slack) {
      const normal = new Float64Array(axes.length + 3);
      normal[VIOLATION] = -violationScale;
      return { normal, bound: -size, set: -1 };
    }
    const delta = combine(axes, x, freedoms);
    const centre = middle + middleScale * x[MIDDLE] + inner(meanGradient, delta);
    let set = 0;
    let worst = sets[0].worstAfter(delta, {
      above: objective === 'lowest' ? Infinity : levelAt(x) + centre + slack,
      below: objective === 'highest' ? Infinity : levelAt(x) - centre + slack,
    });
    for (let i = 1; i < sets.length; i++) {
      const found = sets[i].worstAfter(delta, { above: violationAt(x) + slack, below: Infinity });
      if (found && found.excess > (worst?.excess ?? 0)) [worst, set] = [found, i];
    }
    return worst && cutOf(worst.tangent, set);
  });

  return {
    delta: combine(axes, x, freedoms),
    length: Math.hypot(...scales.map((scale, i) => scale * x[i])),
    promised: levelAt(x) + (violationAt(x) > 2 * slack ? penalty * violationAt(x) : 0),
    supports: active.flatMap(({ cut, multiplier }) =>
      cut.tangent ? [{ ...cut.tangent, set: cut.set, weight: multiplier }] : [],
    ),
    solved,
  };
}
