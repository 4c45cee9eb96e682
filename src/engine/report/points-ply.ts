import type { MeasuredScan } from '../scan/measured-scan';
import { deviationColour, rangeOfScan, shareOfRange } from './picture/colour-scale';

const POINT_BYTES = 39;
const POINTS_A_PIECE = 1 << 15;
const STRAY_GREY = [150, 150, 150];
/** The scale is looked up in this many steps to each side of zero. */
const STEPS = 128;

/** The aligned cloud in pieces, in input order, coloured as the deviation map is. */
export function* pointsPly({ points, deviations, faces }: MeasuredScan): Generator<Uint8Array<ArrayBuffer>> {
  const range = rangeOfScan(deviations, 1);
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment units: mm',
    'comment aligned to the CAD model by Minzone; deviation is nan and face -1 where a point has none',
    `comment colours span ${range.lower} to ${range.upper}`,
    `element vertex ${deviations.length}`,
    ...[
      'double x',
      'double y',
      'double z',
      'double deviation',
      'int face',
      'uchar red',
      'uchar green',
      'uchar blue',
    ].map((each) => `property ${each}`),
    'end_header\n',
  ];
  yield new TextEncoder().encode(header.join('\n'));
  const colours = Array.from({ length: 2 * STEPS + 3 }, (_, i) =>
    deviationColour((i - 1) / STEPS - 1).map(Math.round),
  );
  for (let first = 0; first < deviations.length; first += POINTS_A_PIECE) {
    const bytes = new Uint8Array(POINT_BYTES * Math.min(POINTS_A_PIECE, deviations.length - first));
    const view = new DataView(bytes.buffer);
    for (let i = first, at = 0; at < bytes.length; i++, at += POINT_BYTES) {
      for (let axis = 0; axis < 3; axis++) view.setFloat64(at + 8 * axis, points[3 * i + axis], true);
      view.setFloat64(at + 24, deviations[i], true);
      view.setInt32(at + 32, faces[i], true);
      const step = Math.round(STEPS * shareOfRange(deviations[i], range)) + STEPS + 1;
      bytes.set(colours[Math.max(0, Math.min(colours.length - 1, step))] ?? STRAY_GREY, at + 36);
    }
    yield bytes;
  }
}
