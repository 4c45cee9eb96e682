import { symmetricEigen } from './symmetric-eigen';

// Short vectors and small square matrices (by rows), for the solvers.

export function inner(a: ArrayLike<number>, b: ArrayLike<number>, offsetInB = 0): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[offsetInB + i];
  return sum;
}

/** into += factor · vector */
export function accumulate(into: Float64Array, vector: ArrayLike<number>, factor: number, offset = 0): void {
  for (let i = 0; i < into.length; i++) into[i] += factor * vector[offset + i];
}

/** matrix += weight · vector · vectorᵀ */
export function accumulateOuter(matrix: Float64Array, vector: Float64Array, weight: number): void {
  const order = vector.length;
  for (let i = 0; i < order; i++) {
    const factor = weight * vector[i];
    for (let j = 0; j < order; j++) matrix[i * order + j] += factor * vector[j];
  }
}

/** Σ factors[i] · vectors[i] */
export function combine(vectors: Float64Array[], factors: ArrayLike<number>, length: number): Float64Array {
  const sum = new Float64Array(length);
  for (let i = 0; i < vectors.length; i++) accumulate(sum, vectors[i], factors[i]);
  return sum;
}

/** Takes from `vector` its parts along orthonormal `basis` vectors, and returns those parts. Twice, against rounding. */
export function orthogonalise(vector: Float64Array, basis: Float64Array[]): Float64Array {
  const parts = new Float64Array(basis.length);
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < basis.length; i++) {
      const part = inner(vector, basis[i]);
      parts[i] += part;
      accumulate(vector, basis[i], -part);
    }
  }
  return parts;
}

/** Below this share of the largest eigenvalue of JᵀJ, a direction is lost in rounding. */
export const RANK_TOLERANCE = 1e-14;

/** Steps wᵢ with wᵢᵀ · metric · wⱼ = δᵢⱼ. Directions that the metric does not feel are left out. */
export function whiten(metric: Float64Array, order: number, floor = 0): Float64Array[] {
  const pairs = symmetricEigen(metric, order);
  return pairs
    .filter(({ value }) => value > Math.max(floor, RANK_TOLERANCE * pairs[0].value))
    .map(({ value, vector }) => vector.map((x) => x / Math.sqrt(value)));
}
