import { InputError } from '../../errors';
import { BOUNDARY_STRIDE, type Part } from '../../geometry/part';
import { addScaled, dot, perpendiculars, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { extentAlong, patchesOf, type Patch } from '../../plan/patch';
import { chain, type Polyline } from '../step/curves';
import type { Geometry } from './geometry';
import { facesIn, patchesAlong, patchesIn, patchesUnder, roundsOf } from './locate';
import { directionOf, isClosed } from './polylines';

/** The faces of a callout, and the piece of them that it is limited to. */
export interface Region {
  faces: number[];
  line?: Polyline;
  area?: Polyline;
}

/**
 * What a callout's curves may stand for: a `line` on a face; the outline of an `area`; the rims or the middle of a feature
 * with an `axis` or a median plane; or, for `round`, a rim and else an area.
 */
export type CurveMeaning = 'line' | 'area' | 'axis' | 'round';

const CONSTRUCTED = ['APEX', 'TANGENT', 'PERPENDICULAR_TO', 'PARALLEL_OFFSET', 'GEOMETRIC_INTERSECTION'];

/** Throws the reason where the geometry names no face, or a piece that a plan cannot describe. */
export function regionOf(part: Part, geometry: Geometry, meaning: CurveMeaning): Region {
  const { faces, marks, curves, points, planes, types } = geometry;
  if (CONSTRUCTED.some((type) => types.has(type))) {
    throw new InputError('It applies to a constructed point, line or plane, and not to the surface itself.');
  }
  const named = patchesOf(part, faces);
  if (marks.length > 0) return markedArea(part, marks, named);
  const rounds =
    faces.length === 0 && (meaning === 'axis' || meaning === 'round') ? roundsOf(part, geometry) : [];
  if (rounds.length > 0) return { faces: facesIn(rounds) };

  // Not edges, and not what is drawn elsewhere, such as a thread's circle on the face about its hole.
  const drawn = curves.filter((curve) => {
    const under = patchesUnder(part, curve);
    const isOwn = faces.length === 0 || under.every((patch) => named.includes(patch));
    return under.length > 0 && isOwn && patchesAlong(part, curve).length < 2;
  });
  if (drawn.length > 0 && meaning === 'line' && faces.length === 0) return lineOn(part, drawn);
  const area = drawn.length > 0 && (meaning === 'area' || meaning === 'round') && areaWithin(drawn);
  if (area) return markedArea(part, [area], named);
  if (drawn.length > 0 && types.has('BETWEEN_SHAPE_ASPECT')) {
    throw new InputError('It applies between two lines that do not mark off one area.');
  }
  if (faces.length > 0) return { faces, area: meaning === 'axis' ? undefined : splitOff(part, geometry) };

  const walls = meaning === 'axis' || types.has('ALL_AROUND_SHAPE_ASPECT') ? wallsOf(part, curves) : [];
  if (walls.length > 0) return { faces: facesIn(walls) };
  if (curves.length > 0) {
    throw new InputError('The file ties it to an edge or a curve, and does not say which face is meant.');
  }
  const flats = planes.length === 1 ? patchesIn(part, planes[0]) : [];
  if (flats.length > 0) return { faces: facesIn(flats) };
  throw new InputError(
    points.length + planes.length > 0
      ? 'The file ties it to construction geometry, and to no face.'
      : 'The file ties it to no geometry.',
  );
}

function lineOn(part: Part, curves: Polyline[]): Region {
  const faces = facesIn(curves.flatMap((curve) => patchesUnder(part, curve)));
  // Several lines apart from each other show the direction of the line elements, which then cover the faces.
  return areJoined(curves) ? { faces, line: chain(curves) } : { faces };
}

/** The faces that go down from several edges of one face, as a slot's or a cut-out's do. */
function wallsOf(part: Part, edges: Polyline[]): Patch[] {
  const sides = edges.map((edge) => patchesAlong(part, edge));
  if (sides.length < 2 || sides.some((patches) => patches.length !== 2)) return [];
  const common = sides[0].filter((patch) => sides.every((patches) => patches.includes(patch)));
  return common.length === 1 ? sides.flat().filter((patch) => patch !== common[0]) : [];
}

function areJoined(curves: Polyline[]): boolean {
  const ends = (curve: Polyline): Vec3[] => [curve[0], curve.at(-1)!];
  const meet = (a: Vec3, b: Vec3): boolean => subtract(a, b).every((gap) => Math.abs(gap) < 0.01);
  return curves
    .slice(1)
    .every((curve, i) => ends(curve).some((a) => ends(curves[i]).some((b) => meet(a, b))));
}

/** Inside a closed curve, or between two straight lines. */
function areaWithin(curves: Polyline[]): Polyline | undefined {
  const closed = [...curves, ...(areJoined(curves) ? [chain(curves)] : [])].filter(isClosed);
  if (closed.length > 0) return closed.length === 1 || curves.length === 1 ? closed[0] : undefined;
  const directions = curves.map(directionOf);
  if (curves.length !== 2 || !directions[0] || !directions[1]) return undefined;
  const [first, second] = curves.map((curve) => [curve[0], curve.at(-1)!]);
  return [...first, ...(dot(directions[0], directions[1]) > 0 ? second.reverse() : second), first[0]];
}

function markedArea(part: Part, marks: Polyline[], named: Patch[]): Region {
  const under = marks.map((mark) => patchesUnder(part, mark));
  if (under.some((patches) => patches.length === 0)) {
    throw new InputError('The file ties it to a face that is not on the part, or could not be read.');
  }
  const patches = [...new Set([...under.flat(), ...named])];
  const [patch] = patches;
  if (patches.length === 1 && patch.surface.type === 'plane' && marks.length === 1) {
    return { faces: patch.faces, area: isClosed(marks[0]) ? marks[0].slice(1) : marks[0] };
  }
  const band = patches.length === 1 && bandOf(patch, marks.flat());
  if (band) return { faces: patch.faces, area: band };
  throw new InputError('It is limited to several areas, or to an area of a curved face.');
}

/** A plan takes in the neighbours on a face's own surface. Where the file leaves them out, an area keeps them out. */
function splitOff(part: Part, { faces, outlineOf }: Geometry): Polyline | undefined {
  const [patch, ...others] = patchesOf(part, faces);
  if (others.length > 0 || patch.faces.length === faces.length || part.kind === 'mesh') return undefined;
  if (patch.surface.type === 'plane') {
    const outline = faces.length === 1 ? outlineOf.get(faces[0])!() : [];
    return isClosed(outline) ? outline.slice(1) : undefined;
  }
  const corners = faces.flatMap((face) => {
    const { boundary } = part.faces[face];
    return Array.from({ length: boundary.length / BOUNDARY_STRIDE }, (_, i) =>
      pointAt(boundary, (i * BOUNDARY_STRIDE) / 3),
    );
  });
  return bandOf(patch, corners);
}

/** A rectangle through a cylinder's axis, which holds the stretch that the points span; nothing if that is all of it. */
function bandOf({ surface, vertices }: Patch, points: Vec3[]): Polyline | undefined {
  if (surface.type !== 'cylinder') return undefined;
  const { point, direction, radius } = surface;
  const [[from, to], [low, high]] = [points.flat(), vertices].map((each) => extentAlong(each, direction));
  if (!(to > from) || to - from > 0.98 * (high - low)) return undefined;
  const [across] = perpendiculars(direction);
  // As wide as half the circumference on each side, so that its area is the band's.
  const corner = (height: number, side: number): Vec3 =>
    addScaled(addScaled(point, direction, height - dot(point, direction)), across, side * Math.PI * radius);
  return [corner(from, -1), corner(from, 1), corner(to, 1), corner(to, -1)];
}
