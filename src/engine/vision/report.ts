import { WHITE } from '../sensors/camera-image';
import type { Verdict } from '../tolerance/result';
import { DEGREE } from '../units';
import { unchecked, type Drawing, type PartCheck } from './check/check-part';
import type { Parameter } from './check/parameters';
import { lengthOf, sweepOf, type Curve } from './curve';
import type { Measured } from './measure';
import type { Point } from './plane';

/** In millimetres, with x to the right and y down. An arc's `sweep` is in degrees, positive clockwise as the image shows it. */
export type ElementReport =
  | { type: 'line'; from: Point; to: Point; length: number }
  | { type: 'arc'; centre: Point; radius: number; from: Point; to: Point; sweep: number }
  | { type: 'circle'; centre: Point; radius: number };

export interface ImageReport {
  file: string;
  /** Each part's outline is followed by its holes. `part` counts from 0, largest first. */
  contours: { part: number; hole: boolean; elements: ElementReport[] }[];
  /** With a model: the worst of the parts, and that part's parameters. */
  verdict?: Verdict;
  parameters?: Parameter[];
  parts?: PartCheck[];
  reason?: string;
  /** From 0 to 255. */
  threshold?: number;
  dust?: number;
  warnings: string[];
}

export interface MeasureReport {
  format: 'minzone-flat-result';
  version: 1;
  images: ImageReport[];
}

export const reportOf = (images: ImageReport[]): MeasureReport => ({
  format: 'minzone-flat-result',
  version: 1,
  images,
});

function elementReport(curve: Curve): ElementReport {
  if (curve.type === 'line') return { type: 'line', from: curve.from, to: curve.to, length: lengthOf(curve) };
  const { centre, radius } = curve;
  if (curve.type === 'circle') return { type: 'circle', centre, radius };
  return {
    type: 'arc',
    centre,
    radius,
    from: curve.from,
    to: curve.to,
    sweep: (curve.turn * sweepOf(curve)) / DEGREE,
  };
}

export function imageReport(
  { image, parts, verdict, reason, threshold, traces, warnings }: Measured,
  drawing?: Drawing,
): ImageReport {
  const checks = parts.flatMap(({ check }) => check ?? []);
  const deciding =
    drawing && (checks.find((check) => check.verdict === verdict) ?? unchecked(drawing, reason!));
  return {
    file: image.name,
    contours: parts.flatMap(({ chains }, part) =>
      chains.map((chain, k) => ({ part, hole: k > 0, elements: chain.map(elementReport) })),
    ),
    ...(deciding && { verdict, parameters: deciding.parameters, parts: checks }),
    reason: reason ?? deciding?.reason,
    threshold: (255 * threshold.level) / WHITE,
    dust: traces.dust.length,
    warnings: [...new Set([...warnings, ...checks.flatMap((check) => check.warnings)])],
  };
}

/** For an image that could not be read. */
export function refusedReport(file: string, reason: string, drawing?: Drawing): ImageReport {
  const { verdict, parameters } = drawing ? unchecked(drawing, reason) : ({} as Partial<PartCheck>);
  return { file, contours: [], verdict, parameters, reason, warnings: [] };
}
