import { describe, expect, it } from 'vitest';
import { solveMinimax } from './minimax';
import type { ResidualModel, Residuals } from './residual-model';

/** The offsets of measured centres from nominal ones that are shifted by (x, y) and turned. A fourth freedom does nothing. */
function pattern(nominal: number[][], measured: number[][], allowances?: number[]): ResidualModel<number[]> {
  return {
    count: 2 * nominal.length,
    components: 2,
    allowances,
    freedoms: 4,
    size: 40,
    step: (state, delta) => state.map((value, i) => value + delta[i] / (i === 2 ? 40 : 1)),
    at: (state) => (index, gradient) => {
      const [[x, y], axis] = [nominal[index >> 1], index & 1];
      const [cos, sin] = [Math.cos(state[2]), Math.sin(state[2])];
      const turned = [cos * x - sin * y, sin * x + cos * y];
      gradient?.set([1 - axis, axis, (axis ? turned[0] : -turned[1]) / 40, 0]);
      return turned[axis] + state[axis] - measured[index >> 1][axis];
    },
  };
}

/** The shift may be at most `radius` from `centre`. */
const shiftWithin = (radius: number, centre = [0, 0]): Residuals<number[]> => ({
  ...pattern([[0, 0]], [centre]),
  allowances: [radius],
});

describe('solveMinimax', () => {
  it('fits a floating hole pattern as SciPy does, and leaves an idle freedom alone', () => {
    const nominal = [
      [29, -29],
      [-29, -29],
      [-29, 29],
      [29, 29],
    ];
    const measured = [
      [63.968, 18.965],
      [5.963, 19.084],
      [6.034, 77.069],
      [64.048, 77.01],
    ];
    const allowances = [0.055, 0.04, 0.048, 0.022].map((diameter) => -diameter / 2);
    const fit = solveMinimax(pattern(nominal, measured, allowances), [0, 0, 0, 7], {
      objective: 'deviation',
    });
    expect(fit.converged).toBe(true);
    expect(2 * fit.value).toBeCloseTo(0.083676, 6);
    expect(fit.state[2]).toBeCloseTo(-0.001435, 7);
    expect(fit.state[3]).toBe(7);
    expect(fit.contacts.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 12);
  });

  const shifted = pattern(
    [
      [-30, 0],
      [30, 0],
    ],
    [
      [-29.7, 0.4],
      [30.3, 0.4],
    ],
  );

  it.each([
    [0.2, 0.3],
    [0, 0.5],
    [0.9, 0],
  ])('with the shift bounded by %f leaves %f', (radius, left) => {
    const fit = solveMinimax(shifted, [3, -2, 0.1, 0], {
      objective: 'deviation',
      constraints: [shiftWithin(radius)],
    });
    expect(fit.converged).toBe(true);
    expect(fit.value).toBeCloseTo(left, 9);
  });

  it('reports constraints that contradict each other', () => {
    const constraints = [shiftWithin(0.1), shiftWithin(0.1, [1, 0])];
    const fit = solveMinimax(shifted, [0, 0, 0, 0], { objective: 'deviation', constraints });
    expect(fit.converged).toBe(false);
    expect(fit.violation).toBeCloseTo(0.4, 5);
  });
});
