/**
 * Solves A x = b in place for a small positive definite A, given by rows (its lower triangle is enough).
 * A is overwritten and b becomes x. False if A is singular. Allocates nothing, so it may run once for each point.
 */
export function solvePositive(a: Float64Array, b: Float64Array): boolean {
  const order = b.length;
  for (let row = 0; row < order; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = a[order * row + column];
      for (let k = 0; k < column; k++) sum -= a[order * row + k] * a[order * column + k];
      if (column < row) a[order * row + column] = sum / a[order * column + column];
      else if (sum > 1e-10 * a[order * row + row]) a[order * row + row] = Math.sqrt(sum);
      else return false;
    }
    for (let k = 0; k < row; k++) b[row] -= a[order * row + k] * b[k];
    b[row] /= a[order * row + row];
  }
  for (let row = order - 1; row >= 0; row--) {
    for (let k = row + 1; k < order; k++) b[row] -= a[order * k + row] * b[k];
    b[row] /= a[order * row + row];
  }
  return true;
}
