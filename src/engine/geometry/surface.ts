import type { Vec3 } from '../math/vec3';

// Directions are unit vectors and angles radians. Each surface has a natural normal, named below.

/** Normal: `direction`. */
export interface Plane {
  type: 'plane';
  point: Vec3;
  direction: Vec3;
}

/** Normal: away from the axis. */
export interface Cylinder {
  type: 'cylinder';
  point: Vec3;
  direction: Vec3;
  radius: number;
}

/** One nappe, with `radius` at `point`, widening along `direction`; 0 < halfAngle < π/2. Normal: away from the axis. */
export interface Cone {
  type: 'cone';
  point: Vec3;
  direction: Vec3;
  radius: number;
  halfAngle: number;
}

/** Normal: away from the centre. */
export interface Sphere {
  type: 'sphere';
  point: Vec3;
  radius: number;
}

/**
 * The points with (ρ − radius)² + h² = minorRadius², at distance ρ from the axis and height h along it.
 * A negative `radius` gives the lemon-shaped inner sheet of a self-crossing torus. Normal: away from the tube's centre.
 */
export interface Torus {
  type: 'torus';
  point: Vec3;
  direction: Vec3;
  radius: number;
  minorRadius: number;
}

/** Not periodic: each knot vector is written out in full, with count + degree + 1 values. Normal: Sᵤ × Sᵥ. */
export interface Nurbs {
  type: 'nurbs';
  degreeU: number;
  degreeV: number;
  knotsU: Float64Array;
  knotsV: Float64Array;
  /** w·x, w·y, w·z, w of control point (i, j), at 4 · (i · countV + j). */
  controls: Float64Array;
}

/** A region of a mesh that is no known shape. */
export interface Facets {
  type: 'facets';
}

export type Primitive = Plane | Cylinder | Cone | Sphere | Torus;
export type Surface = Primitive | Nurbs | Facets;

export function isPrimitive(surface: Surface): surface is Primitive {
  return surface.type !== 'nurbs' && surface.type !== 'facets';
}
