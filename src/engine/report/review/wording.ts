import type { PinReading } from '../../review/pins';
import type { ThicknessKind } from '../../review/review';
import type { SectionPlane } from '../../review/section-plane';
import type { Format } from '../format';

export const THICKNESS_TITLES: Record<ThicknessKind, string> = {
  nominal: 'Nominal wall thickness',
  scanned: 'Wall thickness as scanned',
  difference: 'Scanned wall less nominal',
};

/** Empty for a note. */
export function readingInWords({ pin, normal, value, nominal }: PinReading, format: Format): string {
  if (!normal) return 'not on this nominal';
  if (pin.kind === 'note') return '';
  if (pin.kind === 'deviation') return Number.isNaN(value) ? 'not measured' : format.deviation(value);
  if (Number.isNaN(nominal)) return 'no wall';
  return Number.isNaN(value) ? `nominal wall ${format.length(nominal)}` : `wall ${format.length(value)}`;
}

/** 0, 1 or 2 where the normal is that axis of the CAD model, and else −1. */
export const axisOf = ({ normal }: SectionPlane): number => normal.findIndex((part) => part > 1 - 1e-12);

export function planeInWords(plane: SectionPlane, format: Format): string {
  const offset = `${format.specified(plane.offset)} ${format.unit}`;
  return axisOf(plane) >= 0
    ? `${'XYZ'[axisOf(plane)]} = ${offset}`
    : `${offset} along (${format.direction(plane.normal)})`;
}
