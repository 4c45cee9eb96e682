import { addScaled, cross, dot, length, subtract, type Vec3 } from '../math/vec3';
import type { Member } from './member';
import { areParallel, areSquare } from './pair';
import { areaOf, type Survey } from './suggest-survey';

/** Shares of the part's area that a plane needs to seat it, and to stop it. */
const LEAST_PRIMARY = 0.02;
const LEAST_LATER = 0.002;
/** A cylinder shorter than this many diameters gives no steady axis. */
const LEAST_SLENDERNESS = 0.6;

/** Up to three datum features, in order of precedence; each holds a freedom that the earlier ones leave. */
export function chooseDatums(survey: Survey): Member[] {
  const { area, cylinders, turned } = survey;
  const planes = survey.planes.filter((plane) => areaOf(plane) > LEAST_LATER * area);
  const isSlender = (cylinder: Member): boolean => cylinder.length! > LEAST_SLENDERNESS * cylinder.size!;
  const seat = planes.find(
    (plane) =>
      areaOf(plane) > LEAST_PRIMARY * area &&
      (!turned.length || areParallel(plane.direction!, turned[0].direction!)),
  );
  const journal = (turned.length || seat ? turned : cylinders).find(isSlender);
  const primary = journal && (!seat || areaOf(journal) > areaOf(seat)) ? journal : seat;
  if (!primary) return [];

  const normal = primary.direction!;
  const sides = planes.filter((plane) => areSquare(plane.direction!, normal));
  const upright = cylinders.filter((cylinder) => areParallel(cylinder.direction!, normal));
  /** What stops the turning about an axis: a hole of a size of its own, as a dowel's is; the longest lever; or a flat. */
  const clockOf = (axis: Member): Member | undefined => {
    const lever = (member: Member): number => length(offsetFrom(axis, member));
    const levers = upright.filter((each) => lever(each) > 0.25 * (axis.size! + each.size!));
    const twins = ({ size }: Member): number =>
      levers.filter((each) => Math.abs(each.size! - size!) < 1e-3).length;
    return levers.toSorted((a, b) => twins(a) - twins(b) || +(lever(b) - lever(a)).toFixed(3))[0] ?? sides[0];
  };
  const present = (...members: (Member | undefined)[]): Member[] => members.filter((each) => !!each);

  if (primary === journal) {
    const shoulder = planes.find((plane) => areParallel(plane.direction!, normal));
    return present(primary, shoulder, clockOf(primary));
  }
  const [side] = sides;
  const end = side && sides.find((plane) => areSquare(plane.direction!, side.direction!));
  if (end && !turned.length) return [primary, side, end];
  const centre = turned[0] ?? upright[0];
  if (centre) return present(primary, centre, clockOf(centre));
  return present(
    primary,
    side,
    side && sides.find((each) => length(cross(each.direction!, side.direction!)) > 0.5),
  );
}

function offsetFrom({ centre, direction }: Member, other: Member): Vec3 {
  const offset = subtract(other.centre, centre);
  return addScaled(offset, direction!, -dot(offset, direction!));
}
