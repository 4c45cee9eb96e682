import { moveAll } from '../math/rigid';
import { add, addScaled, cross, dot, length, normalise, pointAt, scale, type Vec3 } from '../math/vec3';
import { algebraicBall, cyclideAxes, quadricAxes, revolutionCentre, type Axis } from './algebraic';
import { frameAt, type Frame } from './frame';
import { spreadOf, type Spread } from './spread';

// Guesses at each curved shape from bare points, which are centred and of about unit size. No one guess suits
// short arcs, stubby and long shapes and a handful of points alike, so there are many: the fit tries them all.

export type Starts = (points: Float64Array, spread: Spread) => Frame[];

interface Guess {
  frame: Frame;
  rms: number;
}

const ORIGIN: Vec3 = [0, 0, 0];
/** Below this many points the algebraic fits say little, and the search is made wider. */
const FEW = 24;

/** Evenly spread over half a sphere, by the golden angle. */
function directions(count: number): Vec3[] {
  return Array.from({ length: count }, (_, i): Vec3 => {
    const z = (i + 0.5) / count;
    const turn = i * Math.PI * (3 - Math.sqrt(5));
    return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
  });
}

function inFrame(points: Float64Array, { u, v, direction }: Frame): Float64Array {
  return moveAll({ rotation: [...u, ...v, ...direction], translation: ORIGIN }, points);
}

function best(guesses: Guess[], count: number): Frame[] {
  const usable = guesses.filter(({ rms }) => Number.isFinite(rms)).sort((a, b) => a.rms - b.rms);
  return usable.slice(0, count).map(({ frame }) => frame);
}

function circleAcross(points: Float64Array, direction: Vec3): Guess {
  const frame = frameAt(ORIGIN, direction);
  const flat = inFrame(points, frame).filter((_, i) => i % 3 < 2);
  const { centre, radius, rms } = algebraicBall(flat, 2);
  return {
    frame: { ...frame, point: addScaled(scale(frame.u, centre[0]), frame.v, centre[1]), radius },
    rms,
  };
}

/** A noisy short arc may bend either way, and no descent can pass through the straight line between. */
export function mirrored(frame: Frame): Frame {
  return { ...frame, point: scale(frame.point, -1) };
}

export function circlesAcross(points: Float64Array, normal: Vec3): Frame[] {
  const { frame } = circleAcross(points, normal);
  return [frame, mirrored(frame), frameAt(ORIGIN, normal, 1)];
}

export const circleStarts: Starts = (points, { axes }) => [
  ...circlesAcross(points, axes[2]),
  circleAcross(points, axes[1]).frame,
];

export const sphereStarts: Starts = (points) => {
  const { centre, radius } = algebraicBall(points, 3);
  const frame = frameAt(pointAt(centre, 0), [0, 0, 1], radius);
  return [frame, mirrored(frame), frameAt(ORIGIN, [0, 0, 1], 1)];
};

function cylinderGuesses(points: Float64Array, { axes }: Spread, count: number): Frame[] {
  const across = (direction: Vec3): Guess => circleAcross(points, direction);
  // The axis of a shallow patch lies in the patch's plane.
  const inPlane = Array.from({ length: 24 }, (_, i) =>
    addScaled(scale(axes[0], Math.cos((i * Math.PI) / 24)), axes[1], Math.sin((i * Math.PI) / 24)),
  );
  const principal = [...axes, ...quadricAxes(points).map(({ direction }) => direction)];
  const lists = [principal, inPlane, directions(points.length < 3 * FEW ? 160 : 60)];
  return lists.flatMap((list, i) => best(list.map(across), i === 0 ? 6 : count));
}

export const cylinderStarts: Starts = (points, spread) =>
  cylinderGuesses(points, spread, points.length < 3 * FEW ? 24 : 3);

/** ρ, the height along the axis, and 0, for each point. */
function profileAbout(points: Float64Array, { point, direction }: Axis): Float64Array {
  const frame = frameAt(point, direction);
  const profile = inFrame(points, frame);
  const [x, y, z] = [dot(point, frame.u), dot(point, frame.v), dot(point, direction)];
  for (let i = 0; i < profile.length; i += 3) {
    profile[i] = Math.sqrt((profile[i] - x) ** 2 + (profile[i + 1] - y) ** 2);
    profile[i + 1] = profile[i + 2] - z;
    profile[i + 2] = 0;
  }
  return profile;
}

function coneAbout(points: Float64Array, axis: Axis): Guess {
  const { centroid, axes, deviations } = spreadOf(profileAbout(points, axis));
  const point = addScaled(axis.point, axis.direction, centroid[1]);
  const halfAngle = Math.atan(axes[0][0] / axes[0][1]);
  return { frame: frameAt(point, axis.direction, centroid[0], halfAngle), rms: deviations[1] };
}

function torusAbout(points: Float64Array, axis: Axis): Guess {
  const profile = profileAbout(points, axis).filter((_, i) => i % 3 < 2);
  const { centre, radius, rms } = algebraicBall(profile, 2);
  return {
    frame: frameAt(addScaled(axis.point, axis.direction, centre[1]), axis.direction, centre[0], radius),
    rms,
  };
}

function axisAlong(points: Float64Array, direction: Vec3): Axis {
  const frame = frameAt(ORIGIN, direction);
  const [x, y] = revolutionCentre(inFrame(points, frame));
  return { point: addScaled(scale(frame.u, x), frame.v, y), direction };
}

/** The axes of the surfaces of revolution that curve as this cylinder does: all pass through its centre of curvature. */
function axesLeaningFrom({ point, direction }: Frame): Axis[] {
  const inward = normalise(point);
  return Array.from({ length: 12 }, (_, i) => ({
    point,
    direction: normalise(
      addScaled(scale(direction, Math.cos((i * Math.PI) / 12)), inward, Math.sin((i * Math.PI) / 12)),
    ),
  }));
}

/** The tori that this cylinder becomes when it is bent, each way. */
function bends({ point, u, v, direction, radius }: Frame): Frame[] {
  return Array.from({ length: 12 }, (_, i) => {
    const toward = addScaled(scale(u, Math.cos((i * Math.PI) / 3)), v, Math.sin((i * Math.PI) / 3));
    const major = i < 6 ? 2 * radius : 4 * Math.max(1, radius);
    return frameAt(add(point, scale(toward, major)), cross(direction, toward), major, radius);
  });
}

function revolvedStarts(
  about: (points: Float64Array, axis: Axis) => Guess,
  points: Float64Array,
  spread: Spread,
  cylinders: Frame[],
): Frame[] {
  const few = points.length < 3 * FEW;
  const guess = (axes: Axis[], count: number): Frame[] =>
    best(
      axes.filter(({ point }) => length(point) < 1e6).map((axis) => about(points, axis)),
      count,
    );
  const along = (direction: Vec3): Axis => axisAlong(points, direction);
  return [
    ...guess([...quadricAxes(points), ...spread.axes.map(along), ...cylinders], few ? 20 : 8),
    ...guess(cylinders.slice(0, 3).flatMap(axesLeaningFrom), few ? 24 : 8),
    ...guess(directions(few ? 120 : 30).map(along), few ? 50 : 5),
  ];
}

export const coneStarts: Starts = (points, spread) =>
  revolvedStarts(coneAbout, points, spread, cylinderGuesses(points, spread, 1));

export const torusStarts: Starts = (points, spread) => {
  const cylinders = cylinderGuesses(points, spread, 1);
  const rings = [...cyclideAxes(points), circleAcross(points, spread.axes[2]).frame];
  return [
    ...best(
      rings.map((axis) => torusAbout(points, axis)),
      3,
    ),
    ...bends(cylinders[0]),
    ...revolvedStarts(torusAbout, points, spread, cylinders),
  ];
};
