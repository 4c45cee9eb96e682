import { boundsOf } from '../geometry/bounds';
import { distance, dot, normalise, type Vec3 } from '../math/vec3';
import { nearestOn, pointOn, reachOf, velocityOn } from './cubic';
import type { PlacedSheet, Rim } from './sheet';

/** Two faces meet along an edge. */
export interface Joint {
  faces: [number, number];
  /** Whether they run along it in opposite directions, as two faces that are the same side out do. */
  agree: boolean;
  /** How far to trust `agree`: the length that it rests on, and 0 where more than two faces meet. */
  weight: number;
}

export interface Stitching {
  joints: Joint[];
  /** For each face, the length of its boundary that meets no other. */
  openLength: Float64Array;
}

interface OwnedRim extends Rim {
  face: number;
  length: number;
}

interface Probe {
  rim: OwnedRim;
  point: Vec3;
  tangent: Vec3;
  matches: { face: number; gap: number; agree: boolean; kinship: number }[];
}

const PROBES = [0.13, 0.47, 0.83];

/**
 * Finds which faces meet: by the file's own edges, and for loose faces by edges within `reach` of each other.
 * Unlike sewing, it changes no geometry, and an edge may meet several shorter ones.
 */
export function stitch(sheets: readonly PlacedSheet[], reach: number): Stitching {
  const byEdge = new Map<string, OwnedRim[]>();
  sheets.forEach(({ rims, solid }, face) => {
    for (const rim of rims) {
      const length = rim.segments.reduce((sum, { cubic }) => sum + reachOf(cubic), 0);
      const key = `${solid} ${rim.edge}`;
      byEdge.set(key, [...(byEdge.get(key) ?? []), { ...rim, face, length }]);
    }
  });
  const joints: Joint[] = [];
  const free: OwnedRim[] = [];
  for (const [first, ...others] of byEdge.values()) {
    if (!others.length) free.push(first);
    for (const other of others) {
      const { point, tangent } = probeOf(first, PROBES[1]);
      const agree = dot(nearestOf(other, point, Infinity).tangent, tangent) < 0;
      joints.push({
        faces: [first.face, other.face],
        agree,
        weight: others.length > 1 ? 0 : first.length + reach,
      });
    }
  }
  const openLength = new Float64Array(sheets.length);
  for (const { rim, matches } of matchProbes(sheets, free, reach)) {
    const share = rim.length / PROBES.length;
    if (!matches.length && rim.length > reach) openLength[rim.face] += share;
    // Parts of an assembly touch, so a face of the same group comes before a nearer one of another.
    const [best, next] = matches.sort((a, b) => b.kinship - a.kinship || a.gap - b.gap);
    if (!best) continue;
    const tied =
      next?.kinship === best.kinship && next.face !== best.face && next.gap <= 2 * best.gap + 1e-3 * reach;
    joints.push({ faces: [rim.face, best.face], agree: best.agree, weight: tied ? 0 : share });
  }
  return { joints, openLength };
}

function probeOf(rim: OwnedRim, share: number): Probe {
  let rest = share * rim.length;
  let index = 0;
  while (index < rim.segments.length - 1 && rest > reachOf(rim.segments[index].cubic)) {
    rest -= reachOf(rim.segments[index++].cubic);
  }
  const { cubic } = rim.segments[index];
  const t = Math.min(1, rest / reachOf(cubic));
  return { rim, point: pointOn(cubic, t), tangent: normalise(velocityOn(cubic, t)), matches: [] };
}

function nearestOf({ segments }: Rim, point: Vec3, reach: number): { gap: number; tangent: Vec3 } {
  let nearest = { gap: reach, tangent: [0, 0, 0] as Vec3 };
  for (const { cubic } of segments) {
    if (distance(cubic[0], point) > reachOf(cubic) + nearest.gap) continue;
    const t = nearestOn(cubic, point);
    const gap = distance(pointOn(cubic, t), point);
    if (gap < nearest.gap) nearest = { gap, tangent: normalise(velocityOn(cubic, t)) };
  }
  return nearest;
}

function matchProbes(sheets: readonly PlacedSheet[], rims: readonly OwnedRim[], reach: number): Probe[] {
  const probes = rims.flatMap((rim) => PROBES.map((share) => probeOf(rim, share)));
  probes.sort((a, b) => a.point[0] - b.point[0]);
  for (const rim of rims) {
    const { solid, groups } = sheets[rim.face];
    const { min, max } = boundsOf(rim.segments.flatMap(({ cubic }) => cubic.flat()));
    const isNear = (point: Vec3, axis: number): boolean =>
      point[axis] >= min[axis] - reach && point[axis] <= max[axis] + reach;
    for (let i = firstFrom(probes, min[0] - reach); i < probes.length && isNear(probes[i].point, 0); i++) {
      const { point, tangent, matches, rim: own } = probes[i];
      if (!isNear(point, 1) || !isNear(point, 2) || own.face === rim.face || sheets[own.face].solid !== solid)
        continue;
      const nearest = nearestOf(rim, point, reach);
      const alignment = dot(nearest.tangent, tangent);
      if (Math.abs(alignment) < 0.9) continue;
      const kinship = groups.filter((group, depth) => sheets[own.face].groups[depth] === group).length;
      matches.push({ face: rim.face, gap: nearest.gap, agree: alignment < 0, kinship });
    }
  }
  return probes;
}

function firstFrom(probes: readonly Probe[], x: number): number {
  let [low, high] = [0, probes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (probes[middle].point[0] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
