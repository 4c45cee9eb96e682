import { accumulateOuter, combine, inner, RANK_TOLERANCE } from './dense';
import type { ResidualModel } from './residual-model';
import { symmetricEigen } from './symmetric-eigen';

export interface LeastSquaresOptions {
  /** One for each item; 0 leaves it out. */
  weights?: ArrayLike<number>;
  maxSteps?: number;
}

export interface LeastSquares<State> {
  state: State;
  /** Σ weight · residual² */
  squares: number;
  /** σ² (JᵀWJ)⁺ over the freedoms, by rows, with σ² from the residuals; all 0 if there are none to spare. */
  covariance: Float64Array;
  /** Unit steps that move no residual. */
  unconstrained: Float64Array[];
  /** The ratio of the Jacobian's greatest and least singular values, leaving out the unconstrained. */
  condition: number;
  converged: boolean;
}

export interface NormalEquations {
  /** JᵀWJ and JᵀWr */
  matrix: Float64Array;
  slope: Float64Array;
  squares: number;
  weight: number;
  used: number;
}

export function normalEquations<State>(
  model: ResidualModel<State>,
  state: State,
  weights?: ArrayLike<number>,
): NormalEquations {
  const { freedoms, count, components = 1 } = model;
  const residual = model.at(state);
  const gradient = new Float64Array(freedoms);
  const matrix = new Float64Array(freedoms * freedoms);
  const slope = new Float64Array(freedoms);
  let squares = 0;
  let total = 0;
  let used = 0;
  for (let i = 0; i < count; i++) {
    const weight = weights ? weights[Math.floor(i / components)] : 1;
    if (weight === 0) continue;
    const value = residual(i, gradient);
    for (let row = 0; row < freedoms; row++) {
      const factor = weight * gradient[row];
      slope[row] += factor * value;
      for (let column = 0; column <= row; column++)
        matrix[row * freedoms + column] += factor * gradient[column];
    }
    squares += weight * value * value;
    total += weight;
    used++;
  }
  for (let row = 0; row < freedoms; row++) {
    for (let column = 0; column < row; column++)
      matrix[column * freedoms + row] = matrix[row * freedoms + column];
  }
  return { matrix, slope, squares, weight: total, used };
}

/** Finds the nearest local minimum of the weighted sum of squared residuals. */
export function solveLeastSquares<State>(
  model: ResidualModel<State>,
  start: State,
  { weights, maxSteps = 400 }: LeastSquaresOptions = {},
): LeastSquares<State> {
  const { freedoms, size } = model;
  let state = start;
  let now = normalEquations(model, state, weights);
  let damping = 0;
  let lastPromise = Infinity;
  for (let count = 0; ; count++) {
    const pairs = symmetricEigen(now.matrix, freedoms);
    const felt = pairs.filter(
      ({ value }) => value > Math.max(RANK_TOLERANCE * pairs[0].value, 1e-24 * now.weight),
    );
    const slopes = felt.map(({ vector }) => inner(vector, now.slope));
    // The fall in the squares that a full Gauss-Newton step promises, and the least fall that rounding lets one see.
    const promise = felt.reduce((sum, { value }, i) => sum + slopes[i] ** 2 / value, 0);
    const noise = now.weight * (1e-15 * size) ** 2;
    const visible = 4 * Math.sqrt(now.squares * noise) + 1e-14 * now.squares + 100 * noise;
    const converged = promise <= visible;
    const polished = converged && (promise <= noise || promise > 0.9 * lastPromise);
    const stuck = felt.length === 0 || damping > 1e12 * felt[0].value || !Number.isFinite(promise);
    if (polished || stuck || count >= maxSteps) {
      const covariance = new Float64Array(freedoms * freedoms);
      const variance = now.used > felt.length ? now.squares / (now.used - felt.length) : 0;
      for (const { value, vector } of felt) accumulateOuter(covariance, vector, variance / value);
      return {
        state,
        squares: now.squares,
        covariance,
        unconstrained: pairs.slice(felt.length).map(({ vector }) => vector),
        condition: felt.length > 0 ? Math.sqrt(felt[0].value / felt[felt.length - 1].value) : 1,
        converged: converged || promise <= 1e-10 * now.squares,
      };
    }

    const strides = felt.map(({ value }, i) => -slopes[i] / (value + damping));
    const expected = felt.reduce(
      (sum, { value }, i) => sum - strides[i] * (2 * slopes[i] + value * strides[i]),
      0,
    );
    const vectors = felt.map(({ vector }) => vector);
    const trial = model.step(state, combine(vectors, strides, freedoms));
    const next = normalEquations(model, trial, weights);
    const fall = now.squares - next.squares;
    // Close to the optimum the squares no longer show progress, but the shrinking slope still does.
    const accepted = fall > (converged ? -visible : 0);
    if (accepted) [state, now, lastPromise] = [trial, next, promise];
    if (accepted && (converged || fall > 0.5 * expected)) damping /= 5;
    else if (!(fall > 0.2 * expected)) damping = Math.max(4 * damping, felt[felt.length - 1].value / 4);
  }
}
