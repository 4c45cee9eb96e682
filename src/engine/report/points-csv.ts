import { NO_FACE, type MeasuredScan } from '../scan/measured-scan';

export const POINTS_HEADER = 'x,y,z,deviation,face\n';

const DECIMALS = 8;
const PIECE_BYTES = 1 << 20;
const LONGEST_ROW = 256;
const [LINE_FEED, COMMA, MINUS, POINT, ZERO] = [10, 44, 45, 46, 48];

/**
 * The rows under `POINTS_HEADER`, in pieces: one for each input point, in input order. `dropped` lists the places
 * of the invalid points, which the scan does not hold and whose rows are empty.
 */
export function* pointRows(
  { points, deviations, faces }: MeasuredScan,
  dropped: ArrayLike<number> = [],
): Generator<Uint8Array<ArrayBuffer>> {
  const rows = deviations.length + dropped.length;
  let [row, gone] = [0, 0];
  const nextPiece = (): Uint8Array<ArrayBuffer> => {
    const bytes = new Uint8Array(PIECE_BYTES + LONGEST_ROW);
    let at = 0;
    for (; row < rows && at < PIECE_BYTES; row++) {
      if (gone < dropped.length && dropped[gone] === row) {
        gone++;
        bytes.fill(COMMA, at, (at += 4));
      } else {
        const i = row - gone;
        for (let axis = 0; axis < 3; axis++) at = writeCell(bytes, at, points[3 * i + axis]);
        at = writeCell(bytes, at, deviations[i]);
        if (faces[i] !== NO_FACE) at = writeDigits(bytes, at, faces[i], 1);
      }
      bytes[at++] = LINE_FEED;
    }
    return bytes.subarray(0, at);
  };
  while (row < rows) yield nextPiece();
}

/** A number and its comma, without making a string; NaN leaves the cell empty. */
function writeCell(bytes: Uint8Array, at: number, value: number): number {
  if (Number.isFinite(value)) {
    const whole = Math.floor(Math.abs(value));
    const fraction = Math.round((Math.abs(value) - whole) * 10 ** DECIMALS);
    const carry = fraction === 10 ** DECIMALS ? 1 : 0;
    if (value < 0 && whole + fraction > 0) bytes[at++] = MINUS;
    at = writeDigits(bytes, at, whole + carry, 1);
    bytes[at++] = POINT;
    at = writeDigits(bytes, at, carry ? 0 : fraction, DECIMALS);
  }
  bytes[at] = COMMA;
  return at + 1;
}

function writeDigits(bytes: Uint8Array, start: number, value: number, leastDigits: number): number {
  let end = start + 1;
  for (let bound = 10; bound <= value || end - start < leastDigits; bound *= 10) end++;
  for (let at = end - 1; at >= start; at--) {
    const rest = Math.floor(value / 10);
    bytes[at] = ZERO + value - 10 * rest;
    value = rest;
  }
  return end;
}
