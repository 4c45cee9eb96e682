import { addScaled, cross, dot, length, normalise, perpendiculars, type Vec3 } from '../../math/vec3';
import type { Entity } from './entity';

/** A right-handed frame of unit vectors. */
export interface Axes {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

/** Of a point, a vertex or a direction. */
export function vectorOf(entity: Entity | undefined): Vec3 | undefined {
  const [x, y, z] = (entity?.is('VERTEX_POINT') ? entity.entity(1) : entity)?.numbers(-1) ?? [];
  return Number.isFinite(x + y + z) ? [x, y, z] : undefined;
}

/** Of a placement, or of a plane or a conic by its placement. */
export function axesOf(entity: Entity | undefined): Axes | undefined {
  const placement = entity?.is('PLANE', 'CIRCLE', 'ELLIPSE', 'PLANAR_BOX') ? entity.entities()[0] : entity;
  if (!placement?.is('AXIS2_PLACEMENT_3D')) return undefined;
  const origin = vectorOf(placement.entity(1));
  const z = normalise(vectorOf(placement.entity(2)) ?? [0, 0, 1]);
  if (!origin || !(length(z) > 0.5)) return undefined;
  const towards = vectorOf(placement.entity(3)) ?? [1, 0, 0];
  const square = addScaled(towards, z, -dot(towards, z));
  const x = length(square) > 1e-9 ? normalise(square) : perpendiculars(z)[0];
  return { origin, x, y: cross(z, x), z };
}

export function pointIn({ origin, x, y }: Axes, alongX: number, alongY: number): Vec3 {
  return addScaled(addScaled(origin, x, alongX), y, alongY);
}
