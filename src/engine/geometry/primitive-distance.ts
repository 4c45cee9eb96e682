import { perpendiculars } from '../math/vec3';
import type { Hit } from './hit';
import type { Cone, Cylinder, Primitive, Torus } from './surface';

/** Fills in the nearest point of the untrimmed surface, with its natural normal. */
export function projectOnPrimitive(surface: Primitive, x: number, y: number, z: number, hit: Hit): void {
  const dx = x - surface.point[0];
  const dy = y - surface.point[1];
  const dz = z - surface.point[2];
  if (surface.type === 'plane') {
    hit.nx = surface.direction[0];
    hit.ny = surface.direction[1];
    hit.nz = surface.direction[2];
    hit.distance = dx * hit.nx + dy * hit.ny + dz * hit.nz;
  } else if (surface.type === 'sphere') {
    const reach = Math.sqrt(dx * dx + dy * dy + dz * dz);
    hit.nx = reach > 0 ? dx / reach : 1;
    hit.ny = reach > 0 ? dy / reach : 0;
    hit.nz = reach > 0 ? dz / reach : 0;
    hit.distance = reach - surface.radius;
  } else {
    projectOnRevolved(surface, dx, dy, dz, hit);
  }
  hit.x = x - hit.distance * hit.nx;
  hit.y = y - hit.distance * hit.ny;
  hit.z = z - hit.distance * hit.nz;
  hit.overhang = 0;
}

/** Works in the half-plane through the axis and the point: ρ from the axis, and the height along it. */
function projectOnRevolved(
  surface: Cylinder | Cone | Torus,
  dx: number,
  dy: number,
  dz: number,
  hit: Hit,
): void {
  const axis = surface.direction;
  const height = dx * axis[0] + dy * axis[1] + dz * axis[2];
  let rx = dx - height * axis[0];
  let ry = dy - height * axis[1];
  let rz = dz - height * axis[2];
  const rho = Math.sqrt(rx * rx + ry * ry + rz * rz);
  if (rho > 1e-12) {
    rx /= rho;
    ry /= rho;
    rz /= rho;
  } else {
    [rx, ry, rz] = perpendiculars(axis)[0];
  }

  const out = rho - surface.radius;
  let radial = 1;
  let axial = 0;
  if (surface.type === 'cylinder') {
    hit.distance = out;
  } else if (surface.type === 'cone') {
    radial = Math.cos(surface.halfAngle);
    axial = -Math.sin(surface.halfAngle);
    hit.distance = out * radial + height * axial;
    const footIsPastApex = rho - hit.distance * radial < 0 && hit.distance > 0;
    if (footIsPastApex) {
      const aboveApex = height - (surface.radius * radial) / axial;
      hit.distance = Math.sqrt(rho * rho + aboveApex * aboveApex);
      radial = rho / hit.distance;
      axial = aboveApex / hit.distance;
    }
  } else {
    const fromTube = Math.sqrt(out * out + height * height);
    hit.distance = fromTube - surface.minorRadius;
    radial = fromTube > 0 ? out / fromTube : 1;
    axial = fromTube > 0 ? height / fromTube : 0;
  }
  hit.nx = radial * rx + axial * axis[0];
  hit.ny = radial * ry + axial * axis[1];
  hit.nz = radial * rz + axial * axis[2];
}
