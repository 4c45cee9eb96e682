import { InputError } from '../errors';
import { cross } from '../math/vec3';
import { longestDirectionOf } from '../plan/longest-direction';
import type { DatumFrame } from './datum-frame';
import { countOf, subsetOf, type Gauge } from './gauge';
import type { Reading } from './reading';
import { leastSquaresRange } from './regression';
import { windowSheet } from './zone-sheet';
import { windowsOf, worstOf } from './strips';
import type { Subject } from './subject';
import { coordinatesOf, traceOf } from './trace';
import { placeZones } from './zone-fit';
import { readZone } from './zone-reading';

export const LEAST_PER_PIECE = 5;

/** `indices` count through the gauges one after another. */
export function pieceOf(subject: Subject, indices: Uint32Array): Subject {
  let from = 0;
  const gauges = subject.gauges.flatMap((gauge): Gauge[] => {
    const start = from;
    from += countOf(gauge);
    const own = indices.filter((index) => index >= start && index < from).map((index) => index - start);
    return own.length > 0 ? [subsetOf(gauge, own)] : [];
  });
  return { ...subject, gauges };
}

const STEPS_BETWEEN_CENTRES = 8;

/** A median line with points between its sections' centres, so that a unit length can end anywhere. */
function filledIn(line: Gauge): Gauge {
  const count = (countOf(line) - 1) * STEPS_BETWEEN_CENTRES + 1;
  const before = Uint32Array.from({ length: count }, (_, i) => i / STEPS_BETWEEN_CENTRES);
  const filled = subsetOf(line, before);
  for (let at = 0; at < 3 * (count - 1); at++) {
    const i = Math.floor(at / 3);
    const next = line.points[3 * (before[i] + 1) + (at % 3)];
    filled.points[at] += (i / STEPS_BETWEEN_CENTRES - before[i]) * (next - filled.points[at]);
  }
  return { ...filled, independence: line.independence / STEPS_BETWEEN_CENTRES };
}

/** Flatness over any unit area, or an axis's straightness over any unit length. */
export function measurePerUnit(whole: Subject, frame: DatumFrame): Reading {
  const { requirement, actual } = whole;
  const isAxis = requirement.zone.subject === 'axis';
  const subject = isAxis ? { ...whole, gauges: whole.gauges.map(filledIn) } : whole;
  const { per } = requirement.characteristic;
  const { member } = actual;
  const long = per!.length ?? per!.diameter!;
  const wide = per!.width ?? long;
  const trace = traceOf(subject.gauges, actual.fitted.motion);
  const along = isAxis ? member.direction! : longestDirectionOf(member);
  const across = cross(member.direction!, along);
  const [u, v] = [coordinatesOf(trace, along), coordinatesOf(trace, across)];
  const all = Uint32Array.from(u.keys());
  const windows = isAxis
    ? windowsOf(u, all, long).map(({ middle, indices }) => ({ u: middle, v: 0, size: [long, 0], indices }))
    : (long === wide
        ? [[long, wide]]
        : [
            [long, wide],
            [wide, long],
          ]
      ).flatMap((size) =>
        windowsOf(u, all, size[0]).flatMap((column) =>
          windowsOf(v, column.indices, size[1]).map(({ middle, indices }) => {
            const isInDisc = (i: number): boolean =>
              Math.hypot(u[i] - column.middle, v[i] - middle) <= long / 2;
            return {
              u: column.middle,
              v: middle,
              size,
              indices: per!.diameter ? indices.filter(isInDisc) : indices,
            };
          }),
        ),
      );
  const worst = worstOf(
    windows.filter(({ indices }) => indices.length >= (isAxis ? 3 : LEAST_PER_PIECE)),
    (window) =>
      isAxis
        ? Infinity
        : leastSquaresRange(window.indices, 3, trace.deviations, (i, row) => {
            row[0] = 1;
            row[1] = u[i] - window.u;
            row[2] = v[i] - window.v;
          }),
    (window) => {
      const piece = pieceOf(subject, window.indices);
      const reading = readZone(piece, frame, placeZones([piece], frame), windows.length);
      return { ...reading, sheet: windowSheet(requirement, member, along, window) };
    },
  );
  if (!worst) throw new InputError('The scan is too coarse for so small a unit length.');
  return worst;
}
