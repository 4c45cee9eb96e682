export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

/**
 * The eigenpairs of a small symmetric matrix (by rows), largest first. Jacobi's rotations find even the tiny
 * eigenvalues of a badly scaled matrix to full relative precision, which fits to short arcs depend on.
 */
export function symmetricEigen(matrix: ArrayLike<number>, order: number): Eigenpair[] {
  const a = Float64Array.from(matrix);
  const v = new Float64Array(order * order);
  for (let i = 0; i < order; i++) v[i * order + i] = 1;
  for (let sweep = 0, turned = true; turned && sweep < 40; sweep++) {
    turned = false;
    for (let p = 0; p < order; p++) {
      for (let q = p + 1; q < order; q++) {
        const off = a[p * order + q];
        const first = a[p * order + p];
        const second = a[q * order + q];
        if (!(Math.abs(off) > 1e-16 * Math.sqrt(Math.abs(first * second)))) continue;
        turned = true;
        const cotangent = (second - first) / (2 * off);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent ** 2 + 1));
        const cos = 1 / Math.sqrt(tangent * tangent + 1);
        turn(a, p * order, q * order, 1, order, cos, tangent * cos);
        turn(a, p, q, order, order, cos, tangent * cos);
        turn(v, p * order, q * order, 1, order, cos, tangent * cos);
        a[p * order + q] = a[q * order + p] = 0;
      }
    }
  }
  const pairs: Eigenpair[] = [];
  for (let i = 0; i < order; i++) {
    pairs.push({ value: a[i * order + i], vector: v.slice(i * order, (i + 1) * order) });
  }
  return pairs.sort((x, y) => y.value - x.value);
}

function turn(m: Float64Array, p: number, q: number, stride: number, n: number, c: number, s: number): void {
  for (let i = 0; i < n; i++, p += stride, q += stride) {
    const kept = m[p];
    m[p] = c * kept - s * m[q];
    m[q] = s * kept + c * m[q];
  }
}
