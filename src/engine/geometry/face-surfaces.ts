import type { Hit } from './hit';
import { NurbsEvaluator, SU, SUU, SUV, SV, SVV } from './nurbs';
import type { Part } from './part';
import { projectOnPrimitive } from './primitive-distance';
import { isPrimitive } from './surface';

/** Signed so that a convex surface, seen from outside, has a positive mean curvature. */
export interface Curvature {
  mean: number;
  gaussian: number;
}

/** The faces' exact, untrimmed surfaces, with normals that point out of the material. */
export class FaceSurfaces {
  private readonly evaluators: (NurbsEvaluator | undefined)[];

  constructor(private readonly part: Part) {
    this.evaluators = part.faces.map(({ surface }) =>
      surface.type === 'nurbs' ? new NurbsEvaluator(surface) : undefined,
    );
  }

  /** Sets where a NURBS projection starts: at a + s · ab + t · ac on one of the face's triangles. */
  seed(triangle: number, s: number, t: number, hit: Hit): void {
    const { triangles, parameters } = this.part.mesh;
    const a = 2 * triangles[3 * triangle];
    const b = 2 * triangles[3 * triangle + 1];
    const c = 2 * triangles[3 * triangle + 2];
    hit.u = (1 - s - t) * parameters[a] + s * parameters[b] + t * parameters[c];
    hit.v = (1 - s - t) * parameters[a + 1] + s * parameters[b + 1] + t * parameters[c + 1];
  }

  /** A NURBS face needs `seed` first. Not for faces of type `facets`. */
  project(face: number, x: number, y: number, z: number, hit: Hit): void {
    const { surface, sense } = this.part.faces[face];
    if (isPrimitive(surface)) projectOnPrimitive(surface, x, y, z, hit);
    else this.evaluators[face]?.project(x, y, z, hit);
    if (sense < 0) hit.flip();
    hit.face = face;
    hit.span = 2 * Math.PI;
  }

  /** False where the face has no exact surface to take it from. */
  curvatureAt(hit: Hit, curvature: Curvature): boolean {
    const { surface, sense } = this.part.faces[hit.face];
    const nurbs = this.evaluators[hit.face];
    if (nurbs) {
      nurbs.evaluate(hit.u, hit.v);
      const [e, f, g] = [nurbs.dot(SU, SU), nurbs.dot(SU, SV), nurbs.dot(SV, SV)];
      const l = nurbs.along(SUU, hit.nx, hit.ny, hit.nz);
      const m = nurbs.along(SUV, hit.nx, hit.ny, hit.nz);
      const n = nurbs.along(SVV, hit.nx, hit.ny, hit.nz);
      curvature.mean = -(e * n - 2 * f * m + g * l) / (2 * (e * g - f * f));
      curvature.gaussian = (l * n - m * m) / (e * g - f * f);
      return Number.isFinite(curvature.mean);
    }
    if (!isPrimitive(surface)) return false;
    let meridian = 0;
    let parallel = 0;
    if (surface.type === 'sphere') {
      meridian = parallel = sense / surface.radius;
    } else if (surface.type !== 'plane') {
      // Round the axis, a surface of revolution curves by (normal · ρ) / |ρ|², with ρ the radius vector.
      const { point, direction } = surface;
      const [dx, dy, dz] = [hit.x - point[0], hit.y - point[1], hit.z - point[2]];
      const height = dx * direction[0] + dy * direction[1] + dz * direction[2];
      const axial = hit.nx * direction[0] + hit.ny * direction[1] + hit.nz * direction[2];
      const radial = dx * hit.nx + dy * hit.ny + dz * hit.nz - height * axial;
      parallel = radial / (dx * dx + dy * dy + dz * dz - height * height);
      if (surface.type === 'torus') meridian = sense / surface.minorRadius;
    }
    curvature.mean = (meridian + parallel) / 2;
    curvature.gaussian = meridian * parallel;
    return Number.isFinite(parallel);
  }
}
