import { encode } from 'fast-png';
import { NO_FACE, type MeasuredScan } from '../../scan/measured-scan';
import { deviationColour, shareOfRange, type Range, type Rgb } from './colour-scale';
import type { Raster } from './raster';

/** The scale is cut into this many bands. It is odd, so that zero lies in the middle of one. */
export const BANDS = 17;
export const UNSCANNED: Rgb = [146, 150, 158];
const SHADES = 12;
const DARKEST = 0.8;
/** In point spacings: random points leave few gaps this wide. */
const REACH = 1.6;
/** In shares of the picture's height: a lone point must not paint a whole face. */
const MOST_REACH = { scanned: 0.03, probed: 0.01 };
/** More than this add nothing at a picture's resolution. */
const MOST_POINTS = 1_500_000;
/** A step in depth of this many pixels is the outline of something nearer. */
const CLIFF = 12;

/** Band 0 is below the scale, and band `BANDS + 1` above it. */
export const bandColour = (band: number): Rgb => deviationColour((2 * band - 1) / BANDS - 1);

const SHADED = [...Array.from({ length: BANDS + 2 }, (_, band) => bandColour(band)), UNSCANNED].flatMap(
  (colour) =>
    Array.from({ length: SHADES }, (_, shade) =>
      colour.map((channel) => Math.round(channel * (DARKEST + ((1 - DARKEST) * shade) / (SHADES - 1)))),
    ),
);
const [PAPER, EDGE] = [SHADED.length, SHADED.length + 1];
const PALETTE = [...SHADED, [255, 255, 255], [52, 60, 72]];

/**
 * The deviation of the scan's nearest point on the surface that each pixel shows; NaN where none is near.
 * Other `values` of the points may be shown instead.
 */
export function deviationsSeen(
  raster: Raster,
  scan: MeasuredScan,
  values: ArrayLike<number> = scan.deviations,
): Float32Array {
  const { width, height, faces, depths, pixelsPerMillimetre } = raster;
  const step = Math.ceil(scan.deviations.length / MOST_POINTS);
  const wanted = REACH * scan.spacing * Math.sqrt(step) * pixelsPerMillimetre;
  const reach = Math.max(
    2,
    Math.min(wanted || Infinity, height * MOST_REACH[scan.probed ? 'probed' : 'scanned']),
  );
  const seen = new Float32Array(faces.length).fill(NaN);
  const nearest = new Float32Array(faces.length).fill(reach ** 2);
  const place = new Float64Array(3);
  for (let i = 0; i < scan.deviations.length; i += step) {
    const deviation = scan.deviations[i];
    if (Number.isNaN(deviation)) continue;
    raster.project(scan.points, i, place);
    const face = scan.faces[i];
    // The distance along the surface: the point's own height above it does not count.
    const height2 = (deviation * pixelsPerMillimetre) ** 2;
    const [right, bottom] = [Math.min(width - 1, place[0] + reach), Math.min(height - 1, place[1] + reach)];
    for (let y = Math.max(0, Math.ceil(place[1] - reach)); y <= bottom; y++) {
      for (let x = Math.max(0, Math.ceil(place[0] - reach)); x <= right; x++) {
        const pixel = y * width + x;
        if (face !== NO_FACE && faces[pixel] !== face) continue;
        const away = Math.abs(
          (x - place[0]) ** 2 + (y - place[1]) ** 2 + (depths[pixel] - place[2]) ** 2 - height2,
        );
        if (away >= nearest[pixel]) continue;
        nearest[pixel] = away;
        seen[pixel] = values[i];
      }
    }
  }
  return seen;
}

export function paintedPng(raster: Raster, deviations: Float32Array, range: Range): Uint8Array {
  const { width, height, faces, depths, light } = raster;
  const data = new Uint8Array(faces.length).fill(PAPER);
  const parts = (a: number, b: number): boolean =>
    faces[a] !== faces[b] || Math.abs(depths[a] - depths[b]) > CLIFF;
  for (let pixel = 0; pixel < faces.length - width; pixel++) {
    if (parts(pixel, pixel + 1) || parts(pixel, pixel + width)) data[pixel] = EDGE;
    else if (faces[pixel] !== NO_FACE)
      data[pixel] = bandOf(deviations[pixel], range) * SHADES + Math.round(light[pixel] * (SHADES - 1));
  }
  return encode({ width, height, data, channels: 1, depth: 8, palette: PALETTE });
}

function bandOf(deviation: number, range: Range): number {
  if (Number.isNaN(deviation)) return BANDS + 2;
  return Math.max(0, Math.min(BANDS + 1, 1 + Math.floor(((shareOfRange(deviation, range) + 1) / 2) * BANDS)));
}
