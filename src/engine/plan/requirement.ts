import { InputError } from '../errors';
import type { Part } from '../geometry/part';
import type { Vec3 } from '../math/vec3';
import { ringThrough } from './all-around';
import { definitionOf, type CharacteristicType, type TypeDefinition } from './characteristic-types';
import { resolveDatums, type Datum } from './datum';
import { dimensionOf, lengthOver, type Dimension } from './dimension';
import { refuseUnsupported, resolveFeature, type Scope } from './feature';
import { checkDatums, checkModifiers, checkShape } from './frame-rules';
import { materialSizesOf, type MaterialSizes } from './limits';
import { groupMembers, planeMember, type Member } from './member';
import { areParallel } from './pair';
import { entryFault } from './parse-plan';
import { patchesOf } from './patch';
import { referencesOf, type Characteristic, type Plan, type Standard } from './plan';
import { characteristicSchema, unknownFields } from './schema';
import type { SettingsInForce } from './settings';
import { roundEndsAmong, wallsAmong } from './slot';
import { zoneOf, type Zone } from './zone';

/** A characteristic, found on the part and checked. It holds all that the evaluation takes from the plan. */
export interface Requirement {
  characteristic: Characteristic;
  type: CharacteristicType;
  definition: TypeDefinition;
  standard: Standard;
  settings: SettingsInForce;
  members: Member[];
  scope?: Scope;
  datums: Datum[];
  zone: Zone;
  /** Of a size, a distance or an angle. */
  dimension?: Dimension;
  /** For each member, where a material modifier needs them and the plan has them. */
  materialSizes?: (MaterialSizes | undefined)[];
}

/** Throws an `InputError` with the reason where the characteristic makes no sense, or is not found on the part. */
export function requirementOf(
  part: Part,
  plan: Plan,
  characteristic: Characteristic,
  settings: SettingsInForce,
): Requirement {
  const definition = definitionOf(characteristic.type);
  refuseUnsupported(
    characteristic,
    definition ? unknownFields(characteristic, characteristicSchema) : [],
    'The characteristic',
  );
  if (!definition) throw new InputError(`This version cannot evaluate the type "${characteristic.type}".`);
  const fault = entryFault(plan, characteristic);
  if (fault) throw new InputError(`${fault[0].toUpperCase()}${fault.slice(1)}.`);
  checkModifiers(characteristic, definition);

  const { members: named, scope } = characteristic.allOver
    ? {
        members: groupMembers(
          part,
          patchesOf(
            part,
            [...part.faces.keys()].filter((f) => part.faces[f].triangleCount),
          ),
        ),
      }
    : resolveFeature(part, plan, characteristic.feature!);
  const members = membersFor(part, characteristic, definition, named);
  const ends = characteristic.type === 'width' ? endsToSpan(part, characteristic, named, members) : undefined;
  if (!ends) checkShape(characteristic, definition, members);
  const datums = resolveDatums(part, plan, referencesOf(characteristic), settings);
  checkDatums(characteristic, definition, members, datums);

  const type = characteristic.type as CharacteristicType;
  const zone = zoneOf(characteristic, definition, members, datums);
  const requirement = {
    characteristic,
    type,
    definition,
    standard: plan.standard,
    settings,
    members,
    scope,
    datums,
    zone,
  };
  if (ends) return { ...requirement, type: 'distance', ...lengthOver(ends, requirement) };
  if (definition.family === 'size') return { ...requirement, ...dimensionOf(part, plan, requirement) };
  if (!characteristic.material) return requirement;
  const materialSizes = members.map((member) =>
    materialSizesOf(part, plan, member, settings.generalTolerance),
  );
  return { ...requirement, materialSizes };
}

/** A width on a slot's round ends is its length. Where its walls are named too, the nominal says which is meant. */
function endsToSpan(
  part: Part,
  characteristic: Characteristic,
  named: Member[],
  [wall]: Member[],
): Member[] | undefined {
  const { nominal = wall.size!, size, envelope } = characteristic;
  const found = roundEndsAmong(
    part,
    named.flatMap(({ patches }) => patches),
  );
  if (!found || (wall.kind === 'width' && Math.abs(nominal - wall.size!) <= Math.abs(nominal - found.length)))
    return undefined;
  if (envelope || (size ?? 'two-point') !== 'two-point')
    throw new InputError('A length over round ends takes no envelope, and no other kind of size.');
  return found.ends;
}

/** The same faces can be different things to different tolerances. */
function membersFor(
  part: Part,
  characteristic: Characteristic,
  { family, shapes }: TypeDefinition,
  named: Member[],
): Member[] {
  const { allAround, individually, material, zone, direction } = characteristic;
  const patches = named.flatMap((member) => member.patches);
  const [{ kind }] = named;
  if (allAround && (family === 'profile' || kind === 'plane' || kind === 'surface')) {
    const along: Vec3 | undefined = family === 'profile' ? direction : undefined;
    return groupMembers(part, ringThrough(part, patches, along));
  }
  const eachPlane =
    kind === 'plane' || (kind === 'width' && family !== 'location' && family !== 'size' && !material);
  if (eachPlane && (individually || (kind === 'width' && family === 'runout'))) {
    return patches.map((patch) => planeMember([patch]));
  }
  if (kind !== 'surface' || (shapes.includes(kind) && zone !== 'diameter' && zone !== 'sphere')) return named;
  const walls = shapes.includes('width') && (zone ?? 'width') === 'width' ? wallsAmong(part, patches) : [];
  const areAlike =
    family === 'size' || walls.every((wall) => areParallel(wall.direction!, walls[0].direction!));
  if (walls.length > 0 && areAlike && family !== 'form') return walls;
  // A hole that is named with its floor or its chamfers is judged by its cylinder.
  const wanted = zone === 'sphere' ? ['sphere'] : shapes.filter((shape) => shape !== 'plane');
  const round = wanted
    .map((shape) => patches.filter(({ surface }) => surface.type === shape))
    .find((found) => found.length);
  return round ? groupMembers(part, round) : named;
}
