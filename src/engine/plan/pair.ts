import { InputError } from '../errors';
import type { Cone } from '../geometry/surface';
import {
  addScaled,
  angleBetween,
  cross,
  dot,
  length,
  normalise,
  perpendiculars,
  scale,
  subtract,
} from '../math/vec3';
import type { Vec3 } from '../math/vec3';
import { DEGREE } from '../units';
import { hasAxis, type Member } from './member';
import { extentOfPatches } from './patch';

/** Directions within this sine of each other are parallel by design. */
const PARALLEL = 2e-3;

export const areParallel = (a: Vec3, b: Vec3): boolean => length(cross(a, b)) < PARALLEL;
export const areSquare = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) < PARALLEL;

export const isFlat = ({ kind }: Member): boolean => kind === 'plane' || kind === 'width';

/** A distance from a reference to a member, along a direction that points at the member. */
export interface Span {
  direction: Vec3;
  nominal: number;
}

export function spanBetween(from: Member, to: Member, given?: Vec3): Span {
  if (from.kind === 'surface' || to.kind === 'surface') {
    throw new InputError(
      'A distance runs between planes, axes or centres. Use a profile for a free-form surface.',
    );
  }
  const offset = subtract(to.centre, from.centre);
  const flat = [from, to].find(isFlat)?.direction;
  const axes = [from, to].flatMap((member) => (member.length ? [member.direction!] : []));
  const skew = axes.length === 2 && !areParallel(axes[0], axes[1]);
  const square = skew
    ? cross(axes[0], axes[1])
    : axes[0]
      ? addScaled(offset, axes[0], -dot(offset, axes[0]))
      : offset;
  if (!given && !flat && length(square) < 1e-6) {
    throw new InputError(
      'These two share their axis or centre, so give the distance a direction, or use coaxiality.',
    );
  }
  const direction = normalise(given ?? flat ?? square);
  const fixes = (member: Member): boolean =>
    isFlat(member)
      ? areParallel(member.direction!, direction)
      : !member.length || areSquare(member.direction!, direction);
  if (!fixes(from) || !fixes(to)) {
    throw new InputError(
      'These two are not parallel, so their distance differs from place to place. Use a profile or a position.',
    );
  }
  const along = dot(offset, direction);
  return { direction: scale(direction, along < 0 ? -1 : 1), nominal: Math.abs(along) };
}

/** Whether two axes or centres also lie apart sideways to the direction of their distance. */
export function isOblique(from: Member, to: Member, direction: Vec3): boolean {
  if (isFlat(from) || isFlat(to)) return false;
  const offset = subtract(to.centre, from.centre);
  const sideways = addScaled(offset, direction, -dot(offset, direction));
  const axis = [from, to].find((member) => member.length)?.direction;
  return length(axis ? cross(sideways, axis) : sideways) > PARALLEL * length(offset);
}

/** A stated angle, as offset + factor · θ in degrees; θ is the angle between two directions, or a cone's half-angle. */
export interface Opening {
  ofCone?: Member;
  offset: number;
  factor: number;
  nominal: number;
  /** The length of the shorter side. */
  side: number;
}

/** Between planes, the angle inside the material; else the acute one; or whichever reading `stated` is nearest. */
export function openingBetween(from: Member | undefined, to: Member, stated?: number): Opening {
  const pair = from ? [from, to] : [to];
  const cone = pair.find(({ kind }) => kind === 'cone');
  if (pair.some(({ direction }) => !direction) || (!from && !cone)) {
    throw new InputError('An angle needs two planes or axes, or one cone.');
  }
  const ofCone =
    cone && pair.every(({ direction }) => areParallel(direction!, cone.direction!)) ? cone : undefined;
  const theta = ofCone
    ? (ofCone.patches[0].surface as Cone).halfAngle
    : angleBetween(from!.direction!, to.direction!);
  const degrees = theta / DEGREE;
  const mixed = from && hasAxis(from) !== hasAxis(to);
  // prettier-ignore
  const readings = ofCone
    ? [[0, from ? 1 : 2], [0, 1], [0, 2], [90, -1], [90, 1], [180, -1], [180, -2]]
    : mixed ? [degrees > 90 ? [-90, 1] : [90, -1], [90, 1], [270, -1]]
    : [!hasAxis(to) || degrees > 90 ? [180, -1] : [0, 1], [0, 1], [180, -1], [180, 1], [360, -1]];
  if (ofCone && mixed) readings.unshift([90, -1]);
  const side = Math.min(...pair.map((member) => sideOf(member, pair)));
  const openings = readings.map(([offset, factor]) => ({
    ofCone,
    offset,
    factor,
    nominal: offset + factor * degrees,
    side,
  }));
  const miss = ({ nominal }: Opening): number => (stated === undefined ? 0 : Math.abs(nominal - stated));
  return openings.reduce((best, opening) => (miss(opening) < miss(best) - 1e-9 ? opening : best));
}

/** The line about which the pair's angle opens. */
export function hingeOf([first, second]: Member[]): Vec3 {
  const hinge = second ? cross(first.direction!, second.direction!) : ([0, 0, 0] as const);
  return length(hinge) > PARALLEL ? normalise(hinge) : perpendiculars(first.direction!)[0];
}

function sideOf(member: Member, pair: Member[]): number {
  const [from, to] = extentOfPatches(member.patches, cross(hingeOf(pair), member.direction!));
  return member.length ?? to - from;
}
