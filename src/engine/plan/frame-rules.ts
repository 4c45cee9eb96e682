import { InputError } from '../errors';
import { angleBetween } from '../math/vec3';
import { DEGREE } from '../units';
import { CHARACTERISTIC_TYPES, type ShapeKind, type TypeDefinition } from './characteristic-types';
import type { Datum } from './datum';
import { facesOf, hasAxis, hasSize, type Member } from './member';
import { areParallel } from './pair';
import { referencesOf, type Characteristic } from './plan';

// Each check throws the reason why a frame makes no sense.

const MODIFIERS = new Set(
  Object.values<TypeDefinition>(CHARACTERISTIC_TYPES).flatMap(({ modifiers }) => modifiers),
);

const SHAPE_NAMES: Record<ShapeKind, string> = {
  plane: 'a plane',
  cylinder: 'a cylinder',
  cone: 'a cone',
  sphere: 'a sphere',
  torus: 'a torus',
  width: 'a width (two opposed planes)',
  surface: 'a free-form or mixed surface',
};

/** A designed angle is within this of 0° or 90°. */
const SQUARE_WITHIN = 0.1;

function refuse(reason: string): never {
  throw new InputError(reason);
}

export function checkModifiers(
  characteristic: Characteristic,
  { label, datums, modifiers, family }: TypeDefinition,
): void {
  const {
    tolerance = 0,
    material,
    maxTolerance,
    unequal,
    offset,
    envelope,
    independent,
    zone,
    composite,
  } = characteristic;
  const references = referencesOf(characteristic);
  if (datums === 'none' && references.length > 0) refuse(`${label} takes no datum.`);
  if (datums === 'required' && references.length === 0 && !composite) refuse(`${label} needs a datum.`);
  const repeated = references.find(
    ({ datum }, i) => references.findIndex((other) => other.datum === datum) < i,
  );
  if (repeated) refuse(`Datum ${repeated.datum} stands in the frame twice.`);
  if (family === 'runout' && references.some((reference) => reference.material)) {
    refuse('Runout turns the part about a fixed axis, so its datums take no material modifier.');
  }
  for (const field of MODIFIERS) {
    const value = characteristic[field];
    const isStated = value !== undefined && value !== false && !(field === 'zone' && zone === 'width');
    if (isStated && !modifiers.includes(field)) refuse(`${label} takes no "${field}".`);
  }
  if (family !== 'size' && (characteristic.lower !== undefined || characteristic.upper !== undefined)) {
    refuse(`${label} takes a tolerance, not a lower and an upper limit.`);
  }
  if (family !== 'size' && tolerance === 0 && !material)
    refuse('A tolerance of zero needs a material modifier.');
  if (maxTolerance !== undefined && !material) refuse('A maximum tolerance needs a material modifier.');
  if (maxTolerance !== undefined && maxTolerance < tolerance)
    refuse('The maximum is less than the tolerance.');
  if (unequal !== undefined && offset !== undefined) refuse('A zone is either unequal or offset, not both.');
  if (envelope && independent) refuse('The envelope rule and independency exclude each other.');
}

export function checkShape(
  characteristic: Characteristic,
  { label, shapes, family }: TypeDefinition,
  [member]: Member[],
): void {
  const { material, zone, projected, tangentPlane, median, type } = characteristic;
  const { kind } = member;
  const name = SHAPE_NAMES[kind];
  if (!shapes.includes(kind)) {
    const names = shapes.map((shape) => SHAPE_NAMES[shape]);
    const choice = names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names[0];
    refuse(`${label} applies to ${choice}, and this is ${name}.`);
  }
  const isOutline = kind === 'surface' && family === 'location';
  if (material && !hasSize(member) && !isOutline)
    refuse(`${material} needs a feature of size, and this is ${name}.`);
  if (zone === 'diameter' && !member.length && kind !== 'sphere')
    refuse(`A diameter zone needs an axis, and this is ${name}.`);
  if (zone === 'sphere' && kind !== 'sphere') refuse(`A spherical zone needs a sphere, and this is ${name}.`);
  if (projected && !member.length) refuse(`A projected zone needs an axis, and this is ${name}.`);
  if (median && kind === 'plane') refuse('A plane has no median line.');
  if (tangentPlane && kind !== 'plane') refuse(`A tangent plane needs a plane, and this is ${name}.`);
  if (characteristic.per && type === 'straightness' && !characteristic.per.length)
    refuse('Straightness is per unit length.');
}

export function checkDatums(
  { type, simultaneous }: Characteristic,
  { label, family }: TypeDefinition,
  members: Member[],
  datums: Datum[],
): void {
  const isAlone = members.length === 1 && hasSize(members[0]) && simultaneous === undefined;
  if (type === 'position' && datums.length === 0 && isAlone)
    refuse(
      'Position needs a datum, or a pattern whose members locate each other: name all its holes in one feature, or give their callouts the same "simultaneous".',
    );
  const whole = datums.filter(({ targets }) => targets.length === 0);
  const faces = facesOf(members).sort().join();
  if (
    family === 'orientation' &&
    whole.length > 0 &&
    whole[0] === datums[0] &&
    facesOf(whole[0].members).sort().join() === faces
  ) {
    refuse(`The feature is datum ${whole[0].datum} itself.`);
  }
  const planes = whole.filter((datum) => isSinglePlane(datum) && !datum.orientationOnly);
  planes.forEach(({ datum, members: [later] }, i) => {
    const twin = planes
      .slice(0, i)
      .find(({ members: [earlier] }) => areParallel(earlier.direction!, later.direction!));
    if (twin) refuse(`Datum ${datum} is parallel to datum ${twin.datum}, so it holds nothing more.`);
  });
  const directed = whole.map((datum) => datum.members[0]).filter(({ direction }) => direction);
  if (type !== 'parallelism' && type !== 'perpendicularity') return;
  if (directed.length < datums.length || datums.some((datum) => datum.members.length > 1)) return;
  const wanted = type === 'parallelism' ? 0 : 90;
  for (const member of members) {
    const angles = directed.map((datum) => designedAngle(member, datum));
    if (angles.some((angle) => Math.abs(angle - wanted) < SQUARE_WITHIN)) continue;
    const angle = +angles[0].toFixed(2);
    const better = angle === 0 ? 'parallelism' : angle === 90 ? 'perpendicularity' : 'angularity';
    refuse(
      `${label} does not apply: the feature stands at ${angle}° to datum ${whole[0].datum}. Use ${better}.`,
    );
  }
}

function isSinglePlane({ members }: Datum): boolean {
  return members.length === 1 && members[0].kind === 'plane';
}

/** From 0° to 90°, between two planes or axes. */
function designedAngle(a: Member, b: Member): number {
  const between = angleBetween(a.direction!, b.direction!) / DEGREE;
  const acute = Math.min(between, 180 - between);
  return hasAxis(a) === hasAxis(b) ? acute : 90 - acute;
}
