import { fitSplineCurve, traceCurve } from '../fit/spline-points';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { PointTree } from '../geometry/point-tree';
import {
  addScaled,
  angleBetween,
  distance,
  dot,
  normalise,
  pointAt,
  subtract,
  type Vec3,
} from '../math/vec3';
import { DEGREE } from '../units';
import { SHARE, worstOf } from './fit-face';
import { lengthsAlong } from './topology';

/** The plane on which x, y or z has the value `at`. */
export interface SectionPlane {
  axis: 0 | 1 | 2;
  at: number;
}

/** A cubic B-spline. Its knots are written out in full, and a closed curve repeats three control points. */
export interface SectionCurve {
  closed: boolean;
  degree: number;
  knots: number[];
  controls: Vec3[];
  points: number;
  rms: number;
  max: number;
  iterations: number;
}

export interface Section {
  curves: SectionCurve[];
  /** To draw: each curve, and the scan's points that it was fitted to. */
  traces: Vec3[][];
  points: Vec3[][];
}

const CORNER = 22 * DEGREE;
const FEWEST_POINTS = 6;

/**
 * Fits curves to the scan's points in a slab about the plane: one for each smooth stretch of the section. The rebuilt
 * model only puts the points in order, and slides them into the plane.
 */
export function fitSection(
  part: Part,
  scan: Float64Array,
  plane: SectionPlane,
  spacing: number,
  tolerance: number,
): Section {
  const { axis, at } = plane;
  const stretches = cut(part, plane).flatMap(splitAtCorners);
  const stations = stretches.flatMap((path, stretch) => {
    const lengths = lengthsAlong(path);
    return path.slice(1).flatMap((to, i) => {
      const steps = Math.ceil((4 * distance(path[i], to)) / spacing);
      return Array.from({ length: steps }, (_, k) => ({
        stretch,
        heading: normalise(subtract(to, path[i])),
        point: addScaled(path[i], subtract(to, path[i]), (k + 0.5) / steps),
        along: lengths[i] + ((lengths[i + 1] - lengths[i]) * (k + 0.5)) / steps,
      }));
    });
  });
  const members = stretches.map((): { along: number; point: Vec3 }[] => []);
  const [tree, locator, hit] = [
    new PointTree(stations.flatMap(({ point }) => point)),
    locatorOf(part),
    new Hit(),
  ];
  const up: Vec3 = [+(axis === 0), +(axis === 1), +(axis === 2)];
  for (let i = 0; stations.length > 0 && 3 * i < scan.length; i++) {
    const height = scan[3 * i + axis] - at;
    if (Math.abs(height) > 1.5 * spacing || !locator.nearest(...pointAt(scan, i), hit)) continue;
    const normal: Vec3 = [hit.nx, hit.ny, hit.nz];
    const slope = addScaled(up, normal, -dot(up, normal));
    // A face that lies nearly in the plane has no section to speak of.
    if (slope[axis] < 0.1) continue;
    const slid = addScaled(pointAt(scan, i), slope, -height / slope[axis]);
    const { face, distance: deviation } = hit;
    locator.nearest(...slid, hit);
    // A curved face falls away under the slide, and the point must keep its own height over it.
    const inPlane: Vec3 = [hit.nx * (1 - up[0]), hit.ny * (1 - up[1]), hit.nz * (1 - up[2])];
    const point = addScaled(slid, inPlane, (deviation - hit.distance) / Math.max(0.1, dot(inPlane, inPlane)));
    if (hit.face !== face || hit.overhang > 0 || tree.nearest(...point, 1, spacing) === 0) continue;
    const { stretch, along, heading } = stations[tree.indices[0]];
    // At a corner, the nearest station may be on the next face.
    if (Math.abs(dot(heading, normalise(inPlane))) > 0.3) continue;
    members[stretch].push({ along, point });
  }

  const section: Section = { curves: [], traces: [], points: [] };
  members.forEach((own, stretch) => {
    own.sort((a, b) => a.along - b.along);
    if (own.length < FEWEST_POINTS || own[0].along === own.at(-1)!.along) return;
    const path = stretches[stretch];
    const closed = path[0] === path.at(-1);
    const points = own.map(({ point }) => point);
    const along = own.map((each) => each.along - own[0].along);
    const fit = fitSplineCurve(Float64Array.from(points.flat()), {
      closed,
      along,
      tolerance,
      share: SHARE,
      smoothing: 0.02,
    });
    const { knotsU, controls, degreeU: degree } = fit.surface;
    section.curves.push({
      closed,
      degree,
      knots: [...knotsU],
      controls: Array.from({ length: controls.length / 4 }, (_, i) => pointAt(controls.subarray(4 * i), 0)),
      points: points.length,
      rms: fit.rms,
      max: worstOf(fit.residuals),
      iterations: fit.iterations,
    });
    section.traces.push(traceCurve(fit.surface, 10));
    section.points.push(points);
  });
  return section;
}

/** The mesh's section, as paths. A closed one ends with its first point. */
function cut({ mesh: { points, triangles }, bounds }: Part, { axis, at }: SectionPlane): Vec3[][] {
  const reach = 5e-4 * distance(bounds.min, bounds.max);
  const segments: Vec3[][] = [];
  for (let t = 0; t < triangles.length; t += 3) {
    const ends: Vec3[] = [];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [pointAt(points, triangles[t + k]), pointAt(points, triangles[t + ((k + 1) % 3)])];
      if (a[axis] < at !== b[axis] < at)
        ends[+(a[axis] < at)] = addScaled(a, subtract(b, a), (at - a[axis]) / (b[axis] - a[axis]));
    }
    if (ends.length === 2) segments.push(ends);
  }
  const waiting = new Set(segments);
  const take = (point: Vec3, end: number): Vec3[] | undefined => {
    let [best, least]: [Vec3[] | undefined, number] = [undefined, reach];
    for (const other of waiting)
      if (distance(other[end], point) < least) [best, least] = [other, distance(other[end], point)];
    return best && waiting.delete(best) ? best : undefined;
  };
  const paths: Vec3[][] = [];
  for (const first of waiting) {
    waiting.delete(first);
    const all = [...first];
    for (let next = take(all.at(-1)!, 0); next; next = take(all.at(-1)!, 0)) all.push(next[1]);
    for (let next = take(all[0], 1); next; next = take(all[0], 1)) all.unshift(next[0]);
    // The direction of a very short piece means nothing.
    const path = all.reduce<Vec3[]>(
      (kept, point) => (kept.length && distance(kept.at(-1)!, point) < reach ? kept : [...kept, point]),
      [],
    );
    if (path.length > 3 && distance(path[0], path.at(-1)!) < 2 * reach) path[path.length - 1] = path[0];
    if (path.length > 1) paths.push(path);
  }
  return paths;
}

function splitAtCorners(path: Vec3[]): Vec3[][] {
  const isClosed = path[0] === path.at(-1);
  const isCorner = (i: number): boolean =>
    angleBetween(subtract(path[i], path[i ? i - 1 : path.length - 2]), subtract(path[i + 1], path[i])) >
    CORNER;
  const corners = [...path.keys()].filter((i) => i < path.length - 1 && (isClosed || i > 0) && isCorner(i));
  if (corners.length === 0) return [path];
  const twice = [...path, ...path.slice(1).map((point): Vec3 => [...point])];
  const stops = isClosed ? [...corners, corners[0] + path.length - 1] : [0, ...corners, path.length - 1];
  return stops.slice(1).map((to, i) => [...twice.slice(stops[i], to), [...twice[to]] as Vec3]);
}
