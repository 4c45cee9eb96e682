import {
  angleFrom,
  apart,
  bearing,
  between,
  cross,
  dot,
  leftOf,
  minus,
  modulo,
  mover,
  plus,
  times,
  towards,
  TURN,
  unit,
  type Point,
  type Pose,
} from './plane';

// The material lies to the left of every curve: outlines turn from x towards y, and holes the other way.

export interface Line {
  type: 'line';
  from: Point;
  to: Point;
}

export interface Circle {
  type: 'circle';
  centre: Point;
  radius: number;
  /** 1 from x towards y, with the material inside; −1 the other way. */
  turn: 1 | -1;
}

export interface Arc extends Omit<Circle, 'type'>, Omit<Line, 'type'> {
  type: 'arc';
}

export type Curve = Line | Arc | Circle;
export type Round = Arc | Circle;

/** In radians, above 0. */
export function sweepOf(round: Round): number {
  if (round.type === 'circle') return TURN;
  return modulo(round.turn * angleFrom(minus(round.from, round.centre), minus(round.to, round.centre)), TURN);
}

export const lengthOf = (curve: Curve): number =>
  curve.type === 'line' ? apart(curve.from, curve.to) : curve.radius * sweepOf(curve);

export function pointOn(curve: Curve, share: number): Point {
  if (curve.type === 'line') return between(curve.from, curve.to, share);
  const start = curve.type === 'arc' ? bearing(minus(curve.from, curve.centre)) : 0;
  return plus(curve.centre, towards(start + curve.turn * share * sweepOf(curve)), curve.radius);
}

/** The direction of travel where the curve passes `point`. */
export function headingAt(curve: Curve, point: Point): Point {
  if (curve.type === 'line') return unit(minus(curve.to, curve.from));
  return times(leftOf(unit(minus(point, curve.centre))), curve.turn);
}

/** The distance from the whole line or circle: positive in the air, negative in the material. */
export function offsetFrom(curve: Curve, point: Point): number {
  if (curve.type !== 'line') return curve.turn * (apart(point, curve.centre) - curve.radius);
  const { from, to } = curve;
  return (
    ((point[0] - from[0]) * (to[1] - from[1]) - (point[1] - from[1]) * (to[0] - from[0])) / apart(from, to)
  );
}

/** The nearest point of the whole line or circle. */
export const footOn = (curve: Curve, point: Point): Point =>
  plus(point, leftOf(headingAt(curve, point)), offsetFrom(curve, point));

/** Whether a direction from an arc's centre lies within its sweep. */
export function spans({ centre, from, to, turn }: Arc, ray: Point): boolean {
  const [start, end] = [minus(from, centre), minus(to, centre)];
  const [after, before] = [turn * cross(start, ray) >= 0, turn * cross(ray, end) >= 0];
  return turn * cross(start, end) > 0 ? after && before : after || before;
}

/** The nearest point between the curve's ends. */
export function nearestOn(curve: Curve, point: Point): Point {
  if (curve.type === 'line') {
    const along = minus(curve.to, curve.from);
    const share = dot(minus(point, curve.from), along) / (dot(along, along) || 1);
    return plus(curve.from, along, Math.max(0, Math.min(1, share)));
  }
  const ray = minus(point, curve.centre);
  if (curve.type === 'circle' || spans(curve, ray)) return plus(curve.centre, unit(ray), curve.radius);
  return apart(point, curve.from) < apart(point, curve.to) ? curve.from : curve.to;
}

export const distanceTo = (curve: Curve, point: Point): number => apart(point, nearestOn(curve, point));

/** Moved into the air by `depth`. */
export function grown<C extends Curve>(curve: C, depth: number): C {
  if (curve.type !== 'line') return { ...curve, radius: curve.radius + curve.turn * depth };
  const left = leftOf(headingAt(curve, curve.from));
  return { ...curve, from: plus(curve.from, left, -depth), to: plus(curve.to, left, -depth) };
}

export function reversed(curve: Curve): Curve {
  const ends = curve.type === 'circle' ? {} : { from: curve.to, to: curve.from };
  return { ...curve, ...ends, ...(curve.type !== 'line' && { turn: curve.turn === 1 ? -1 : 1 }) };
}

export const reversedChain = (curves: Curve[]): Curve[] => curves.map(reversed).reverse();

/** Under a map that keeps shapes, multiplies lengths by `scale`, and may mirror. */
export function mapped(curve: Curve, map: (point: Point) => Point, scale = 1, mirror = false): Curve {
  return {
    ...curve,
    ...(curve.type !== 'circle' && { from: map(curve.from), to: map(curve.to) }),
    ...(curve.type !== 'line' && {
      centre: map(curve.centre),
      radius: curve.radius * scale,
      turn: (curve.turn === 1) !== mirror ? 1 : -1,
    }),
  };
}

/** A mirrored chain is also reversed, which keeps the material on its left. */
export function movedChain(curves: Curve[], pose: Pose): Curve[] {
  const moved = curves.map((curve) => mapped(curve, mover(pose), 1, pose.mirror));
  return pose.mirror ? reversedChain(moved) : moved;
}

/** A closed chain as a polygon whose sides span at most `step` radians of any arc. */
export function polygonOf(curves: Curve[], step = 0.1): Point[] {
  return curves.flatMap((curve) => {
    const count = curve.type === 'line' ? 1 : Math.max(1, Math.ceil(sweepOf(curve) / step));
    return Array.from({ length: count }, (_, k) => pointOn(curve, k / count));
  });
}

/** Of a closed chain: positive for an outline, negative for a hole. */
export function areaOf(curves: Curve[]): number {
  let twice = 0;
  for (const curve of curves) {
    if (curve.type !== 'circle') twice += cross(curve.from, curve.to);
    if (curve.type !== 'line')
      twice += curve.turn * curve.radius ** 2 * (sweepOf(curve) - Math.sin(sweepOf(curve)));
  }
  return twice / 2;
}

/** The arc between two points whose bulge is tan(sweep / 4), as in DXF. */
export function bulged(from: Point, to: Point, bulge: number): Line | Arc {
  if (Math.abs(bulge) < 1e-9) return { type: 'line', from, to };
  const centre = plus(between(from, to), leftOf(minus(to, from)), (1 - bulge * bulge) / (4 * bulge));
  return { type: 'arc', from, to, centre, radius: apart(from, centre), turn: bulge > 0 ? 1 : -1 };
}
