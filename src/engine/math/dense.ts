import { symmetricEigen, type Eigenpair } from './symmetric-eigen';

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

/** Below these shares of the largest eigenvalue of JᵀJ, a direction is lost in the rounding of JᵀJ, and of J itself. */
const LOST_IN_SQUARES = 1e-14;
const LOST_IN_ROWS = 1e-20;

export const whitened = ({ value, vector }: Eigenpair): Float64Array =>
  vector.map((x) => x / Math.sqrt(value));

/** Steps wᵢ with wᵢᵀ · metric · wⱼ = δᵢⱼ. Directions that the metric does not feel are left out. */
export function whiten(metric: Float64Array, order: number): Float64Array[] {
  const pairs = symmetricEigen(metric, order);
  return pairs.filter(({ value }) => value > LOST_IN_SQUARES * pairs[0].value).map(whitened);
}

/**
 * Sorts the eigenpairs of JᵀJ into those that move the residuals and those that do not. Forming JᵀJ squares the condition,
 * so where that is poor, `squareIn` forms it again from J's rows turned into the first eigenvectors, which keeps their digits.
 */
export function feltDirections(
  square: Float64Array,
  floor: number,
  squareIn: (basis: Float64Array[]) => Float64Array,
): { felt: Eigenpair[]; unfelt: Eigenpair[] } {
  const order = Math.sqrt(square.length);
  let pairs = symmetricEigen(square, order);
  if (order > 0 && pairs[order - 1].value < 1e-12 * pairs[0].value) {
    const basis = pairs.map(({ vector }) => vector);
    pairs = symmetricEigen(squareIn(basis), order).map(({ value, vector }) => ({
      value,
      vector: combine(basis, vector, order),
    }));
  }
  const felt = pairs.filter(({ value }) => value > Math.max(floor, LOST_IN_ROWS * pairs[0].value));
  return { felt, unfelt: pairs.slice(felt.length) };
}

/** Rewrites `vector` in the basis, using `scratch` of the same length. */
export function expressIn(basis: Float64Array[], vector: Float64Array, scratch: Float64Array): void {
  for (let i = 0; i < basis.length; i++) scratch[i] = inner(basis[i], vector);
  vector.set(scratch);
}
