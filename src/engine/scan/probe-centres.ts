import { fitLeastSquares } from '../fit/least-squares';
import { boundsOf } from '../geometry/bounds';
import { gatherPoints } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import { isPrimitive, type Primitive, type Surface } from '../geometry/surface';
import { InputError } from '../errors';
import { invert, moveAll, type Rigid } from '../math/rigid';
import { addScaled, dot, pointAt, type Vec3 } from '../math/vec3';

const FEWEST_FOR_FIT = 8;
/** A fitted normal that leans over 20° from the model's comes from a poor fit, not from the part. */
const LEAST_COSINE = 0.94;

/** Where the centre of a ball lies as it touches the part: a mesh, good enough to find a pose on. */
export function grownPart(part: Part, radius: number): Part {
  const points = part.mesh.points.map((value, at) => value + radius * part.mesh.normals[at]);
  return { ...part, kind: 'mesh', mesh: { ...part.mesh, points }, bounds: boundsOf(points) };
}

/**
 * Moves each of a probe's centres to where its ball touched, in the scan's own frame. The way there is the normal of the
 * shape fitted to the face's centres: the model's normal would understate a hole that is out of place by r · (1 − cos θ).
 */
export function touchedPoints(
  part: Part,
  centres: Float64Array,
  radius: number,
  scanToCad: Rigid,
): Float64Array {
  const placed = moveAll(scanToCad, centres);
  const hit = new Hit();
  const normalAtHit = (): Vec3 => [hit.nx, hit.ny, hit.nz];
  const normals = new Float64Array(placed.length);
  const byFace = part.faces.map((): number[] => []);
  for (let i = 0; i < placed.length / 3; i++) {
    if (!locatorOf(part).nearest(...pointAt(placed, i), hit)) continue;
    normals.set(normalAtHit(), 3 * i);
    byFace[hit.face].push(i);
  }
  byFace.forEach((own, face) => {
    const shape = shapeOfCentres(part.faces[face].surface, gatherPoints(placed, own));
    for (const i of own) {
      const centre = pointAt(placed, i);
      const nominal = pointAt(normals, i);
      if (shape) projectOnPrimitive(shape, ...centre, hit);
      const cosine = shape ? dot(normalAtHit(), nominal) : 0;
      const isFitted = Math.abs(cosine) > LEAST_COSINE;
      placed.set(
        isFitted
          ? addScaled(centre, normalAtHit(), -radius * Math.sign(cosine))
          : addScaled(centre, nominal, -radius),
        3 * i,
      );
    }
  });
  return moveAll(invert(scanToCad), placed);
}

function shapeOfCentres(surface: Surface, centres: Float64Array): Primitive | undefined {
  if (!isPrimitive(surface) || centres.length < 3 * FEWEST_FOR_FIT) return undefined;
  try {
    // The axis is held, so that one ring of points is enough. Its tilt is of second order here.
    const hold = surface.type === 'sphere' ? undefined : { direction: true };
    const { shape, converged } = fitLeastSquares(surface.type, centres, { start: surface, hold });
    return converged ? shape : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
