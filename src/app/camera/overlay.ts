import { pixelMapOf, type Camera } from '../../engine/vision/calibration/camera';
import type { Drawing, PartCheck } from '../../engine/vision/check/check-part';
import { pointOn, type Curve } from '../../engine/vision/curve';
import type { Measured } from '../../engine/vision/measure';
import type { Threshold } from '../../engine/vision/outline/threshold';
import { middleOf, OUTWARD, type Trace } from '../../engine/vision/outline/trace';
import { boxOf, leftOf, plus, thinned, type Box, type Point, type Pose } from '../../engine/vision/plane';
import { imageReport, type ImageReport } from '../../engine/vision/report';

// What the page is told of a measured image. Paths are SVG's, in pixels.

export interface FoundElement {
  curve: Curve;
  path: string;
  start?: Point;
}

export interface PartView {
  /** The size of a pixel in the plane, and σ of the blur in pixels. */
  pixel: number;
  blur: number;
  box: Box;
  contours: FoundElement[][];
  check?: PartCheck;
  modelToPlane?: Pose;
  most?: string;
  least?: string;
}

export interface Outcome {
  report: ImageReport;
  threshold: Threshold;
  traces: Record<keyof Measured['traces'], string>;
  edges: string;
  parts: PartView[];
}

const written = ([x, y]: Point): string => `${+x.toFixed(3)} ${+y.toFixed(3)}`;
export const pathThrough = (points: Point[]): string => `M${points.map(written).join('L')}`;
export const dotsAt = (points: Point[]): string => points.map((point) => `M${written(point)}h0`).join('');

/** Along the pixels' sides, from corner to corner. */
function tracePath({ cracks }: Trace): string {
  const turns = cracks.filter(({ side }, i) => side !== cracks.at(i - 1)!.side);
  return `${pathThrough(turns.map((crack) => plus(middleOf(crack), leftOf(OUTWARD[crack.side]), -0.5)))}Z`;
}

export function outcomeOf(measured: Measured, camera: Camera, drawing?: Drawing): Outcome {
  const toPixel = pixelMapOf(camera);
  const curvePath = (curve: Curve): string => {
    const count = curve.type === 'line' ? 16 : 240;
    return pathThrough(Array.from({ length: count + 1 }, (_, k) => toPixel(pointOn(curve, k / count))));
  };
  const traces = (kind: keyof Measured['traces']): string =>
    measured.traces[kind].slice(0, 2000).map(tracePath).join('');
  const points = measured.parts.flatMap(({ contours }) => contours.flatMap((contour) => contour.points));
  return {
    report: imageReport(measured, drawing),
    threshold: measured.threshold,
    traces: { whole: traces('whole'), cutOff: traces('cutOff'), dust: traces('dust') },
    edges: dotsAt(thinned(points, 30_000).map(({ at }) => toPixel(at))),
    parts: measured.parts.map(({ contours: [{ pixel, blur, points: rim }], chains, check, figure }) => ({
      pixel,
      blur: blur / pixel,
      box: boxOf(thinned(rim, 200).map(({ at }) => toPixel(at))),
      contours: chains.map((chain) =>
        chain.map((curve) => ({
          curve,
          path: curvePath(curve),
          start: curve.type === 'circle' ? undefined : toPixel(curve.from),
        })),
      ),
      check,
      modelToPlane: figure?.modelToPlane,
      most: figure?.outlines.most?.flat().map(curvePath).join(''),
      least: figure?.outlines.least?.flat().map(curvePath).join(''),
    })),
  };
}
