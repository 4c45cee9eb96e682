import { combine } from '../math/dense';
import type { ResidualModel } from '../math/residual-model';
import { rotate, turnAbout } from '../math/rigid';
import { addScaled, cross, dot, normalise, pointAt, scale, type Vec3 } from '../math/vec3';
import type { Chain } from './distances';
import type { Frame } from './frame';
import type { Hold } from './shape';
import type { ShapeKind } from './shapes';

/** What one freedom does: a shift (0 to 2), a turn about the frame's point (3 to 5), the radius (6), the second size (7). */
export type Motion = Float64Array;

export interface ShapeModel extends ResidualModel<Frame> {
  motions(frame: Frame): Motion[];
}

const STILL: Vec3 = [0, 0, 0];
const motion = (shift: Vec3, turn = STILL, radius = 0, second = 0): Motion =>
  Float64Array.of(...shift, ...turn, radius, second);

function motionsOf(kind: ShapeKind, hold: Hold, size: number, frame: Frame): Motion[] {
  const shifts = hold.point
    ? []
    : (hold.slideAlong?.map(normalise) ?? kind.shifts.map((axis) => frame[axis]));
  const ownTurns = kind.turns.map((axis) => frame[axis]);
  const turns =
    hold.direction || ownTurns.length === 0 ? [] : hold.turnAbout ? [normalise(hold.turnAbout)] : ownTurns;
  const motions = [
    ...shifts.map((shift) => motion(shift)),
    ...turns.map((axis) => motion(STILL, scale(axis, 1 / size))),
  ];
  const free = (name: ShapeKind['sizes'][number]): boolean => kind.sizes.includes(name) && !hold[name];
  if (kind.sizes.includes('halfAngle') && !hold.point && !hold.slideAlong) {
    // A steep cone grows by its radius and a flat one by sliding along its axis; growing along the normal suits both.
    const { direction, second } = frame;
    const grow = motion(scale(direction, -Math.sin(second)), STILL, Math.cos(second));
    motions.push(hold.radius ? motion(direction) : grow);
  } else if (free('radius')) motions.push(motion(STILL, STILL, 1));
  if (free('halfAngle')) motions.push(motion(STILL, STILL, 0, 1 / size));
  if (free('minorRadius')) motions.push(motion(STILL, STILL, 0, 1));
  return motions;
}

/** Moving the shape by a shift s and a turn ω changes the distance of a point at p by −n · s − ω · (p × n). */
function chainOf(motions: Motion[]): Chain {
  const m = new Float64Array(8 * motions.length);
  motions.forEach((one, i) => m.set(one, 8 * i));
  return (local, gradient) => {
    const nx = local[3];
    const ny = local[4];
    const nz = local[5];
    const tx = local[1] * nz - local[2] * ny;
    const ty = local[2] * nx - local[0] * nz;
    const tz = local[0] * ny - local[1] * nx;
    for (let i = 0, at = 0; at < m.length; i++, at += 8) {
      const moving =
        nx * m[at] + ny * m[at + 1] + nz * m[at + 2] + tx * m[at + 3] + ty * m[at + 4] + tz * m[at + 5];
      gradient[i] = local[6] * m[at + 6] + local[7] * m[at + 7] - moving;
    }
  };
}

/** The distances of points from a shape, as a problem for the solvers. */
export function shapeModel(kind: ShapeKind, points: Float64Array, size: number, hold: Hold = {}): ShapeModel {
  const motions = (frame: Frame): Motion[] => motionsOf(kind, hold, size, frame);
  const anyFrame = { point: STILL, u: STILL, v: STILL, direction: STILL, radius: 0, second: 0 };
  return {
    count: (kind.components * points.length) / 3,
    components: kind.components,
    freedoms: motions(anyFrame).length,
    size,
    motions,
    at: (frame) => kind.distances(frame, points, chainOf(motions(frame))),
    step(frame, delta) {
      const total = combine(motions(frame), delta, 8);
      const point = addScaled(frame.point, pointAt(total, 0), 1);
      const moved = { ...frame, point, radius: frame.radius + total[6], second: frame.second + total[7] };
      const turn = pointAt(total, 1);
      if (dot(turn, turn) === 0) return moved;
      const { rotation } = turnAbout(STILL, turn);
      const direction = normalise(rotate(rotation, frame.direction));
      const u = normalise(cross(rotate(rotation, frame.v), direction));
      return { ...moved, direction, u, v: cross(direction, u) };
    },
  };
}
