import { InputError } from '../errors';
import { fitLeastSquares } from '../fit/least-squares';
import { gatherPoints } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import type { Face } from '../geometry/part';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Primitive } from '../geometry/surface';
import { solvePositive } from '../math/cholesky';
import { principalAxes } from '../math/principal-axes';
import { sampleIndices, seededRandom } from '../math/random';
import { addScaled, dot, length, normalise, pointAt, scale, subtract, type Vec3 } from '../math/vec3';

const MOST_FITTED = 150;
const FEWEST_FOR_A_CURVE = 12;

/** The plane, cylinder, sphere or cone that a region's vertices lie on, to within `tolerance`; else `facets`. */
export function recogniseSurface(
  points: Float64Array,
  normals: Float64Array,
  tolerance: number,
  tryCurves: boolean,
): Pick<Face, 'surface' | 'sense'> {
  const count = points.length / 3;
  const hit = new Hit();
  /** Two rings of vertices lie on a sphere as well as on a cone, so the normals must agree too. */
  const senseOn = (surface: Primitive): number => {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      projectOnPrimitive(surface, ...pointAt(points, i), hit);
      if (Math.abs(hit.distance) > tolerance) return 0;
      sum += dot(pointAt(normals, i), [hit.nx, hit.ny, hit.nz]);
    }
    return Math.abs(sum) > 0.98 * count ? Math.sign(sum) : 0;
  };
  const { centre, axes } = principalAxes(points);
  const plane: Primitive = { type: 'plane', point: centre, direction: axes[2] };
  const chosen = sampleIndices(count, MOST_FITTED, seededRandom(9));
  const few = gatherPoints(points, chosen);
  const curves =
    tryCurves && count >= FEWEST_FOR_A_CURVE ? startsFrom(few, gatherPoints(normals, chosen), centre) : [];
  for (const start of [plane, ...curves]) {
    try {
      const surface = start === plane ? plane : fitLeastSquares(start.type, few, { start }).shape;
      const sense = senseOn(surface);
      if (sense !== 0) return { surface, sense: sense > 0 ? 1 : -1 };
    } catch (error) {
      // Points that cannot fix this shape are simply not of it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { surface: { type: 'facets' }, sense: 1 };
}

/** A cylinder's or cone's normals lie on one circle and cross its axis; a sphere's cross its centre. */
function startsFrom(points: Float64Array, normals: Float64Array, centre: Vec3): Primitive[] {
  const circle = principalAxes(normals);
  const axis = circle.variances[2] < 0.01 * circle.variances[1] ? circle.axes[2] : undefined;
  const across = (vector: Vec3): Vec3 => (axis ? addScaled(vector, axis, -dot(vector, axis)) : vector);
  const offsets = Array.from({ length: points.length / 3 }, (_, i) =>
    across(subtract(pointAt(points, i), centre)),
  );
  // The point nearest all the normal lines: Σ (I − n nᵀ) x = Σ (I − n nᵀ) p.
  const matrix = new Float64Array(9);
  const crossing = new Float64Array(3);
  offsets.forEach((offset, i) => {
    const normal = normalise(across(pointAt(normals, i)));
    for (let row = 0; row < 3; row++) {
      crossing[row] += offset[row] - normal[row] * dot(normal, offset);
      for (let column = 0; column < 3; column++)
        matrix[3 * row + column] += +(row === column) - normal[row] * normal[column];
    }
  });
  if (!solvePositive(matrix, crossing)) return [];
  const point = addScaled(centre, pointAt(crossing, 0), 1);
  const radii = offsets.map((offset) => length(subtract(offset, pointAt(crossing, 0))));
  const radius = radii.reduce((sum, value) => sum + value) / radii.length;
  if (!axis)
    return radii.every((value) => Math.abs(value - radius) < 0.1 * radius)
      ? [{ type: 'sphere', point, radius }]
      : [];

  const halfAngle = Math.asin(Math.min(1, Math.abs(dot(circle.centre, axis))));
  const widening = radii.reduce(
    (sum, value, i) => sum + (value - radius) * dot(subtract(pointAt(points, i), centre), axis),
    0,
  );
  const cone: Primitive = {
    type: 'cone',
    point,
    direction: scale(axis, widening < 0 ? -1 : 1),
    radius,
    halfAngle,
  };
  return halfAngle > 0.1
    ? [cone]
    : [{ type: 'cylinder', point, direction: axis, radius }, ...(halfAngle > 0.002 ? [cone] : [])];
}
