import { InputError } from '../errors';
import { cross, dot, length, normalise, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { Datum } from './datum';
import { middleOf } from './face-point';
import { hasAxis, type Member } from './member';
import { isFlat } from './pair';
import type { Patch } from './patch';

/** The datums' axis, about which every member must be a surface of revolution. */
export function runoutAxisOf(members: Member[], datums: Datum[]): { point: Vec3; direction: Vec3 } {
  const round = datums
    .map((datum) => datum.members.filter((member) => !isFlat(member)))
    .find((found) => found.length > 0);
  // A mixed or free-form datum has no axis to name, so it is taken to share the feature's.
  const holders = round?.[0].kind === 'surface' ? members.filter(hasAxis).slice(0, 1) : (round ?? []);
  const direction =
    holders.find(hasAxis)?.direction ??
    (holders.length === 2 ? normalise(subtract(holders[1].centre, holders[0].centre)) : undefined) ??
    datums.flatMap((datum) => datum.members).find(isFlat)?.direction;
  if (holders.length === 0 || !direction) throw new InputError('Runout needs a datum axis to turn about.');
  const point = middleOf(holders.map(({ centre }) => centre));
  if (!members.every(({ patches }) => patches.every((patch) => isRevolved(patch, point, direction)))) {
    throw new InputError(
      'Runout applies to a surface of revolution about the datum axis, and this is not one.',
    );
  }
  return { point, direction };
}

function isRevolved({ vertices, normals }: Patch, point: Vec3, direction: Vec3): boolean {
  for (let i = 0; i < vertices.length / 3; i++) {
    const travel = cross(direction, subtract(pointAt(vertices, i), point));
    if (Math.abs(dot(travel, pointAt(normals, i))) > 2e-3 * length(travel) + 1e-6) return false;
  }
  return true;
}
