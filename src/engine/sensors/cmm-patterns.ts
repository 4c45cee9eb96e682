import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { sampleTriangles } from '../geometry/sample-surface';
import { seededRandom } from '../math/random';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalise,
  perpendiculars,
  pointAt,
  scale,
  type Vec3,
} from '../math/vec3';
import type { SurfacePoint } from '../plan/face-point';
import { longestDirectionOf } from '../plan/longest-direction';
import { planeMember } from '../plan/member';
import { extentAlong, type Patch } from '../plan/patch';

export interface ProbePoint extends SurfacePoint {
  face: number;
}

/** Of a face's extent, the most that is left untouched at each end. */
const MOST_INSET = 0.2;
/** In millimetres: a point is no nearer than this to another face, where its own has the room. */
const OFF_EDGES = 1;
const CANDIDATES_PER_POINT = 12;

/** About `wanted` nominal points in the order of probing: a grid on a plane, rings on a cylinder or cone, else spread evenly. */
export function patternOn(part: Part, patch: Patch, wanted: number, inset: number): ProbePoint[] {
  const { type } = patch.surface;
  const layout = type === 'plane' ? gridOn : type === 'cylinder' || type === 'cone' ? ringsOn : undefined;
  // Holes and notches take some of a pattern's places, so it is laid again more finely.
  for (let places = wanted; layout && places < 8 * wanted; places *= 1.3) {
    const points = layout(patch, places, inset).flatMap((place) => onPatch(part, patch, place) ?? []);
    if (points.length >= 0.85 * wanted) return points;
  }
  return spreadOn(part, patch, wanted);
}

function stepsAlong(vertices: Float64Array, direction: Vec3, count: number, wantedInset: number): number[] {
  const [from, to] = extentAlong(vertices, direction);
  const inset = Math.min(wantedInset, MOST_INSET * (to - from));
  return Array.from({ length: count }, (_, i) => from + inset + (i * (to - from - 2 * inset)) / (count - 1));
}

const spanAlong = ({ vertices }: Patch, direction: Vec3): number =>
  extentAlong(vertices, direction).reduce((from, to) => to - from);

/** Row after row, there and back. */
function gridOn(patch: Patch, count: number, inset: number): Vec3[] {
  const member = planeMember([patch]);
  const along = longestDirectionOf(member);
  const across = cross(member.direction!, along);
  const rows = Math.max(
    2,
    Math.round(Math.sqrt((count * spanAlong(patch, across)) / spanAlong(patch, along))),
  );
  const columns = stepsAlong(patch.vertices, along, Math.max(2, Math.round(count / rows)), inset);
  const origin = scale(member.direction!, dot(member.centre, member.direction!));
  return stepsAlong(patch.vertices, across, rows, inset).flatMap((v, row) =>
    (row % 2 ? columns.toReversed() : columns).map((u) => addScaled(addScaled(origin, along, u), across, v)),
  );
}

/** An even count in each ring, so that every point has one opposite for a two-point size. Rings are staggered against lobes. */
function ringsOn(patch: Patch, count: number, inset: number): Vec3[] {
  const { surface, meanNormal } = patch;
  if (surface.type !== 'cylinder' && surface.type !== 'cone') return [];
  const { point, direction, radius } = surface;
  const rings = Math.max(2, Math.floor(Math.sqrt(count / 4)));
  const perRing = Math.max(4, 2 * Math.round(count / rings / 2));
  const slope = surface.type === 'cone' ? Math.tan(surface.halfAngle) : 0;
  const radiusAt = (height: number): number => radius + slope * (height - dot(point, direction));
  const heights = stepsAlong(patch.vertices, direction, rings, inset);
  const whole =
    2 *
    Math.PI *
    radiusAt((heights[0] + heights[rings - 1]) / 2) *
    spanAlong(patch, direction) *
    Math.hypot(1, slope);
  const facing = scale(addScaled(meanNormal, direction, -dot(meanNormal, direction)), patch.sense);
  const isArc = patch.area < 0.8 * whole && length(facing) > 0.1;
  const first = isArc ? normalise(facing) : perpendiculars(direction)[0];
  const arc = 2 * Math.PI * (isArc ? patch.area / whole : 1);
  return heights.flatMap((height, ring) =>
    Array.from({ length: perRing }, (_, i) => {
      const angle = arc * ((i + (ring + 0.5) / rings) / perRing - 0.5);
      const out = add(scale(first, Math.cos(angle)), scale(cross(direction, first), Math.sin(angle)));
      return addScaled(addScaled(point, direction, height - dot(point, direction)), out, radiusAt(height));
    }),
  );
}

/** Each next point is the farthest from those before; then they are visited nearest first. */
function spreadOn(part: Part, patch: Patch, wanted: number): ProbePoint[] {
  const countOf = (face: number): number =>
    patch.faces.includes(face) ? (CANDIDATES_PER_POINT * wanted * part.faces[face].area) / patch.area : 0;
  const { points, faces } = sampleTriangles(part, countOf, seededRandom(patch.faces[0]));
  const candidates = Array.from(faces, (_, i) => onPatch(part, patch, pointAt(points, i)) ?? []).flat();
  const gaps = candidates.map(() => Infinity);
  const chosen: ProbePoint[] = [];
  for (
    let next = 0;
    chosen.length < Math.min(wanted, candidates.length);
    next = gaps.indexOf(Math.max(...gaps))
  ) {
    const last = candidates[next];
    chosen.push(last);
    candidates.forEach(({ point }, i) => (gaps[i] = Math.min(gaps[i], distance(point, last.point))));
  }
  const ordered = chosen.splice(0, 1);
  while (chosen.length > 0) {
    const ways = chosen.map(({ point }) => distance(point, ordered.at(-1)!.point));
    ordered.push(...chosen.splice(ways.indexOf(Math.min(...ways)), 1));
  }
  return ordered;
}

/** The patch's point under a place, unless that is off the patch or so near another face that it could be taken for it. */
function onPatch(part: Part, patch: Patch, place: Vec3): ProbePoint | undefined {
  const locator = locatorOf(part);
  const hit = new Hit();
  const inset = Math.min(OFF_EDGES, patch.area / (6 * spanOf(patch)));
  const isOver = (face: number): boolean => {
    locator.onFace(face, ...place, hit);
    return hit.overhang < (part.kind === 'mesh' ? inset / 2 : 1e-6);
  };
  if (!patch.faces.some(isOver)) return undefined;
  const point: Vec3 = [hit.x, hit.y, hit.z];
  const near = locator.hits.slice(0, locator.near(...point, inset, inset));
  // The far side of a thin wall is near too, but is no edge.
  if (near.some((other) => !patch.faces.includes(other.face) && other.facing(hit) > -0.8)) return undefined;
  return { point, normal: [hit.nx, hit.ny, hit.nz], face: hit.face };
}

/** At least half the patch's outline: for a strip or a ring, area over this is about its width. */
function spanOf({ vertices }: Patch): number {
  const axes: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return (
    1.6 * axes.reduce((sum, axis) => sum + extentAlong(vertices, axis).reduce((from, to) => to - from), 0)
  );
}
