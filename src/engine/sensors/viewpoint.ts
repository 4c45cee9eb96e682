import { addScaled, cross, dot, normalise, perpendiculars, scale, type Vec3 } from '../math/vec3';
import { DEGREE } from '../units';

/** One pass of the scanner, in the CAD's coordinates. */
export interface Viewpoint {
  /** The beam's origin, halfway through the pass. */
  position: Vec3;
  /** The middle beam's. */
  direction: Vec3;
  /** Square to `direction`. The carrier travels along direction × sweepDirection, and the detector leads. */
  sweepDirection: Vec3;
  /** γ: the fan's whole angle, in degrees. */
  sweep: number;
  /** ζ: the length of the pass. */
  travel: number;
  /** 0 upright, 1 turned over. */
  setup: number;
}

export type Aim = Pick<Viewpoint, 'direction' | 'sweepDirection'>;

export const travelDirectionOf = ({ direction, sweepDirection }: Aim): Vec3 =>
  cross(direction, sweepDirection);

export function endsOfPass(viewpoint: Viewpoint): [Vec3, Vec3] {
  const { position, travel } = viewpoint;
  const along = travelDirectionOf(viewpoint);
  return [addScaled(position, along, -travel / 2), addScaled(position, along, travel / 2)];
}

/** Unit vectors, square to each other. `across` is kept as nearly as it can be. */
export function aimOf(towards: Vec3, across?: Vec3): Aim {
  const direction = normalise(towards);
  const square = across && addScaled(across, direction, -dot(across, direction));
  const isUsable = square && dot(square, square) > 1e-12 * dot(across, across);
  return { direction, sweepDirection: isUsable ? normalise(square) : perpendiculars(direction)[0] };
}

/** Turned about the beam by an angle in radians. */
export function rolled(aim: Aim, angle: number): Aim {
  const turned = addScaled(
    scale(aim.sweepDirection, Math.cos(angle)),
    travelDirectionOf(aim),
    Math.sin(angle),
  );
  return { direction: aim.direction, sweepDirection: turned };
}

/** In degrees. The head stands at azimuth φ about Z and elevation θ over XY; ψ rolls its fan from the level. */
export interface Angles {
  phi: number;
  theta: number;
  psi: number;
}

function levelAim(phi: number, theta: number): Aim {
  const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
  return {
    direction: [-Math.cos(theta) * cos, -Math.cos(theta) * sin, -Math.sin(theta)],
    sweepDirection: [-sin, cos, 0],
  };
}

export function anglesOf({ direction: [x, y, z], sweepDirection }: Aim): Angles {
  const phi = Math.hypot(x, y) > 1e-9 ? Math.atan2(0 - y, 0 - x) : 0;
  const theta = Math.atan2(0 - z, Math.hypot(x, y));
  const level = levelAim(phi, theta);
  const psi = Math.atan2(
    dot(sweepDirection, travelDirectionOf(level)),
    dot(sweepDirection, level.sweepDirection),
  );
  return { phi: phi / DEGREE, theta: theta / DEGREE, psi: psi / DEGREE };
}

export const aimAt = ({ phi, theta, psi }: Angles): Aim =>
  rolled(levelAim(phi * DEGREE, theta * DEGREE), psi * DEGREE);
