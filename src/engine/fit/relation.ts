import { symmetricEigen } from '../math/symmetric-eigen';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalise,
  pointAt,
  subtract,
  type Vec3,
} from '../math/vec3';
import { DEGREE } from '../units';
import type { LeastSquaresFit, ShapeType } from './shape';
import { coverageFactor } from './uncertainty';

export type Fitted = Pick<LeastSquaresFit, 'shape' | 'covariance' | 'redundancy'>;

/** A value with its expanded uncertainty (about 95%), and what it is measured between. */
export interface Quantity {
  value: number;
  uncertainty: number;
  meaning: string;
}

export interface Relation {
  /** Null for planes, or a plane and an axis, that meet. `from` and `to` are the ends of the measured line. */
  distance: (Quantity & { from: Vec3; to: Vec3 }) | null;
  /** From 0 to π/2; null with a sphere. */
  angle: Quantity | null;
}

/** What stands for each shape in a distance. */
const ELEMENTS: Record<ShapeType, 'plane' | 'axis' | 'centre'> = {
  plane: 'plane',
  line: 'axis',
  cylinder: 'axis',
  cone: 'axis',
  circle: 'centre',
  sphere: 'centre',
  torus: 'centre',
};
const WIDEST_FIRST = ['plane', 'axis', 'centre'];
/** Within this angle, planes and axes are taken to be meant as parallel. */
const PARALLEL = 5 * DEGREE;

interface Pose {
  point: Vec3;
  direction: Vec3;
}

const poseOf = ({ shape }: Fitted): Pose => ({
  point: shape.point,
  direction: 'direction' in shape ? shape.direction : [0, 0, 1],
});

/** The distance and the angle between two fitted shapes. */
export function relate(one: Fitted, other: Fitted): Relation {
  const rank = ({ shape }: Fitted): number => WIDEST_FIRST.indexOf(ELEMENTS[shape.type]);
  const [first, second] = rank(one) <= rank(other) ? [one, other] : [other, one];
  const [a, b] = [ELEMENTS[first.shape.type], ELEMENTS[second.shape.type]];
  const quantity = (meaning: string, of: (p: Pose, q: Pose) => number): Quantity => ({
    meaning,
    value: of(poseOf(first), poseOf(second)),
    uncertainty: Math.hypot(
      spreadIn(first, (p) => of(p, poseOf(second))),
      spreadIn(second, (q) => of(poseOf(first), q)),
    ),
  });

  const isMixed = a === 'plane' && b !== 'plane';
  const angleOf = (p: Pose, q: Pose): number => {
    const turn = angleBetween(p.direction, q.direction);
    return isMixed ? Math.abs(Math.PI / 2 - turn) : Math.min(turn, Math.PI - turn);
  };
  const between = isMixed ? 'the axis and the plane' : a === 'plane' ? 'the planes' : 'the axes';
  const angle =
    'direction' in first.shape && 'direction' in second.shape
      ? quantity(`between ${between}`, angleOf)
      : null;

  const crosses = b !== 'centre' && angleOf(poseOf(first), poseOf(second)) > PARALLEL;
  if (crosses && a === 'plane') return { distance: null, angle };
  const endsOf = (p: Pose, q: Pose): [Vec3, Vec3] => {
    if (crosses) return commonPerpendicular(p, q);
    const height = dot(subtract(q.point, p.point), p.direction);
    if (a === 'plane') return [addScaled(q.point, p.direction, -height), q.point];
    return [a === 'axis' ? addScaled(p.point, p.direction, height) : p.point, q.point];
  };
  const start =
    b === 'centre'
      ? `the ${second.shape.type}'s centre`
      : `the middle of the ${a === b ? 'second ' : ''}${b}`;
  const meaning = crosses
    ? 'between the axes, where they pass closest'
    : a === 'centre'
      ? 'between the centres'
      : `from ${start} to the ${a === b ? 'first' : a}`;
  const [from, to] = endsOf(poseOf(first), poseOf(second));
  return { distance: { ...quantity(meaning, (p, q) => distance(...endsOf(p, q))), from, to }, angle };
}

function commonPerpendicular(p: Pose, q: Pose): [Vec3, Vec3] {
  const normal = cross(p.direction, q.direction);
  const along = (direction: Vec3): number =>
    dot(cross(subtract(q.point, p.point), direction), normal) / length(normal) ** 2;
  return [
    addScaled(p.point, p.direction, along(q.direction)),
    addScaled(q.point, q.direction, along(p.direction)),
  ];
}

/** Moves the shape by σ each way along its covariance's principal directions: unlike a derivative, sound at a distance of 0. */
function spreadIn(fitted: Fitted, of: (pose: Pose) => number): number {
  const pose = poseOf(fitted);
  const changes = symmetricEigen(fitted.covariance.flat(), 8).map(({ value, vector }) => {
    const changeAt = (by: number): number =>
      of({
        point: addScaled(pose.point, pointAt(vector, 0), by),
        direction: normalise(addScaled(pose.direction, pointAt(vector, 1), by)),
      }) - of(pose);
    const sigma = Math.sqrt(Math.max(0, value));
    return Math.max(Math.abs(changeAt(sigma)), Math.abs(changeAt(-sigma)));
  });
  return coverageFactor(Math.max(1, fitted.redundancy)) * Math.hypot(...changes);
}
