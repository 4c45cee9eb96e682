import { solvePositive } from '../../math/cholesky';

/** Residuals that depend on the parameters at `uses` only. */
export interface Block {
  uses: number[];
  residuals(parameters: Float64Array): number[];
}

export interface Adjusted {
  parameters: Float64Array;
  /** The variance of a parameter, for residuals of variance 1. */
  varianceOf(index: number): number;
}

const squaresOf = (blocks: Block[], parameters: Float64Array): number =>
  blocks.reduce(
    (sum, block) => block.residuals(parameters).reduce((part, value) => part + value * value, sum),
    0,
  );

function normalEquations(blocks: Block[], parameters: Float64Array): [Float64Array, Float64Array] {
  const order = parameters.length;
  const [matrix, slope] = [new Float64Array(order * order), new Float64Array(order)];
  for (const { uses, residuals } of blocks) {
    const here = residuals(parameters);
    const columns = uses.map((index) => {
      const moved = parameters.slice();
      const step = 1e-7 * (1 + Math.abs(moved[index]));
      moved[index] += step;
      return Float64Array.from(residuals(moved), (value, i) => (value - here[i]) / step);
    });
    columns.forEach((column, a) => {
      for (let i = 0; i < here.length; i++) slope[uses[a]] -= column[i] * here[i];
      columns.forEach((other, b) => {
        let sum = 0;
        for (let i = 0; i < here.length; i++) sum += column[i] * other[i];
        matrix[uses[a] * order + uses[b]] += sum;
      });
    });
  }
  return [matrix, slope];
}

/** Levenberg-Marquardt for many views. Each feels only the lens and its own pose, which a dense solver cannot use. */
export function adjust(blocks: Block[], start: number[]): Adjusted {
  const order = start.length;
  let parameters = Float64Array.from(start);
  let squares = squaresOf(blocks, parameters);
  let [matrix, slope] = normalEquations(blocks, parameters);
  const solved = (right: Float64Array, damping: number): Float64Array | null => {
    const damped = matrix.map((value, at) =>
      at % (order + 1) === 0 ? value * (1 + damping) + 1e-12 : value,
    );
    return solvePositive(damped, right) ? right : null;
  };
  for (let pass = 0, damping = 1e-4; pass < 150 && damping < 1e6; pass++) {
    const step = solved(slope.slice(), damping);
    const trial = parameters.map((value, i) => value + (step?.[i] ?? NaN));
    const next = squaresOf(blocks, trial);
    if (!(next < squares)) {
      damping *= 10;
      continue;
    }
    const settled = squares - next < 1e-6 * squares && damping < 1e-5;
    [parameters, squares, damping] = [trial, next, Math.max(1e-9, damping / 10)];
    [matrix, slope] = normalEquations(blocks, parameters);
    if (settled) break;
  }
  const varianceOf = (index: number): number =>
    solved(
      slope.map((_, i) => (i === index ? 1 : 0)),
      0,
    )?.[index] ?? Infinity;
  return { parameters, varianceOf };
}
