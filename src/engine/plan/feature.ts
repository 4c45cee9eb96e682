import { InputError } from '../errors';
import { diagonalOf } from '../geometry/bounds';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import type { Vec3 } from '../math/vec3';
import { middleOf } from './face-point';
import { facesOf, groupMembers, surfaceMember, type Member } from './member';
import { onOneSurface, patchesOf, patchOf } from './patch';
import { entryOf, type Plan, type PlanFeature } from './plan';
import { featureSchema, unknownFields } from './schema';

/** What narrows a feature to a piece of its faces. */
export type Scope = Pick<PlanFeature, 'line' | 'strip' | 'area'>;

export interface Feature {
  members: Member[];
  scope?: Scope;
}

/** A plan's point may lie this share of the part's diagonal off its face: a coarse mesh of the same part is that far out. */
const POINT_REACH = 0.002;
/** In mm: a point that was rounded to one decimal is up to this far off, however small the part. */
const ROUNDING = 0.087;
/** In mm: two faces this equally near meet at the point. */
const SAME_DISTANCE = 1e-6;

const resolved = new WeakMap<Part, Map<string, Member[]>>();

/** Finds a plan's feature on the part, or throws the reason why not. */
export function resolveFeature(part: Part, plan: Plan, name: string): Feature {
  const feature = entryOf(plan.features, name);
  if (!feature) throw new InputError(`The plan has no feature "${name}".`);
  refuseUnsupported(feature, unknownFields(feature, featureSchema), `Feature "${name}"`);
  const { line, strip, area } = feature;
  const at = feature.at.length === 0 && line ? [middleOf(line.slice(0, 2))] : feature.at;

  if (!resolved.has(part)) resolved.set(part, new Map());
  const known = resolved.get(part)!;
  const key = at.join(' ');
  if (!known.has(key)) {
    const faces = at.map((point) => faceAt(part, point, `Feature "${name}"`));
    if (part.kind === 'cad') for (const point of feature.at) refuseEdge(part, point, faces, name);
    known.set(key, faces.length > 0 ? groupMembers(part, patchesOf(part, faces)) : []);
  }
  const added = (feature.members ?? []).flatMap((member) => resolveFeature(part, plan, member).members);
  const members = ofOneKind([...known.get(key)!, ...added]);
  if (members.length === 0) throw new InputError(`Feature "${name}" names no face.`);
  return { members, scope: line || area ? { line, strip, area } : undefined };
}

/** No faces where the feature is not found. */
export function facesOfFeature(part: Part, plan: Plan, name: string): number[] {
  return attempt(() => facesOf(resolveFeature(part, plan, name).members)) ?? [];
}

export function faceAt(part: Part, point: Vec3, entry: string): number {
  const hit = new Hit();
  const diagonal = diagonalOf(part.bounds);
  const reach = Math.max(POINT_REACH * diagonal, Math.min(ROUNDING, 5 * POINT_REACH * diagonal));
  if (locatorOf(part).nearest(...point, hit) && Math.abs(hit.distance) <= reach) return hit.face;
  const away = Math.abs(hit.distance).toPrecision(3);
  throw new InputError(
    `${entry} names the point (${point.join(', ')}), which is ${away} mm from the nearest face. Is the plan for this part?`,
  );
}

/** A point on an edge names two faces, and rounding must not choose between them. */
function refuseEdge(part: Part, point: Vec3, named: number[], name: string): void {
  const locator = locatorOf(part);
  const count = locator.near(...point, SAME_DISTANCE, Infinity);
  const [nearest, ...others] = locator.hits.slice(0, count);
  const patches = patchesOf(part, named);
  // The bodies of an assembly may touch over a whole face, which is no edge.
  const isSame = (other: Hit): boolean =>
    other.facing(nearest) < -0.999 ||
    patches.some((patch) => onOneSurface(part, patch, patchOf(part, other.face)));
  if (others.every(isSame)) return;
  throw new InputError(
    `Feature "${name}" names the point (${point.join(', ')}), which is as near to one face as to another. Move it off the edge, onto the face that is meant.`,
  );
}

export function refuseUnsupported(entry: { unsupported?: string }, unknown: string[], subject: string): void {
  if (entry.unsupported) throw new InputError(entry.unsupported);
  if (unknown.length > 0)
    throw new InputError(`${subject} has "${unknown[0]}", which this version does not know.`);
}

/** The result, or undefined where the plan's entry is at fault. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function ofOneKind(members: Member[]): Member[] {
  const alike = members.every(({ kind }) => kind === members[0].kind);
  return alike ? members : members.map(({ patches }) => surfaceMember(patches));
}
