import { boundsOf, diagonalOf } from '../../../engine/geometry/bounds';
import { addScaled, pointAt, type Vec3 } from '../../../engine/math/vec3';
import type { Figure, Magnifiable } from '../../../engine/tolerance/figure';
import { roundUp } from '../../viewport/colour-scale';

export const MAX_MAGNIFICATION = 10_000;
/** By default the largest offset is drawn at about this share of the figure's size. */
const SHARE_OF_SIZE = 0.07;

export const largestOf = (values: Float32Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function magnified({ base, offset }: Magnifiable, magnification: number): Vec3[] {
  return Array.from({ length: base.length / 3 }, (_, i) =>
    addScaled(pointAt(base, i), pointAt(offset, i), magnification),
  );
}

export function isBlank({ solids, points }: Figure): boolean {
  return solids.length === 0 && points.base.length === 0;
}

/** Judged piece by piece, so that the zones of a pattern do not swell to the size of the whole pattern. */
export function defaultMagnification({ solids, points }: Figure): number {
  const zones = solids.filter(({ role }) => role !== 'datum');
  const fitting = [...zones, points].map(
    ({ base, offset }) => (SHARE_OF_SIZE * diagonalOf(boundsOf(base))) / largestOf(offset),
  );
  const least = Math.min(...fitting.filter((factor) => factor > 0));
  return Number.isFinite(least) ? Math.max(1, Math.min(MAX_MAGNIFICATION, roundUp(least))) : 1;
}
