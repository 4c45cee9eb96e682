import { turnAbout, type Rigid } from '../math/rigid';
import { add, addScaled, cross, dot, length, scale, type Vec3 } from '../math/vec3';

/** A small rigid motion: the point p moves by turn × p + shift. */
export interface Twist {
  turn: Vec3;
  shift: Vec3;
}

const ZERO: Vec3 = [0, 0, 0];
export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const slideAlong = (shift: Vec3): Twist => ({ turn: ZERO, shift });
export const spinAbout = (point: Vec3, turn: Vec3): Twist => ({ turn, shift: cross(point, turn) });

export const TRANSLATIONS: readonly Twist[] = AXES.map(slideAlong);
export const ALL_FREEDOMS: readonly Twist[] = [...TRANSLATIONS, ...AXES.map((axis) => spinAbout(ZERO, axis))];

export function velocityAt({ turn, shift }: Twist, point: Vec3): Vec3 {
  return add(cross(turn, point), shift);
}

/** Σ factors[i] · twists[i] */
export function mix(twists: readonly Twist[], factors: ArrayLike<number>): Twist {
  let [turn, shift] = [ZERO, ZERO];
  twists.forEach((twist, i) => {
    turn = addScaled(turn, twist.turn, factors[i]);
    shift = addScaled(shift, twist.shift, factors[i]);
  });
  return { turn, shift };
}

/** The screw motion that the twist grows into. Being exact, it never strays from the motions that a datum allows. */
export function motionOf({ turn, shift }: Twist): Rigid {
  const angle = length(turn);
  const small = angle < 1e-4;
  const bend = small ? 0.5 - dot(turn, turn) / 24 : (2 * Math.sin(angle / 2) ** 2) / angle ** 2;
  const wind = small ? 1 / 6 : (angle - Math.sin(angle)) / angle ** 3;
  const once = cross(turn, shift);
  const translation = add(addScaled(shift, once, bend), scale(cross(turn, once), wind));
  return { rotation: turnAbout(ZERO, turn).rotation, translation };
}
