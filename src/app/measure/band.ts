import { InputError } from '../../engine/errors';
import { fitLeastSquares } from '../../engine/fit/least-squares';
import { samplePoints } from '../../engine/fit/search';
import type { LeastSquaresFit, ShapeType } from '../../engine/fit/shape';
import { spreadOf } from '../../engine/fit/spread';
import type { Vec3 } from '../../engine/math/vec3';

/** Points show a band, and not a curve, if a surface fits them this many times better. */
const CLEARLY_BETTER = 3;

/**
 * A brush paints a band of a surface, whose width would count as the form error of a line or a circle. So such points are
 * projected across the band: a line's sideways, and a circle's along the axis of its cylinder.
 */
export function fitAcrossBand(
  type: ShapeType,
  points: Float64Array,
): { fit: LeastSquaresFit; normal?: Vec3 } {
  const normal = type === 'line' ? acrossStrip(points) : undefined;
  const band = type === 'circle' ? cylinderOfBand(points) : undefined;
  if (!band) return { fit: fitLeastSquares(type, points, { normal }), normal };

  const fit = fitLeastSquares(type, points, { normal: band.shape.direction });
  // The circle takes its axis from the cylinder, and so the axis's uncertainty too.
  for (const row of [3, 4, 5]) fit.covariance[row].splice(3, 3, ...band.covariance[row].slice(3, 6));
  return { fit, normal: band.shape.direction };
}

function acrossStrip(points: Float64Array): Vec3 | undefined {
  if (points.length < 12) return undefined;
  const { axes, deviations } = spreadOf(points);
  return deviations[1] > CLEARLY_BETTER * deviations[2] ? axes[1] : undefined;
}

function cylinderOfBand(points: Float64Array): LeastSquaresFit<'cylinder'> | undefined {
  try {
    const cylinder = fitLeastSquares('cylinder', points);
    const circle = fitLeastSquares('circle', samplePoints(points, 500));
    return cylinder.warnings.length === 0 && circle.rms > CLEARLY_BETTER * cylinder.rms
      ? cylinder
      : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
