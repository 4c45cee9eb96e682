import type { LeastSquares } from '../math/levenberg-marquardt';
import { dot } from '../math/vec3';
import { DEGREE } from '../units';
import type { Frame } from './frame';
import { anchored, type Problem } from './problem';

/** A rival is ruled out when the points are this many times likelier to come from the best shape. */
const ODDS = 1e4;
/** With so few residuals to spare, any fit to within this share of the points' extent may be the true one. */
const FEW_TO_SPARE = 5;
const FORM_SHARE = 1e-3;

export function areAlike(problem: Problem, one: Frame, other: Frame): boolean {
  const [a, b] = [anchored(problem, one), anchored(problem, other)];
  return (
    Math.abs(dot(a.direction, b.direction)) > Math.cos(5 * DEGREE) &&
    Math.abs(a.radius - b.radius) <= 0.02 * Math.abs(a.radius)
  );
}

/**
 * Few or regularly spaced points can suit quite different shapes: two rings of four are the corners of a box, which lie on
 * three cylinders. Noise then picks the winner, and its covariance does not show that.
 */
export function rivalWarnings(
  problem: Problem,
  { state, squares: least, redundancy }: LeastSquares<Frame>,
  others: { frame: Frame; squares: number }[],
): string[] {
  const { type, model, size } = problem;
  // The likelihood ratio of two fits, with the noise unknown, is (S₂ / S₁)^(ν / 2).
  const limit = Math.max(
    least * ODDS ** (2 / Math.max(1, redundancy)),
    model.count * (size * (redundancy <= FEW_TO_SPARE ? FORM_SHARE : 1e-10)) ** 2,
  );
  const rival = others.find(({ frame, squares }) => squares <= limit && !areAlike(problem, state, frame));
  if (!rival) return [];
  const radius = Number(Math.abs(anchored(problem, rival.frame).radius).toPrecision(4));
  return [
    `Another ${type}, of radius ${radius} mm, fits these points about as well. Measure more points, less evenly spaced.`,
  ];
}
