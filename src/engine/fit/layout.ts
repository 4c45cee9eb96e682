import { addScaled, cross, dot, pointAt, scale, subtract, type Vec3 } from '../math/vec3';
import { frameOf, type Frame } from './frame';
import { samplePoints } from './search';
import type { Shape } from './shape';

/** Where points lie on a shape. */
export interface Layout {
  /** Turned about its direction so that a plane's points lie square and lengthwise, and an open arc starts at u. */
  frame: Frame;
  /** The points' extent along u, v and the direction. */
  min: Vec3;
  max: Vec3;
  /** The angle about the direction that they cover: 2π unless they leave a wide gap. */
  sweep: number;
}

const WIDE_GAP = Math.PI / 3;
const MARGIN = 0.01;

function turned(frame: Frame, angle: number): Frame {
  const u = addScaled(scale(frame.u, Math.cos(angle)), frame.v, Math.sin(angle));
  return { ...frame, u, v: cross(frame.direction, u) };
}

function extentIn(frame: Frame, offsets: Vec3[]): Pick<Layout, 'min' | 'max'> {
  const along = [frame.u, frame.v, frame.direction].map((axis) => offsets.map((offset) => dot(offset, axis)));
  const each = (pick: typeof Math.min): Vec3 =>
    pointAt(
      along.map((values) => pick(...values)),
      0,
    );
  return { min: each(Math.min), max: each(Math.max) };
}

function squaredUp(frame: Frame, offsets: Vec3[]): Frame {
  const sidesAt = (angle: number): Vec3 => {
    const { min, max } = extentIn(turned(frame, angle), offsets);
    return subtract(max, min);
  };
  let [best, least] = [0, Infinity];
  for (let stride = Math.PI / 18; stride > 1e-3; stride /= 9) {
    for (let i = -4, from = best; i <= 4; i++) {
      const [wide, high] = sidesAt(from + i * stride);
      if (wide * high < least) [best, least] = [from + i * stride, wide * high];
    }
  }
  const [wide, high] = sidesAt(best);
  return turned(frame, wide < high ? best + Math.PI / 2 : best);
}

export function layOut(shape: Shape, points: ArrayLike<number>): Layout {
  const sample = samplePoints(points instanceof Float64Array ? points : Float64Array.from(points), 3000);
  let frame = frameOf(shape);
  let sweep = 2 * Math.PI;
  const offsets = Array.from({ length: sample.length / 3 }, (_, i) =>
    subtract(pointAt(sample, i), frame.point),
  );
  if (shape.type === 'plane') frame = squaredUp(frame, offsets);
  else if (shape.type !== 'line') {
    const angles = offsets
      .map((offset) => Math.atan2(dot(offset, frame.v), dot(offset, frame.u)))
      .sort((a, b) => a - b);
    const gaps = angles.map((angle, i) => angle - (angles[i - 1] ?? angles[angles.length - 1] - 2 * Math.PI));
    const widest = Math.max(...gaps);
    if (widest > WIDE_GAP) {
      frame = turned(frame, angles[gaps.indexOf(widest)] - MARGIN);
      sweep += 2 * MARGIN - widest;
    }
  }
  return { frame, sweep, ...extentIn(frame, offsets) };
}
