import type { FaceReport, SurfaceReport } from './result';

/** A surface's sizes in a few signs. `length` writes millimetres in the reader's unit. */
export function sizesOf(surface: SurfaceReport, length: (millimetres: number) => string): string {
  switch (surface.type) {
    case 'plane':
      return '';
    case 'cylinder':
    case 'sphere':
      return `R ${length(surface.radius)}`;
    case 'cone':
      return `${(2 * surface.halfAngle).toFixed(3)}°`;
    case 'torus':
      return `R ${length(surface.radius)}, r ${length(surface.minorRadius)}`;
    case 'nurbs':
      return `${surface.controls.join(' × ')} net`;
  }
}

/** What a reader should know of a face; empty for one that was fitted and meets the tolerance. */
export function remarkOn({ origin, points, meetsTolerance, snapped }: FaceReport): string {
  if (origin === 'bridged') return 'Not scanned: bent to fit';
  if (points === 0) return origin === 'nominal' ? 'Not scanned: nominal' : 'Not scanned: as its twin';
  if (!meetsTolerance) return 'Out of tolerance';
  return origin === 'nominal' ? 'Nominal kept' : snapped ? 'Snapped' : '';
}
