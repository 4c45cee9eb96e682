import type { Part } from '../geometry/part';
import { distance, dot, normalise, subtract } from '../math/vec3';
import { encloses } from './all-around';
import { groupMembers, type Member } from './member';
import { areParallel } from './pair';
import type { Patch } from './patch';
import { bulgeOf } from './tangent-distance';

/** The opposed walls of slots, keyways or ribs that are named with their ends or floors. None where a whole hole is named. */
export function wallsAmong(part: Part, patches: Patch[]): Member[] {
  const ofType = (type: string): Patch[] => patches.filter(({ surface }) => surface.type === type);
  const planes = ofType('plane');
  const walls = planes.filter((a) => planes.some((b) => dot(a.meanNormal, b.meanNormal) < -0.999));
  if (walls.length === 0 || ofType('cylinder').some((patch) => encloses([patch]))) return [];
  const members = groupMembers(part, walls);
  return members.every(({ kind }) => kind === 'width') ? members : [];
}

/** The two round ends of one slot or key, and its length over them. */
export function roundEndsAmong(part: Part, patches: Patch[]): { ends: Member[]; length: number } | undefined {
  const round = patches.filter(({ surface }) => surface.type === 'cylinder');
  const ends = round.length > 0 ? groupMembers(part, round) : [];
  if (ends.length !== 2) return undefined;
  const [first, second] = ends;
  const way = normalise(subtract(second.centre, first.centre));
  const areEnds =
    first.sense === second.sense &&
    areParallel(first.direction!, second.direction!) &&
    bulgeOf(first, way) < -0.4 &&
    bulgeOf(second, way) > 0.4;
  return areEnds
    ? { ends, length: distance(first.centre, second.centre) + (first.size! + second.size!) / 2 }
    : undefined;
}
