import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf, type PartLocator } from '../geometry/part-locator';
import type { Vec3 } from '../math/vec3';
import { RayCaster } from '../sensors/ray-caster';

/** From a place on the part's triangles to the exact surface that they stand for. */
export class ExactFaces {
  readonly locator: PartLocator;
  readonly rays: RayCaster;
  private readonly hit = new Hit();

  constructor(readonly part: Part) {
    this.locator = locatorOf(part);
    this.rays = new RayCaster(part);
  }

  /** How far a triangle may lie from its face. */
  slackOf(triangle: number): number {
    return this.locator.index.triangles.slack[this.rays.faceOf[triangle]];
  }

  /** Where a point near a triangle stands to the untrimmed surface. The next call overwrites the answer. */
  project(triangle: number, [x, y, z]: Vec3): Hit {
    const { rays, hit, part } = this;
    const face = rays.faceOf[triangle];
    rays.settle(triangle, x, y, z);
    if (part.kind === 'mesh' || part.faces[face].surface.type === 'facets') {
      rays.projectOnPlane(x, y, z, hit);
      return hit;
    }
    const s = Math.min(1, Math.max(0, rays.s || 0));
    this.locator.surfaces.seed(triangle, s, Math.min(1 - s, Math.max(0, rays.t || 0)), hit);
    this.locator.surfaces.project(face, x, y, z, hit);
    return hit;
  }
}

export const footOf = ({ x, y, z }: Hit): Vec3 => [x, y, z];
export const normalOf = ({ nx, ny, nz }: Hit): Vec3 => [nx, ny, nz];
