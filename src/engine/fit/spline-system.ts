/**
 * Normal equations whose matrix is stored by its envelope: each row from its first entry to the diagonal. Cholesky's
 * factor has the same envelope, so a net of n × n control points costs n⁴ and not n⁶, closed or not.
 */
export class EnvelopeSystem {
  /** `sides` numbers for each unknown. `solve` turns them into the solution. */
  readonly right: Float64Array;
  private readonly entries: Float64Array;
  /** Entry (row, column) is at starts[row] + column. */
  private readonly starts: Int32Array;

  constructor(
    private readonly firsts: Int32Array,
    private readonly sides: number,
  ) {
    let size = 0;
    this.starts = firsts.map((first, row) => (size += row - first + 1) - row - 1);
    this.entries = new Float64Array(size);
    this.right = new Float64Array(sides * firsts.length);
  }

  /** Adds weight · (Σ factors[k] · x[unknowns[k]] − targets)² to what is minimised. */
  add(
    unknowns: ArrayLike<number>,
    factors: ArrayLike<number>,
    targets: ArrayLike<number>,
    weight: number,
  ): void {
    const { entries, starts, right, sides } = this;
    for (let a = 0; a < unknowns.length; a++) {
      const row = unknowns[a];
      const start = starts[row];
      const factor = weight * factors[a];
      for (let side = 0; side < sides; side++) right[sides * row + side] += factor * targets[side];
      for (let b = 0; b < unknowns.length; b++)
        if (unknowns[b] <= row) entries[start + unknowns[b]] += factor * factors[b];
    }
  }

  /** An unknown that nothing determines comes out as 0. */
  solve(): Float64Array {
    const { entries, starts, firsts, right, sides } = this;
    for (let row = 0; row < firsts.length; row++) {
      const own = starts[row];
      for (let column = firsts[row]; column <= row; column++) {
        const other = starts[column];
        let sum = entries[own + column];
        for (let k = Math.max(firsts[row], firsts[column]); k < column; k++)
          sum -= entries[own + k] * entries[other + k];
        if (column < row) entries[own + column] = sum / entries[other + column];
        else entries[own + row] = sum > 1e-14 * entries[own + row] ? Math.sqrt(sum) : Infinity;
      }
      for (let side = 0; side < sides; side++) {
        let sum = right[sides * row + side];
        for (let k = firsts[row]; k < row; k++) sum -= entries[own + k] * right[sides * k + side];
        right[sides * row + side] = sum / entries[own + row];
      }
    }
    for (let row = firsts.length - 1; row >= 0; row--) {
      for (let side = 0; side < sides; side++) {
        const value = (right[sides * row + side] /= entries[starts[row] + row]);
        for (let k = firsts[row]; k < row; k++) right[sides * k + side] -= entries[starts[row] + k] * value;
      }
    }
    return right;
  }
}
