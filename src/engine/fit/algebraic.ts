import { accumulate, accumulateOuter, combine, inner, whiten } from '../math/dense';
import { symmetricEigen } from '../math/symmetric-eigen';
import { addScaled, dot, pointAt, scale, type Vec3 } from '../math/vec3';

// Fits of implicit equations. They need no start and are exact on exact points, so they start the geometric fits.
// All expect coordinates of about unit size around the origin.

/** The terms of an equation at a point, without the constant. */
type Terms = (x: number, y: number, z: number) => number[];

/** Taubin's fit: the coefficients, then the constant, that make Σf² / Σ|∇f|² least. */
function taubin(points: Float64Array, terms: Terms): Float64Array {
  const count = points.length / 3;
  const order = terms(0, 0, 0).length;
  const mean = new Float64Array(order);
  const slopes = new Float64Array(order * order);
  const rows: Float64Array[] = [];
  const h = 1e-6;
  for (let i = 0; i < count; i++) {
    const [x, y, z] = pointAt(points, i);
    const row = Float64Array.from(terms(x, y, z));
    for (const moved of [terms(x + h, y, z), terms(x, y + h, z), terms(x, y, z + h)]) {
      accumulateOuter(
        slopes,
        row.map((term, j) => (moved[j] - term) / h),
        1,
      );
    }
    accumulate(mean, row, 1 / count);
    rows.push(row);
  }
  const axes = whiten(slopes, order);
  const scatter = new Float64Array(axes.length ** 2);
  const whitened = new Float64Array(axes.length);
  for (const row of rows) {
    accumulate(row, mean, -1);
    axes.forEach((axis, j) => (whitened[j] = inner(axis, row)));
    accumulateOuter(scatter, whitened, 1);
  }
  const coefficients = combine(axes, symmetricEigen(scatter, axes.length)[axes.length - 1].vector, order);
  return Float64Array.of(...coefficients, -inner(coefficients, mean));
}

/**
 * Taubin's circle or sphere through coordinates of 2 or 3 numbers each, and its approximate rms distance.
 * Straight or flat data give a huge radius, never an infinite one.
 */
export function algebraicBall(
  coordinates: Float64Array,
  dimension: number,
): { centre: number[]; radius: number; rms: number } {
  const count = coordinates.length / dimension;
  const mean = new Float64Array(dimension);
  for (let i = 0; i < count; i++) accumulate(mean, coordinates, 1 / count, i * dimension);
  let meanSquare = 1e-300;
  for (let i = 0; i < coordinates.length; i++)
    meanSquare += (coordinates[i] - mean[i % dimension]) ** 2 / count;
  const extent = Math.sqrt(meanSquare);
  const row = new Float64Array(dimension + 1);
  const scatter = new Float64Array(row.length ** 2);
  for (let i = 0; i < count; i++) {
    let square = 0;
    for (let j = 0; j < dimension; j++) {
      row[j] = coordinates[i * dimension + j] - mean[j];
      square += row[j] * row[j];
    }
    row[dimension] = (square - meanSquare) / (2 * extent);
    accumulateOuter(scatter, row, 1 / count);
  }
  const { value, vector } = symmetricEigen(scatter, row.length)[dimension];
  const bend = Math.abs(vector[dimension]) > 1e-7 ? vector[dimension] : 1e-7;
  return {
    centre: Array.from(mean, (middle, j) => middle - (extent * vector[j]) / bend),
    radius: extent / Math.abs(bend),
    rms: Math.sqrt(Math.max(0, value)),
  };
}

export interface Axis {
  point: Vec3;
  direction: Vec3;
}

const quadricTerms: Terms = (x, y, z) => [x * x, y * y, z * z, 2 * x * y, 2 * x * z, 2 * y * z, x, y, z];
const quadraticPart = (c: Float64Array): Float64Array =>
  Float64Array.of(c[0], c[3], c[4], c[3], c[1], c[5], c[4], c[5], c[2]);

/** The three principal axes of the best quadric, one of which is a cylinder's or a cone's. */
export function quadricAxes(points: Float64Array): Axis[] {
  const coefficients = taubin(points, quadricTerms);
  const linear = pointAt(coefficients, 2);
  const pairs = symmetricEigen(quadraticPart(coefficients), 3);
  return pairs.map((axis) => {
    let point: Vec3 = [0, 0, 0];
    for (const { value, vector } of pairs.filter((pair) => pair !== axis)) {
      const across = pointAt(vector, 0);
      point = addScaled(point, across, -dot(linear, across) / (2 * value));
    }
    return { point, direction: pointAt(axis.vector, 0) };
  });
}

/** A torus is |p − c|⁴ plus a quadric of revolution: the cubic terms give c, and then the quadric gives the axis. */
export function cyclideAxes(points: Float64Array): Axis[] {
  const coefficients = taubin(points, (x, y, z) => {
    const square = x * x + y * y + z * z;
    return [...quadricTerms(x, y, z), square * x, square * y, square * z, square * square];
  });
  const quartic = coefficients[12];
  const point = scale(pointAt(coefficients, 3), -1 / (4 * quartic));
  const quadric = quadraticPart(coefficients);
  accumulateOuter(quadric, Float64Array.from(point), -4 * quartic);
  return symmetricEigen(quadric, 3).map(({ vector }) => ({ point, direction: pointAt(vector, 0) }));
}

/** Where an axis along z lies, if the points are on a quadric of revolution about it. */
export function revolutionCentre(points: Float64Array): [number, number] {
  const [square, byX, byY] = taubin(points, (x, y, z) => [x * x + y * y, x, y, z * z, z]);
  return [-byX / (2 * square), -byY / (2 * square)];
}
