import { InputError } from '../../errors';
import { diagonalOf } from '../../geometry/bounds';
import { Hit } from '../../geometry/hit';
import type { Part } from '../../geometry/part';
import { locatorOf } from '../../geometry/part-locator';
import { addScaled, cross, length, normalise, type Vec3 } from '../../math/vec3';
import { encloses } from '../../plan/all-around';
import { definitionOf, type CharacteristicType } from '../../plan/characteristic-types';
import { middleOf } from '../../plan/face-point';
import { groupMembers, type Member } from '../../plan/member';
import { areParallel } from '../../plan/pair';
import { patchesOf } from '../../plan/patch';
import type { Characteristic } from '../../plan/plan';
import type { Entity } from '../step/entity';
import { annotationsOf, relativesOf } from './aspects';
import type { Datums } from './datums';
import { geometryOf, Placer, type Geometry } from './geometry';
import { refuseModifier, valueOf, wordsOf } from './measures';
import { modifierKeywords, ONE_ZONE, readModifiers, readWords, readZone } from './modifiers';
import { addNote, orUnsupported, type Callout, type PlanDraft } from './plan-draft';
import { directionOf, roundedPoint } from './polylines';
import { regionOf, type CurveMeaning, type Region } from './regions';
import type { Occurrence } from './source';
import { textsBeside } from './texts';

const RENAMED = new Map<string, CharacteristicType>([['roundness', 'circularity']]);

const OF_SIZE = /^(DIMENSIONAL_(SIZE|LOCATION)|CENTRE_OF_SYMMETRY)$/;

/** Every geometric tolerance is an instance of a type that matches. */
export const TOLERANCE = /^(?!PLUS_MINUS|STATISTICAL_)\w+_TOLERANCE$|^GEOMETRIC_TOLERANCE_WITH_/;

/** From its entity types; before AP242, a system could give the type as the name alone. */
export function typeOf(types: readonly string[], name = ''): string {
  const own = types.filter((type) => !type.includes('GEOMETRIC_TOLERANCE') && type.endsWith('_TOLERANCE'));
  const [type] = [...own, name].map((each) =>
    wordsOf(each)
      .replace(/ ?tolerance$/, '')
      .trim()
      .replaceAll(' ', '-'),
  );
  return RENAMED.get(type) ?? (own.length > 0 || definitionOf(type) ? type : 'unknown');
}

export const aspectOfTolerance = (tolerance: Entity): Entity | undefined =>
  tolerance.as('GEOMETRIC_TOLERANCE').entity(3);

export function readTolerance(
  occurrence: Occurrence,
  draft: PlanDraft,
  datums: Datums,
  tolerance: Entity,
): Characteristic {
  const { step } = occurrence;
  const own = tolerance.as('GEOMETRIC_TOLERANCE');
  const callout: Callout = {
    type: typeOf(tolerance.types, own.text(0)),
    feature: undefined,
    name: own.text(0).trim(),
  };
  const [projectedFrom] = step
    .users(tolerance, ...step.typesLike(/TOLERANCE_ZONE(_WITH_DATUM)?$/))
    .map((zone) => orUnsupported(callout, () => readZone(occurrence, zone, callout)));
  callout.tolerance = orUnsupported(callout, () => valueOf(occurrence, own.entity(2), 'tolerance'));
  const frame = datums.frameOf(tolerance, callout);
  if (frame.length > 0) callout.datums = frame;
  readModifiers(occurrence, tolerance, draft.plan.standard, callout);
  readWords(textsBeside(step, tolerance), callout);
  if (!definitionOf(callout.type))
    callout.unsupported ??= 'The file does not give it a known type of tolerance.';

  orUnsupported(callout, () => {
    if (aspectOfTolerance(tolerance)?.is('PRODUCT_DEFINITION_SHAPE')) return void (callout.allOver = true);
    const geometry = geometryOf(occurrence, aspectOfTolerance(tolerance) ?? tolerance);
    // A frame that hangs on a size dimension is about the feature's middle.
    const isOfSize = [...geometry.types].some((type) => OF_SIZE.test(type));
    if (isOfSize && callout.type === 'straightness' && !geometry.types.has('DATUM_FEATURE'))
      callout.median = true;
    const region = regionOf(occurrence.part, geometry, meaningOf(callout, isOfSize));
    callout.feature = draft.addFeature(region);
    const members = groupMembers(occurrence.part, patchesOf(occurrence.part, region.faces));
    readGrouping(tolerance, geometry, members, callout);
    if (geometry.faces.length === 0 && !region.line && !region.area) {
      addNote(
        callout,
        'The file ties it to construction geometry or a rim, so it is measured on the faces there.',
      );
    }
    // Without ⌀ an axis lies between two planes, whose direction only the picture shows.
    if (callout.type === 'position' && members[0].length) callout.zone ??= 'width';
    callout.direction = directionOfLines(occurrence, tolerance, geometry, region, members[0], callout);
    if (callout.projected) {
      callout.projectedToward = projectedEnd(occurrence.part, geometryOf(occurrence, projectedFrom), members);
    }
  });
  return draft.add(callout);
}

function meaningOf({ type, zone, median, material }: Callout, isOfSize: boolean): CurveMeaning {
  if (isOfSize || zone || median || material || definitionOf(type)?.family === 'location') return 'axis';
  if (type === 'circularity' || type === 'cylindricity') return 'round';
  return type === 'straightness' || type === 'line-profile' ? 'line' : 'area';
}

/** Whether the faces are one feature or several, and whether they go on round their outline. */
function readGrouping(tolerance: Entity, { types }: Geometry, members: Member[], callout: Callout): void {
  const definition = definitionOf(callout.type);
  if (types.has('ALL_AROUND_SHAPE_ASPECT') && definition?.modifiers.includes('allAround'))
    callout.allAround = true;
  const areArcs =
    members.length > 1 && members.every(({ kind, patches }) => kind === 'cylinder' && !encloses(patches));
  if (callout.type === 'position' && !callout.zone && areArcs) {
    addNote(
      callout,
      "Its faces are round ends. Each end's axis is held, which reads no lower than the middle between two would.",
    );
  }
  if (definition?.family === 'location' || definition?.family === 'profile') return;
  const united = modifierKeywords(tolerance).find((keyword) => ONE_ZONE.includes(keyword));
  if (united || types.has('CONTINUOUS_SHAPE_ASPECT')) {
    if (members.length > 1) refuseModifier(united ?? 'continuous feature');
  } else if (members[0].kind === 'plane' && members.some(({ patches }) => patches.length > 1)) {
    // A plan would take coplanar faces for one, but both standards apply form and orientation to each.
    callout.individually = true;
  }
}

/** A line profile's sections, and a plane's line elements, lie in the affected plane, or else in the annotation's. */
function directionOfLines(
  occurrence: Occurrence,
  tolerance: Entity,
  { curves }: Geometry,
  region: Region,
  member: Member,
  { type }: Callout,
): Vec3 | undefined {
  const { step } = occurrence;
  const isFlat = member.kind === 'plane';
  if (region.line || !(type === 'line-profile' || (type === 'straightness' && isFlat))) return undefined;
  const drawn = isFlat ? curves.map(directionOf).find((direction) => direction) : undefined;
  const affected = step
    .users(tolerance, 'TOLERANCE_ZONE')
    .flatMap((zone) => relativesOf(step, zone, 'down'))
    .flatMap((aspect) => geometryOf(occurrence, aspect).planes);
  const annotated = annotationsOf(step, tolerance)
    .flatMap((annotation) => step.users(annotation, 'ANNOTATION_PLANE'))
    .map((plane) => new Placer(occurrence, undefined).axes(plane.entity(2)));
  const normal = [
    drawn && cross(drawn, member.direction!),
    ...[...affected, ...annotated].map((axes) => axes?.z),
  ].find((each) => each && !(isFlat && length(cross(each, member.direction!)) < 0.1));
  return (
    normal && roundedPoint(type === 'line-profile' ? normal : normalise(cross(normal, member.direction!)))
  );
}

/** The end that the file names; else a blind hole's open end. */
function projectedEnd(part: Part, named: Geometry, members: Member[]): Vec3 | undefined {
  const [{ centre, direction, length: span, size }] = members;
  if (!direction || !span || !size) return undefined;
  const flat = patchesOf(part, named.faces).find(({ surface }) => surface.type === 'plane');
  const stated = flat?.centroid ?? named.planes[0]?.origin ?? (named.curves[0] && middleOf(named.curves[0]));
  if (stated) return roundedPoint(stated);
  const hit = new Hit();
  const open = [-1, 1].filter((side) =>
    [0.1, 0.3, 0.5, 1].every((beyond) => {
      locatorOf(part).nearest(...addScaled(centre, direction, side * (span / 2 + beyond * size)), hit);
      return hit.distance > 0;
    }),
  );
  if (open.length !== 1) return undefined;
  if (!members.every((each) => areParallel(each.direction!, direction))) {
    throw new InputError('Its zones project from blind holes that point different ways. Give each its own.');
  }
  const reach = diagonalOf(part.bounds);
  return roundedPoint(addScaled(centre, direction, open[0] * reach));
}
