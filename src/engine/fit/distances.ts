import type { Residual } from '../math/residual-model';
import type { Vec3 } from '../math/vec3';
import type { Frame } from './frame';

/**
 * Turns a distance's local derivatives into its gradient by the fit's freedoms. `local` holds the point's offset from the
 * frame (0 to 2), the normal (3 to 5), and the derivatives by the radius (6) and by the second size (7).
 */
export type Chain = (local: Float64Array, gradient: Float64Array) => void;
export type Distances = (frame: Frame, points: Float64Array, chain: Chain) => Residual;

/** Keeps a point on an axis or at a centre from dividing by zero. */
const TINY = 1e-150;
const local = new Float64Array(8);

function offsetsAlong({ point }: Frame, normal: Vec3, points: Float64Array, chain: Chain): Residual {
  const [px, py, pz] = point;
  const [nx, ny, nz] = normal;
  return (i, gradient) => {
    const x = points[3 * i] - px;
    const y = points[3 * i + 1] - py;
    const z = points[3 * i + 2] - pz;
    if (gradient) {
      local[0] = x;
      local[1] = y;
      local[2] = z;
      local[3] = nx;
      local[4] = ny;
      local[5] = nz;
      local[6] = local[7] = 0;
      chain(local, gradient);
    }
    return x * nx + y * ny + z * nz;
  };
}

function interleave(first: Residual, second: Residual): Residual {
  return (i, gradient) => (i & 1 ? second(i >> 1, gradient) : first(i >> 1, gradient));
}

/** Works in the half-plane through the axis and the point: ρ from the axis, and the height along it. */
function revolved(profile: 'straight' | 'sloped' | 'round'): Distances {
  return ({ point, direction, radius, second }, points, chain) => {
    const [px, py, pz] = point;
    const [ax, ay, az] = direction;
    const cos = profile === 'sloped' ? Math.cos(second) : 1;
    const sin = profile === 'sloped' ? Math.sin(second) : 0;
    return (i, gradient) => {
      const x = points[3 * i] - px;
      const y = points[3 * i + 1] - py;
      const z = points[3 * i + 2] - pz;
      const height = x * ax + y * ay + z * az;
      const rx = x - height * ax;
      const ry = y - height * ay;
      const rz = z - height * az;
      const rho = Math.sqrt(rx * rx + ry * ry + rz * rz) + TINY;
      const out = rho - radius;
      let distance = out * cos - height * sin;
      let radial = cos;
      let axial = -sin;
      let byRadius = -cos;
      let bySecond = -out * sin - height * cos;
      if (profile === 'round') {
        const fromTube = Math.sqrt(out * out + height * height) + TINY;
        distance = fromTube - second;
        radial = out / fromTube;
        axial = height / fromTube;
        byRadius = -radial;
        bySecond = -1;
      } else if (sin !== 0 && rho < distance * cos) {
        // The foot would lie past the apex, so the apex is nearest.
        const aboveApex = height + (radius * cos) / sin;
        distance = Math.sign(distance) * (Math.sqrt(rho * rho + aboveApex * aboveApex) + TINY);
        radial = rho / distance;
        axial = aboveApex / distance;
        byRadius = (axial * cos) / sin;
        bySecond = (-axial * radius) / (sin * sin);
      }
      if (gradient) {
        local[0] = x;
        local[1] = y;
        local[2] = z;
        local[3] = (radial * rx) / rho + axial * ax;
        local[4] = (radial * ry) / rho + axial * ay;
        local[5] = (radial * rz) / rho + axial * az;
        local[6] = byRadius;
        local[7] = bySecond;
        chain(local, gradient);
      }
      return distance;
    };
  };
}

export const fromSphere: Distances = ({ point: [px, py, pz], radius }, points, chain) => {
  return (i, gradient) => {
    const x = (local[0] = points[3 * i] - px);
    const y = (local[1] = points[3 * i + 1] - py);
    const z = (local[2] = points[3 * i + 2] - pz);
    const reach = Math.sqrt(x * x + y * y + z * z) + TINY;
    if (gradient) {
      for (let axis = 0; axis < 3; axis++) local[3 + axis] = local[axis] / reach;
      local[6] = -1;
      local[7] = 0;
      chain(local, gradient);
    }
    return reach - radius;
  };
};

export const fromCylinder = revolved('straight');
export const fromCone = revolved('sloped');
export const fromTorus = revolved('round');
export const fromPlane: Distances = (frame, ...rest) => offsetsAlong(frame, frame.direction, ...rest);
export const fromLineInPlane: Distances = (frame, ...rest) => offsetsAlong(frame, frame.u, ...rest);

/** Two components for each point. */
export const fromAxis: Distances = (frame, ...rest) =>
  interleave(offsetsAlong(frame, frame.u, ...rest), offsetsAlong(frame, frame.v, ...rest));

/** Two components for each point: radial, and out of the plane. */
export const fromCircle: Distances = (...all) => interleave(fromCylinder(...all), fromPlane(...all));
