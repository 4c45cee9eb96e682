import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { InputError } from '../errors';
import { fitLeastSquares } from '../fit/least-squares';
import { Hit } from '../geometry/hit';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Primitive } from '../geometry/surface';
import { add, addScaled, cross, dot, length, normalise, perpendiculars } from '../math/vec3';
import { scale, subtract, type Vec3 } from '../math/vec3';
import type { Sample } from './patch';

/** The largest distance of the samples from a surface. */
export function departure(surface: Primitive, samples: readonly Sample[]): number {
  const hit = new Hit();
  let worst = 0;
  for (const { point } of samples) {
    projectOnPrimitive(surface, point[0], point[1], point[2], hit);
    worst = Math.max(worst, Math.abs(hit.distance));
  }
  return Number.isNaN(worst) ? Infinity : worst;
}

/**
 * The primitives that the samples could lie on, simplest first. Each follows from the points and normals by linear
 * algebra, and is exact if they are; the caller checks which, if any, they do lie on.
 */
export function* candidatePrimitives(samples: readonly Sample[]): Generator<Primitive> {
  const centre = mean(samples.map(({ point }) => point));
  const points = samples.map(({ point }) => subtract(point, centre));
  const normals = samples.map(({ normal }) => normal);
  yield { type: 'plane', point: centre, direction: leastDirection(points) };

  const ruling = leastDirection(normals);
  const [u, v] = perpendiculars(ruling);
  const section = roundThrough(points.map((point) => [dot(point, u), dot(point, v)]));
  const onAxis = addScaled(addScaled(centre, u, section.centre[0]), v, section.centre[1]);
  yield { type: 'cylinder', point: onAxis, direction: ruling, radius: section.radius };

  const ball = roundThrough(points);
  yield { type: 'sphere', point: add(centre, asVector(ball.centre)), radius: ball.radius };

  const axis = axisOfRevolution(points, normals);
  const { direction } = axis;
  const point = add(centre, axis.point);
  const profile = points.map((each) => {
    const offset = subtract(each, axis.point);
    return [length(cross(offset, direction)), dot(offset, direction)];
  });
  const [radius, height] = mean(profile.map(([rho, h]) => [rho, h, 0]));
  const [outward, upward] = leastDirection(profile.map(([rho, h]) => [rho - radius, h - height]));
  const slope = -upward / outward;
  yield {
    type: 'cone',
    point: addScaled(point, direction, height),
    direction: scale(direction, slope < 0 ? -1 : 1),
    radius,
    halfAngle: Math.atan(Math.abs(slope)),
  };

  const tube = roundThrough(profile);
  yield {
    type: 'torus',
    point: addScaled(point, direction, tube.centre[1]),
    direction,
    radius: tube.centre[0],
    minorRadius: tube.radius,
  };
}

const asVector = (values: readonly number[]): Vec3 => [values[0], values[1], values[2] ?? 0];
const matrixOf = (rows: readonly (readonly number[])[]): Matrix => new Matrix(rows as number[][]);
const mean = (vectors: readonly Vec3[]): Vec3 => scale(vectors.reduce(add), 1 / vectors.length);

/** The unit vector most nearly perpendicular to all the rows. */
function leastDirection(rows: readonly (readonly number[])[]): Vec3 {
  const { rightSingularVectors } = new SingularValueDecomposition(matrixOf(rows));
  return asVector(rightSingularVectors.getColumn(rows[0].length - 1));
}

/** The circle or sphere through the points, from |p|² = 2 c · p + r² − |c|². */
function roundThrough(points: readonly (readonly number[])[]): { centre: number[]; radius: number } {
  const squared = (p: readonly number[]): number => p.reduce((sum, value) => sum + value * value, 0);
  const design = new SingularValueDecomposition(matrixOf(points.map((p) => [...p.map((x) => 2 * x), 1])));
  const solution = design.solve(Matrix.columnVector(points.map(squared))).to1DArray();
  const centre = solution.slice(0, -1);
  return { centre, radius: Math.sqrt(solution[centre.length] + squared(centre)) };
}

/**
 * Every normal of a surface of revolution meets its axis: d · (p × n) + m · n = 0, where d is the axis's direction
 * and m = a × d its moment. The moment is linear in d, so it is eliminated first.
 */
function axisOfRevolution(
  points: readonly Vec3[],
  normals: readonly Vec3[],
): { point: Vec3; direction: Vec3 } {
  const moments = matrixOf(points.map((point, i) => cross(point, normals[i])));
  const momentOf = new SingularValueDecomposition(matrixOf(normals)).solve(moments).neg();
  const direction = normalise(leastDirection(matrixOf(normals).mmul(momentOf).add(moments).to2DArray()));
  const moment = asVector(momentOf.mmul(Matrix.columnVector([...direction])).to1DArray());
  return { point: cross(direction, moment), direction };
}

/** The least-squares fit from a near candidate, or the candidate itself where that is no closer. */
export function refined(start: Primitive, samples: readonly Sample[]): Primitive {
  try {
    const { shape } = fitLeastSquares(
      start.type,
      samples.flatMap(({ point }) => point),
      { start },
    );
    return departure(shape, samples) < departure(start, samples) ? shape : start;
  } catch (thrown) {
    if (thrown instanceof InputError) return start;
    throw thrown;
  }
}
