import { layOut } from '../../engine/fit/layout';
import type { Shape } from '../../engine/fit/shape';
import { addScaled, type Vec3 } from '../../engine/math/vec3';

const SIDES = 96;

/** Both ends of each line that draws the part of a shape which its points cover. */
export function outlineOf(shape: Shape, points: Float64Array): { edges: Vec3[]; axis: Vec3[] } {
  const { frame, min, max, sweep } = layOut(shape, points);
  const { radius, second } = frame;
  const at = (u: number, v: number, height: number): Vec3 =>
    addScaled(addScaled(addScaled(frame.point, frame.u, u), frame.v, v), frame.direction, height);
  const about = (angle: number, rho: number, height: number): Vec3 =>
    at(rho * Math.cos(angle), rho * Math.sin(angle), height);
  const curve = (place: (share: number) => Vec3): Vec3[] =>
    Array.from({ length: 2 * SIDES }, (_, i) => place(Math.ceil(i / 2) / SIDES));
  const ring = (rho: number, height: number): Vec3[] => curve((share) => about(share * sweep, rho, height));
  const tube = (angle: number, centre: number, size: number): Vec3[] =>
    curve((share) =>
      about(angle, centre + size * Math.cos(2 * Math.PI * share), size * Math.sin(2 * Math.PI * share)),
    );
  const meridians = (sweep < 2 * Math.PI ? [0, 0.5, 1] : [0, 0.25, 0.5, 0.75]).map((share) => share * sweep);
  const overhang = 0.15 * (max[2] - min[2]) + 0.3 * Math.abs(radius);
  const axis = [at(0, 0, min[2] - overhang), at(0, 0, max[2] + overhang)];

  switch (shape.type) {
    case 'line':
      return { edges: [at(0, 0, min[2]), at(0, 0, max[2])], axis: [] };
    case 'plane': {
      const corners = [
        at(min[0], min[1], 0),
        at(max[0], min[1], 0),
        at(max[0], max[1], 0),
        at(min[0], max[1], 0),
      ];
      return { edges: corners.flatMap((corner, i) => [corner, corners[(i + 1) % 4]]), axis: [] };
    }
    case 'circle':
      return { edges: ring(radius, 0), axis };
    case 'sphere': {
      const equator = curve((share) => about(2 * Math.PI * share, radius, 0));
      return { edges: [...equator, ...tube(0, 0, radius), ...tube(Math.PI / 2, 0, radius)], axis: [] };
    }
    case 'torus':
      return {
        edges: [...ring(radius, 0), ...meridians.flatMap((angle) => tube(angle, radius, second))],
        axis,
      };
    default: {
      const ends = [min[2], max[2]].map((height) => [radius + height * Math.tan(second), height] as const);
      const sides = meridians.flatMap((angle) => ends.map((end) => about(angle, ...end)));
      return { edges: [...ends.flatMap((end) => ring(...end)), ...sides], axis };
    }
  }
}
