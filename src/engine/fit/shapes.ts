import { addScaled, dot, scale, subtract, type Vec3 } from '../math/vec3';
import * as distances from './distances';
import { frameAt, reversed, type Frame } from './frame';
import type { ShapeType } from './shape';
import * as starts from './starts';

type FrameAxis = 'u' | 'v' | 'direction';

/** All that the fits know of one kind of shape. */
export interface ShapeKind {
  /** What its form error is called. */
  formName: string;
  /** How many dimensions the points must span. */
  spans: number;
  distances: distances.Distances;
  components: 1 | 2;
  /** The motions that change it. */
  shifts: FrameAxis[];
  turns: FrameAxis[];
  sizes: ('radius' | 'halfAngle' | 'minorRadius')[];
  starts: starts.Starts;
  /** The parallel shape at a distance along the natural normal. */
  offset(frame: Frame, by: number): Frame;
  /** The same shape, with its point as near to `near` as it can be. */
  anchor(frame: Frame, near: Vec3): Frame;
}

const moved = (frame: Frame, axis: FrameAxis, by: number): Frame => ({
  ...frame,
  point: addScaled(frame.point, frame[axis], by),
});
const slid = (frame: Frame, axis: FrameAxis, near: Vec3): Frame =>
  moved(frame, axis, dot(subtract(near, frame.point), frame[axis]));
const alongAxis: ShapeKind['anchor'] = (frame, near) => slid(frame, 'direction', near);

const round = {
  components: 1,
  shifts: ['u', 'v', 'direction'],
  turns: ['u', 'v'],
  sizes: ['radius'],
  spans: 3,
  offset: (frame, by) => ({ ...frame, radius: frame.radius + by }),
  anchor: (frame) => frame,
} satisfies Partial<ShapeKind>;

export const SHAPES: Record<ShapeType, ShapeKind> = {
  line: {
    formName: 'straightness',
    spans: 1,
    distances: distances.fromAxis,
    components: 2,
    shifts: ['u', 'v'],
    turns: ['u', 'v'],
    sizes: [],
    starts: (_, { centroid, axes }) => [frameAt(centroid, axes[0])],
    offset: (frame, by) => moved(frame, 'u', by),
    anchor: alongAxis,
  },
  plane: {
    formName: 'flatness',
    spans: 2,
    distances: distances.fromPlane,
    components: 1,
    shifts: ['direction'],
    turns: ['u', 'v'],
    sizes: [],
    starts: (_, { centroid, axes }) => [frameAt(centroid, axes[2])],
    offset: (frame, by) => moved(frame, 'direction', by),
    anchor: (frame, near) => slid(slid(frame, 'u', near), 'v', near),
  },
  circle: {
    ...round,
    formName: 'circularity',
    spans: 2,
    distances: distances.fromCircle,
    components: 2,
    starts: starts.circleStarts,
  },
  sphere: {
    ...round,
    formName: 'sphericity',
    distances: distances.fromSphere,
    turns: [],
    starts: starts.sphereStarts,
  },
  cylinder: {
    ...round,
    formName: 'cylindricity',
    distances: distances.fromCylinder,
    shifts: ['u', 'v'],
    starts: starts.cylinderStarts,
    anchor: alongAxis,
  },
  cone: {
    ...round,
    formName: 'form',
    distances: distances.fromCone,
    shifts: ['u', 'v'],
    sizes: ['radius', 'halfAngle'],
    starts: starts.coneStarts,
    offset: (frame, by) => ({ ...frame, radius: frame.radius + by / Math.cos(frame.second) }),
    anchor(frame, near) {
      const height = dot(subtract(near, frame.point), frame.direction);
      const slope = Math.tan(frame.second);
      const cone = { ...moved(frame, 'direction', height), radius: frame.radius + height * slope };
      return { ...(slope < 0 ? reversed(cone) : cone), second: Math.atan(Math.abs(slope)) };
    },
  },
  torus: {
    ...round,
    formName: 'form',
    distances: distances.fromTorus,
    sizes: ['radius', 'minorRadius'],
    starts: starts.torusStarts,
    offset: (frame, by) => ({ ...frame, second: frame.second + by }),
  },
};

/** Lines and circles among points projected on a plane. */
export const IN_PLANE: Partial<Record<ShapeType, ShapeKind>> = {
  line: { ...SHAPES.line, distances: distances.fromLineInPlane, components: 1, shifts: ['u'], turns: ['v'] },
  circle: {
    ...SHAPES.circle,
    distances: distances.fromCylinder,
    components: 1,
    shifts: ['u', 'v'],
    turns: [],
    anchor: alongAxis,
  },
};

export const SHAPE_TYPES = Object.keys(SHAPES) as ShapeType[];

/** Of a direction's two senses, the one whose largest component is positive. */
export function usualSense(direction: Vec3): Vec3 {
  const largest = direction.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return scale(direction, Math.sign(largest));
}
