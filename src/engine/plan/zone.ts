import { addScaled, cross, dot, length, normalise, type Vec3 } from '../math/vec3';
import type { Family, TypeDefinition } from './characteristic-types';
import type { Datum } from './datum';
import { endsOf, hasAxis, type Member } from './member';
import { isFlat } from './pair';
import type { Characteristic } from './plan';
import { runoutAxisOf } from './runout-axis';

/** What a tolerance holds, and within what. */
export interface Zone {
  subject: 'surface' | 'axis' | 'centre' | 'median plane';
  shape: 'width' | 'diameter' | 'sphere';
  /** Across a `width` zone on an axis or a centre; along a `diameter` zone on a centre. */
  across?: Vec3;
  /** How far a surface zone's middle lies outside the material. */
  offset: number;
  /** Where the frame names no diameter, and nothing gives its width a direction. */
  assumedRound?: boolean;
  /** What a runout turns about. */
  axis?: { point: Vec3; direction: Vec3 };
}

export function zoneOf(
  characteristic: Characteristic,
  { family }: TypeDefinition,
  members: Member[],
  datums: Datum[],
): Zone {
  const { type, zone, median, material, unequal, offset, tolerance = 0 } = characteristic;
  if (family === 'runout') {
    return { subject: 'surface', shape: 'width', offset: 0, axis: runoutAxisOf(members, datums) };
  }
  const [member] = members;
  const locates = family === 'location' || family === 'orientation';
  if (member.kind === 'width' && (locates || family === 'form')) {
    return { subject: 'median plane', shape: 'width', offset: 0 };
  }
  const ofAxis = locates || (type === 'straightness' && (median || material || zone === 'diameter'));
  const subject =
    member.kind === 'sphere' && locates ? 'centre' : member.length && ofAxis ? 'axis' : 'surface';
  if (subject === 'surface') {
    return {
      subject,
      shape: 'width',
      offset: unequal === undefined ? (offset ?? 0) : unequal - tolerance / 2,
    };
  }
  const round = subject === 'centre' ? 'sphere' : 'diameter';
  const across =
    zone === 'diameter' || zone === 'sphere' ? undefined : acrossOf(characteristic, family, member, datums);
  if (across) return { subject, shape: 'width', across, offset: 0 };
  const axis = datums.map(({ members }) => members[0]).find(hasAxis)?.direction;
  if (subject === 'centre' && zone === 'diameter' && axis)
    return { subject, shape: 'diameter', across: axis, offset: 0 };
  const assumedRound = (zone ?? 'width') === 'width' && type !== 'concentricity' && type !== 'coaxiality';
  return { subject, shape: round, offset: 0, assumedRound };
}

function acrossOf(
  { type, direction }: Characteristic,
  family: Family,
  member: Member,
  datums: Datum[],
): Vec3 | undefined {
  const axis = member.direction;
  const features = datums.map(({ members }) => members[0]);
  const primary = features[0]?.direction;
  const median = features.find(({ kind }) => kind === 'width') ?? features.find(isFlat);
  const symmetry = median?.direction ?? (axis && primary && cross(axis, primary));
  const wanted =
    direction ?? (type === 'symmetry' ? symmetry : family === 'orientation' ? primary : undefined);
  const square = wanted && axis ? addScaled(wanted, axis, -dot(wanted, axis)) : wanted;
  return square && length(square) > 0.01 * Math.max(0.1, length(wanted!)) ? normalise(square) : undefined;
}

/** The stretch of a member's axis that its zone covers: its own length, or the projection from one end. */
export function zoneEndsOf(
  member: Member,
  { projected, projectedToward }: Pick<Characteristic, 'projected' | 'projectedToward'>,
  datums: Datum[],
): Vec3[] {
  const ends = endsOf(member);
  if (!projected || ends.length < 2) return ends;
  const axis = member.direction!;
  const face = datums
    .map(({ members }) => members[0])
    .find((m) => m.kind === 'plane' && length(cross(m.direction!, axis)) < 0.9);
  const toward = projectedToward ?? face?.centre;
  const side = toward && dot(toward, axis) < dot(member.centre, axis) ? -1 : 1;
  const end = ends[side < 0 ? 0 : 1];
  return [end, addScaled(end, axis, side * projected)];
}
