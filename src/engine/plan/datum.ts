import { InputError } from '../errors';
import type { Part } from '../geometry/part';
import {
  addScaled,
  cross,
  distance,
  normalise,
  perpendiculars,
  pointAt,
  subtract,
  type Vec3,
} from '../math/vec3';
import { definitionOf } from './characteristic-types';
import { middleOf, nearestOnFace, type SurfacePoint } from './face-point';
import { faceAt, refuseUnsupported, resolveFeature, type Scope } from './feature';
import { characteristicsOn, materialSizesOf } from './limits';
import { facesOf, groupMembers, hasSize, type Member } from './member';
import { patchOf, type Patch } from './patch';
import { datumOf, lettersOf, referencesOf, type DatumReference, type DatumTarget, type Plan } from './plan';
import { datumSchema, referenceSchema, unknownFields } from './schema';
import type { SettingsInForce } from './settings';

/** One compartment of a frame, found on the part. */
export interface Datum extends DatumReference {
  /** The datum features; with targets, the faces that those lie on. */
  members: Member[];
  scope?: Scope;
  targets: Target[];
  /** For each member, its simulator's fixed size. Missing where the plan does not give enough to work it out. */
  boundaries?: number[];
}

export interface Target {
  shape: DatumTarget['shape'];
  /** Where the simulator can touch. */
  places: Place[];
}

export interface Place extends SurfacePoint {
  patch: Patch;
}

const STEPS_ALONG_LINE = 24;
const STEPS_ACROSS_AREA = 3;

export function resolveDatums(
  part: Part,
  plan: Plan,
  references: DatumReference[],
  settings: SettingsInForce,
): Datum[] {
  return references.map((reference, index) => {
    refuseUnsupported(
      {},
      unknownFields(reference, referenceSchema),
      `The reference to datum ${reference.datum}`,
    );
    const letters = lettersOf(plan, reference).map((letter) => resolveLetter(part, plan, letter));
    const targets = letters.flatMap((letter) => letter.targets);
    if (targets.length > 0 && letters.some((letter) => letter.targets.length === 0)) {
      throw new InputError(
        `Datum ${reference.datum} joins targets with a whole feature. Use one or the other.`,
      );
    }
    const members = letters.flatMap((letter) => letter.members);
    const datum: Datum = {
      ...reference,
      members,
      targets,
      scope: letters.length === 1 ? letters[0].scope : undefined,
    };
    if (!reference.material || targets.length > 0 || !members.every(hasSize)) return datum;
    const earlier = references.slice(0, index);
    const boundaries = members.map((member) => boundaryOf(part, plan, member, reference, earlier, settings));
    return boundaries.every((size) => size !== undefined) ? { ...datum, boundaries } : datum;
  });
}

export function resolveLetter(
  part: Part,
  plan: Plan,
  letter: string,
): Pick<Datum, 'members' | 'scope' | 'targets'> {
  const datum = datumOf(plan, letter);
  if (!datum) throw new InputError(`The plan has no datum ${letter}.`);
  refuseUnsupported(datum, unknownFields(datum, datumSchema), `Datum ${letter}`);
  if (!datum.targets?.length) return { ...resolveFeature(part, plan, datum.feature ?? ''), targets: [] };
  const areWholeFaces = datum.targets.every(
    (target) => target.shape === 'area' && !resolveFeature(part, plan, target.feature).scope,
  );
  const named = datum.feature === undefined ? [] : resolveFeature(part, plan, datum.feature).members;
  const faces = facesOf(named);
  const targets = datum.targets.map((target) => ({
    shape: target.shape,
    places: placesOf(part, plan, target, faces, `Datum ${letter}'s target`),
  }));
  const patches = new Set(targets.flatMap(({ places }) => places.map(({ patch }) => patch)));
  const members = groupMembers(part, [...patches]);
  return { members, targets: areWholeFaces ? [] : targets };
}

/** The virtual condition: the limit of size, widened by the least tolerance that ties the feature to the earlier datums. */
function boundaryOf(
  part: Part,
  plan: Plan,
  member: Member,
  { material, boundary }: DatumReference,
  earlier: DatumReference[],
  { generalTolerance }: SettingsInForce,
): number | undefined {
  if (boundary !== undefined) return boundary;
  const sizes = materialSizesOf(part, plan, member, generalTolerance);
  if (!sizes || !material) return undefined;
  const ties = characteristicsOn(part, plan, member).filter((other) => {
    const family = definitionOf(other.type)?.family;
    const bindsMedian =
      family === 'form'
        ? other.material
        : (family === 'orientation' || family === 'location') && !other.composite;
    const datums = referencesOf(other);
    return (
      bindsMedian && datums.length === earlier.length && datums.every((d, i) => d.datum === earlier[i].datum)
    );
  });
  const tolerance = ties.length > 0 ? Math.min(...ties.map((tie) => tie.tolerance ?? 0)) : 0;
  return sizes[material] + (material === 'MMC' ? 1 : -1) * member.sense * tolerance;
}

/** A polygon's middle, then rings out to its outline. */
function pointsAcross(corners: Vec3[]): Vec3[] {
  const middle = middleOf(corners);
  const outline = corners.flatMap((corner, i) => [middleOf([corners.at(i - 1)!, corner]), corner]);
  const rings = Array.from({ length: STEPS_ACROSS_AREA }, (_, ring) =>
    outline.map((point) => addScaled(middle, subtract(point, middle), (ring + 1) / STEPS_ACROSS_AREA)),
  );
  return [middle, ...rings.flat()];
}

function placesOf(part: Part, plan: Plan, target: DatumTarget, faces: number[], entry: string): Place[] {
  const onFaces = (among: number[], point: Vec3): Place =>
    among
      .map((face) => ({ ...nearestOnFace(part, face, point), patch: patchOf(part, face) }))
      .reduce((a, b) => (distance(a.point, point) <= distance(b.point, point) ? a : b));
  const facesAt = (point: Vec3): number[] =>
    faces.length > 0 ? faces : patchOf(part, faceAt(part, point, entry)).faces;

  if (target.shape === 'area') {
    const { members, scope } = resolveFeature(part, plan, target.feature);
    if (scope?.line)
      return placesOf(part, plan, { shape: 'line', points: scope.line }, facesOf(members), entry);
    if (scope?.area) return pointsAcross(scope.area).map((point) => onFaces(facesOf(members), point));
    return members.flatMap(({ patches }) =>
      patches.flatMap((patch) =>
        [
          patch.centroid,
          ...Array.from({ length: patch.vertices.length / 3 }, (_, i) => pointAt(patch.vertices, i)),
        ].map((point) => onFaces(patch.faces, point)),
      ),
    );
  }
  if (target.shape === 'line') {
    const { points } = target;
    const steps = Math.ceil(STEPS_ALONG_LINE / (points.length - 1));
    return points.slice(1).flatMap((to, i) => {
      const along = (share: number): Vec3 => addScaled(points[i], subtract(to, points[i]), share);
      const among = facesAt(steps > 1 ? along(0.5) : to);
      return Array.from({ length: steps + 1 }, (_, step) => onFaces(among, along(step / steps)));
    });
  }
  const centre = onFaces(facesAt(target.at), target.at);
  if (target.shape === 'point') return [centre];
  const isRound = target.shape === 'circle';
  const across = isRound
    ? perpendiculars(centre.normal)[0]
    : normalise(cross(centre.normal, target.direction));
  const [length, width] = isRound ? [target.diameter, target.diameter] : [target.length, target.width];
  const places = [centre];
  for (let i = -STEPS_ACROSS_AREA; i <= STEPS_ACROSS_AREA; i++) {
    for (let j = -STEPS_ACROSS_AREA; j <= STEPS_ACROSS_AREA; j++) {
      const pull = isRound ? Math.max(Math.abs(i), Math.abs(j)) / (Math.hypot(i, j) || 1) : 1;
      const step = pull / (2 * STEPS_ACROSS_AREA);
      const point = addScaled(
        addScaled(centre.point, across, j * step * width),
        cross(across, centre.normal),
        i * step * length,
      );
      places.push(onFaces(centre.patch.faces, point));
    }
  }
  return places;
}
