import type { Part } from '../geometry/part';
import { isPrimitive, type Plane } from '../geometry/surface';
import { addScaled, distance, dot, perpendiculars, scale, subtract, type Vec3 } from '../math/vec3';
import type { ShapeKind } from './characteristic-types';
import { middleOf } from './face-point';
import { extentOfPatches, meanByArea, modelPrecision, onOneSurface, spread, type Patch } from './patch';

/** One plane, hole, width or surface of a feature, as the CAD has it. A pattern has several. */
export interface Member {
  kind: ShapeKind;
  patches: Patch[];
  /** The middle of the axis, the centre of a sphere, a point of a median plane, or else the centroid. */
  centre: Vec3;
  /** An axis; a plane's outward normal; or the normal of a width's sides. */
  direction?: Vec3;
  /** Of the axis. */
  length?: number;
  /** A diameter or a width; for a torus, its tube's diameter. */
  size?: number;
  /** 1 for a pin or a rib, −1 for a hole or a slot: the size grows by 2 · sense · deviation. */
  sense: 1 | -1;
}

export const facesOf = (members: readonly { patches: Patch[] }[]): number[] =>
  members.flatMap(({ patches }) => patches.flatMap(({ faces }) => faces));

export const hasAxis = ({ kind }: Member): boolean =>
  kind === 'cylinder' || kind === 'cone' || kind === 'torus';

export const hasSize = ({ kind }: Member): boolean =>
  kind === 'cylinder' || kind === 'sphere' || kind === 'width';

export function endsOf({ centre, direction, length = 0 }: Member): Vec3[] {
  return direction && length > 0
    ? [-0.5, 0.5].map((end) => addScaled(centre, direction, end * length))
    : [centre];
}

/** All members are of one kind. */
export function groupMembers(part: Part, patches: Patch[]): Member[] {
  const [{ surface }] = patches;
  if (!isPrimitive(surface) || patches.some((patch) => patch.surface.type !== surface.type)) {
    return connectedSurfaces(part, patches);
  }
  if (surface.type === 'plane') return widthsOf(part, patches) ?? planesOf(part, patches);
  const together = (a: Patch, b: Patch): boolean =>
    onOneSurface(part, a, b) && (!('direction' in a.surface) || overlap(a, b, a.surface.direction));
  return clusters(patches, together).map(roundMember);
}

/** Coplanar faces are one member. */
export function planesOf(part: Part, patches: Patch[]): Member[] {
  return clusters(patches, (a, b) => onOneSurface(part, a, b)).map(planeMember);
}

export function planeMember(patches: Patch[]): Member {
  const direction = normalOf(patches[0]);
  const centroid = meanByArea(patches, 'centroid');
  const height = dot(subtract((patches[0].surface as Plane).point, centroid), direction);
  return { kind: 'plane', patches, centre: addScaled(centroid, direction, height), direction, sense: 1 };
}

export function surfaceMember(patches: Patch[]): Member {
  return { kind: 'surface', patches, centre: meanByArea(patches, 'centroid'), sense: 1 };
}

/** A width's side whose outward normal is its `direction`, then the other. */
export function sidesOf({ patches, direction }: Member): Member[] {
  return [1, -1].map((side) =>
    planeMember(patches.filter((patch) => side * dot(normalOf(patch), direction!) > 0)),
  );
}

function normalOf({ surface, sense }: Patch): Vec3 {
  return scale((surface as Plane).direction, sense);
}

function clusters(patches: Patch[], together: (a: Patch, b: Patch) => boolean): Patch[][] {
  const groups: Patch[][] = [];
  for (const patch of patches) {
    const group = groups.find((each) => each.some((other) => together(other, patch)));
    if (group) group.push(patch);
    else groups.push([patch]);
  }
  return groups;
}

function overlap(a: Patch, b: Patch, direction: Vec3): boolean {
  const [first, second] = [a, b].map((patch) => extentOfPatches([patch], direction));
  return Math.min(first[1], second[1]) > Math.max(first[0], second[0]) - 1e-9;
}

function connectedSurfaces(part: Part, patches: Patch[]): Member[] {
  const faces = new Set(facesOf([{ patches }]));
  const members: Member[] = [];
  for (const seed of faces) {
    const connected = new Set(spread(part, [seed], (face) => faces.has(face)));
    members.push(surfaceMember(patches.filter((patch) => connected.has(patch.faces[0]))));
    for (const face of connected) faces.delete(face);
  }
  return members;
}

function roundMember(patches: Patch[]): Member {
  const { surface, sense } = patches[0];
  if (!isPrimitive(surface)) return surfaceMember(patches);
  if (surface.type === 'sphere') {
    return { kind: 'sphere', patches, centre: surface.point, size: 2 * surface.radius, sense };
  }
  const { point, direction } = surface;
  if (surface.type === 'torus') {
    return { kind: 'torus', patches, centre: point, direction, size: 2 * surface.minorRadius, sense };
  }
  const [from, to] = extentOfPatches(patches, direction);
  const centre = addScaled(point, direction, (from + to) / 2 - dot(point, direction));
  const size = surface.type === 'cylinder' ? 2 * surface.radius : undefined;
  return { kind: surface.type, patches, centre, direction, length: to - from, size, sense };
}

function widthsOf(part: Part, patches: Patch[]): Member[] | undefined {
  const gap = (a: Patch, b: Patch): number => dot(subtract(a.centroid, b.centroid), normalOf(a));
  const opposed = (a: Patch, b: Patch): boolean =>
    distance(normalOf(a), scale(normalOf(b), -1)) < 1e-3 && Math.abs(gap(a, b)) > modelPrecision(part);
  const partnerOf = (patch: Patch): Patch | undefined =>
    patches
      .filter((other) => opposed(patch, other))
      .filter((other) => perpendiculars(normalOf(patch)).every((across) => overlap(patch, other, across)))
      .sort((a, b) => distance(a.centroid, patch.centroid) - distance(b.centroid, patch.centroid))[0];
  const partners = patches.map(partnerOf);
  if (patches.every((patch, i) => partners[i] && partners[patches.indexOf(partners[i])] === patch)) {
    return patches.flatMap((patch, i) =>
      i < patches.indexOf(partners[i]!) ? widthMember([patch], [partners[i]!]) : [],
    );
  }
  const planes = planesOf(part, patches).map((plane) => plane.patches);
  return planes.length === 2 && opposed(planes[0][0], planes[1][0])
    ? [widthMember(planes[0], planes[1])]
    : undefined;
}

function widthMember(first: Patch[], second: Patch[]): Member {
  const [a, b] = [first, second].map(planeMember);
  const across = dot(subtract(a.centre, b.centre), a.direction!);
  return {
    kind: 'width',
    patches: [...first, ...second],
    centre: middleOf([a.centre, b.centre]),
    direction: a.direction,
    size: Math.abs(across),
    sense: across > 0 ? 1 : -1,
  };
}
