import { diagonalOf, type Bounds } from '../../../engine/geometry/bounds';
import { addScaled, pointAt, subtract, type Vec3 } from '../../../engine/math/vec3';
import type { Figure, Magnifiable } from '../../../engine/tolerance/figure';
import { roundUp } from '../../viewport/colour-scale';

export const MAX_MAGNIFICATION = 10_000;
/** By default a zone reaches about this share of its feature's breadth from its middle. */
const SHARE = { surface: 0.1, axis: 0.38 };
/** On a small feature it grows towards this share of the part's diagonal, so that it is seen at all. */
const LEAST_SHARE_OF_PART = 0.018;

const largestOf = (values: Float32Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function magnified({ base, offset }: Magnifiable, magnification: number): Vec3[] {
  return Array.from({ length: base.length / 3 }, (_, i) =>
    addScaled(pointAt(base, i), pointAt(offset, i), magnification),
  );
}

export function isBlank({ solids, points }: Figure): boolean {
  return solids.length === 0 && points.base.length === 0;
}

/** The middle one of the box's three sides: a hole's diameter, a plate's width. */
const breadthOf = ({ min, max }: Bounds): number => subtract(max, min).toSorted((a, b) => a - b)[1];

/** `faces` are the boxes of the feature's faces. The broadest counts, so a pattern is magnified as one of its holes is. */
export function defaultMagnification({ solids, points }: Figure, faces: Bounds[], part: Bounds): number {
  const zones = solids.filter(({ role }) => role !== 'datum');
  const breadth = faces.reduce((most, face) => Math.max(most, breadthOf(face) || 0), 0);
  const share = zones.some(({ round }) => round) ? SHARE.axis : SHARE.surface;
  const reach = Math.max(
    share * breadth,
    Math.min(
      LEAST_SHARE_OF_PART * diagonalOf(part),
      Math.max(share, 2 * SHARE.surface) * breadth || Infinity,
    ),
  );
  const fitting = reach / Math.max(...[...zones, points].map(({ offset }) => largestOf(offset)));
  return Number.isFinite(fitting) ? Math.max(1, Math.min(MAX_MAGNIFICATION, roundUp(0.85 * fitting))) : 1;
}
