import { add, distance, scale, type Vec3 } from '../math/vec3';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export function boundsOf(points: ArrayLike<number>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[i + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

export const diagonalOf = ({ min, max }: Bounds): number => distance(min, max);
export const centreOf = ({ min, max }: Bounds): Vec3 => scale(add(min, max), 0.5);
