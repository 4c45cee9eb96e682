import { addScaled, cross, dot, normalise, scale, type Vec3 } from '../math/vec3';

/** The points p with p · normal = offset, for a unit normal. */
export interface SectionPlane {
  normal: Vec3;
  offset: number;
}

/** Right and up in a section. */
export type Spot = readonly [u: number, v: number];

/** A section is seen from this side, as a drawing's front, right and top views are. */
const TOWARDS_VIEWER: Vec3 = [0.62, -1, 0.8];

/** Coordinates in a plane. Square to an axis of the CAD model, they are the other two of its coordinates. */
export class SectionFrame {
  readonly right: Vec3;
  readonly up: Vec3;

  constructor(readonly plane: SectionPlane) {
    const toEye = scale(plane.normal, dot(plane.normal, TOWARDS_VIEWER) < 0 ? -1 : 1);
    const upright: Vec3 = Math.abs(toEye[2]) > 0.999 ? [0, 1, 0] : [0, 0, 1];
    this.right = normalise(cross(upright, toEye));
    this.up = cross(toEye, this.right);
  }

  /** Projects a point, or a direction. */
  spotOf(point: Vec3): Spot {
    return [dot(point, this.right), dot(point, this.up)];
  }

  pointOf([u, v]: Spot): Vec3 {
    return addScaled(addScaled(scale(this.plane.normal, this.plane.offset), this.right, u), this.up, v);
  }

  heightOf(point: Vec3): number {
    return dot(point, this.plane.normal) - this.plane.offset;
  }
}

export const gapBetween = (a: Spot, b: Spot): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const along = (from: Spot, way: Spot, factor: number): Spot => [
  from[0] + factor * way[0],
  from[1] + factor * way[1],
];
