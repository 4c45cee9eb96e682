import { add, cross, normalise, perpendiculars, scale, type Vec3 } from '../math/vec3';
import type { Shape, ShapeType } from './shape';

/** Any shape while it is being fitted. (u, v, direction) is right-handed; a line in a plane has its normal as v. */
export interface Frame {
  point: Vec3;
  u: Vec3;
  v: Vec3;
  direction: Vec3;
  radius: number;
  /** A cone's half-angle, or a torus's minor radius. */
  second: number;
}

export function frameAt(point: Vec3, direction: Vec3, radius = 0, second = 0): Frame {
  const [u, v] = perpendiculars(direction);
  return { point, u, v, direction, radius, second };
}

/** A line's frame in the plane with the given normal. */
export function frameInPlane(point: Vec3, along: Vec3, normal: Vec3): Frame {
  const u = normalise(cross(normal, along));
  return { point, u, v: normal, direction: cross(u, normal), radius: 0, second: 0 };
}

export function reversed(frame: Frame): Frame {
  return { ...frame, u: scale(frame.u, -1), direction: scale(frame.direction, -1) };
}

export function frameOf(shape: Shape, shift: Vec3 = [0, 0, 0]): Frame {
  const point = add(shape.point, shift);
  const direction: Vec3 = 'direction' in shape ? normalise(shape.direction) : [0, 0, 1];
  if (shape.type === 'line' && shape.normal) return frameInPlane(point, direction, normalise(shape.normal));
  const second = shape.type === 'cone' ? shape.halfAngle : shape.type === 'torus' ? shape.minorRadius : 0;
  return frameAt(point, direction, 'radius' in shape ? shape.radius : 0, second);
}

export function shapeOf(type: ShapeType, frame: Frame, shift: Vec3, inPlane: boolean): Shape {
  const { direction, radius, second } = frame;
  const point = add(frame.point, shift);
  switch (type) {
    case 'line':
      return inPlane ? { type, point, direction, normal: frame.v } : { type, point, direction };
    case 'plane':
      return { type, point, direction };
    case 'sphere':
      return { type, point, radius };
    case 'cone':
      return { type, point, direction, radius, halfAngle: second };
    case 'torus':
      return { type, point, direction, radius, minorRadius: second };
    default:
      return { type, point, direction, radius };
  }
}
