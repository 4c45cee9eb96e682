import { boundsOf, type Bounds } from '../geometry/bounds';
import { FaceSurfaces } from '../geometry/face-surfaces';
import { Hit } from '../geometry/hit';
import { BOUNDARY_STRIDE, type Part } from '../geometry/part';
import { addScaled, pointAt, scale } from '../math/vec3';
import { pointOn, type Cubic } from './cubic';

/** Cutting a chord in this many leaves a 64th of its error: 5 × 10⁻⁶ of the part's size. */
const STEPS = 8;

/** The bounds of the faces themselves, which bulge past their mesh by up to `deflection`. */
export function exactBounds(part: Part, deflection: number): Bounds {
  const { points, triangles } = part.mesh;
  const meshed = boundsOf(points);
  const found = [...meshed.min, ...meshed.max];
  const isOuter = (point: readonly number[]): boolean =>
    point.some(
      (value, k) => value < meshed.min[k] + 4 * deflection || value > meshed.max[k] - 4 * deflection,
    );
  const surfaces = new FaceSurfaces(part);
  const hit = new Hit();
  part.faces.forEach(({ surface, boundary, firstTriangle, triangleCount }, face) => {
    for (let at = 0; triangleCount > 0 && at < boundary.length; at += BOUNDARY_STRIDE) {
      const cubic = [0, 1, 2, 3].map((k) => pointAt(boundary, at / 3 + k)) as unknown as Cubic;
      if (!cubic.some(isOuter)) continue;
      for (let step = 0; step < 2 * STEPS; step++) found.push(...pointOn(cubic, step / (2 * STEPS)));
    }
    // A ruled face reaches farthest on its boundary.
    if (['plane', 'cylinder', 'cone'].includes(surface.type)) return;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[3 * triangle + k]));
      if (![a, b, c].some(isOuter)) continue;
      for (let i = 1; i < STEPS; i++) {
        for (let j = 1; i + j < STEPS; j++) {
          const [s, t] = [i / STEPS, j / STEPS];
          surfaces.seed(triangle, s, t, hit);
          surfaces.project(face, ...addScaled(addScaled(scale(a, 1 - s - t), b, s), c, t), hit);
          found.push(hit.x, hit.y, hit.z);
        }
      }
    }
  });
  return boundsOf(found);
}
