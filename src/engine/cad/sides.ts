import { boundsOf, type Bounds } from '../geometry/bounds';
import { cross, dot, pointAt, subtract } from '../math/vec3';
import { cornersOf, raysFrom, RayTarget } from './rays';
import { turnedOver, type PlacedSheet } from './sheet';
import type { Joint, Stitching } from './stitch';

/** Faces that hang together, all the same side out. */
interface Shell {
  faces: number[];
  sheets: PlacedSheet[];
  solid: number;
  bounds: Bounds;
  closed: boolean;
  /** Whether the file had them all the same side out. */
  asGiven: boolean;
}

const RAYS = 32;

/** Turns every face's normal out of the material. Also gives the faces of open shells, and those whose side is in doubt. */
export function turnOutward(
  sheets: readonly PlacedSheet[],
  stitching: Stitching,
  deflection: number,
): { sheets: PlacedSheet[]; open: number[]; unsettled: number[] } {
  const shells = shellsOf(sheets, stitching);
  const loose = new RayTarget(shells.filter(({ closed }) => !closed).flatMap((shell) => shell.sheets));
  const turned = [...sheets];
  const unsettled: number[] = [];
  for (const shell of shells) {
    let outward: boolean;
    if (shell.closed) {
      const volume = volumeOf(shell.sheets);
      // The mesh cannot tell the volume of a shell that is thinner than its own error.
      const thin = Math.abs(volume) < deflection * areaOf(shell.sheets) * 0.25;
      const walls = shells.filter(
        (other) => other !== shell && other.closed && encloses(other, shell),
      ).length;
      outward = (thin && shell.solid >= 0 && shell.asGiven) || volume > 0 === (walls % 2 === 0);
    } else {
      const vote = voteOf(shell, loose);
      const clear = Math.abs(vote) >= 0.75;
      outward = vote >= 0 || (shell.asGiven && !clear);
      if (!clear) for (const face of shell.faces) unsettled.push(face);
    }
    shell.faces.forEach(
      (face, i) => (turned[face] = outward ? shell.sheets[i] : turnedOver(shell.sheets[i])),
    );
  }
  const open = shells.flatMap(({ closed, solid, faces }) => (closed || solid >= 0 ? [] : faces));
  return { sheets: turned, open: open.sort((a, b) => a - b), unsettled: unsettled.sort((a, b) => a - b) };
}

const areaOf = (sheets: readonly PlacedSheet[]): number => sheets.reduce((sum, { area }) => sum + area, 0);

/** Joins faces along their most trusted joints first. Most of each shell's area keeps the side that the file gave it. */
function shellsOf(sheets: readonly PlacedSheet[], { joints, openLength }: Stitching): Shell[] {
  const members = sheets.map((_, face) => [face]);
  const turn = new Uint8Array(sheets.length);
  for (const { faces, agree } of netJoints(joints)) {
    const [small, large] = faces.map((face) => members[face]).sort((a, b) => a.length - b.length);
    if (small === large) continue;
    const differ = turn[faces[0]] ^ turn[faces[1]] ^ Number(!agree);
    for (const face of small) {
      turn[face] ^= differ;
      members[face] = large;
      large.push(face);
    }
  }
  return [...new Set(members)].map((faces) => {
    const areaTurned = (value: number): number =>
      areaOf(faces.filter((face) => turn[face] === value).map((face) => sheets[face]));
    const kept = Number(areaTurned(1) > areaTurned(0));
    const own = faces.map((face) => (turn[face] === kept ? sheets[face] : turnedOver(sheets[face])));
    const boxes = own.filter(({ points }) => points.length).map(({ points }) => boundsOf(points));
    const open = faces.reduce((sum, face) => sum + openLength[face], 0);
    const { solid } = own[0];
    return {
      faces,
      sheets: own,
      solid,
      bounds: boundsOf(boxes.flatMap(({ min, max }) => [...min, ...max])),
      closed: open < 0.05 * Math.sqrt(areaOf(own)) && isBalanced(own),
      asGiven: faces.every((face) => turn[face] === kept),
    };
  });
}

/** One joint for each pair of faces, by the balance of the evidence, the best supported first. */
function netJoints(joints: readonly Joint[]): Joint[] {
  const pairs = new Map<string, Joint>();
  for (const { faces, agree, weight } of joints) {
    const key = faces.toSorted((a, b) => a - b).join();
    pairs.set(key, { faces, agree, weight: (pairs.get(key)?.weight ?? 0) + (agree ? weight : -weight) });
  }
  return [...pairs.values()]
    .filter(({ weight }) => weight !== 0)
    .map(({ faces, weight }) => ({ faces, agree: weight > 0, weight: Math.abs(weight) }))
    .sort((a, b) => b.weight - a.weight);
}

/** The area vectors of a closed surface sum to nothing. */
function isBalanced(sheets: readonly PlacedSheet[]): boolean {
  const sum = [0, 0, 0];
  for (const sheet of sheets) {
    for (let triangle = 0; 3 * triangle < sheet.triangles.length; triangle++) {
      const [a, b, c] = cornersOf(sheet, triangle);
      cross(subtract(b, a), subtract(c, a)).forEach((value, axis) => (sum[axis] += value / 2));
    }
  }
  return Math.hypot(...sum) < 0.01 * areaOf(sheets);
}

function volumeOf(sheets: readonly PlacedSheet[]): number {
  const origin = pointAt(sheets.find(({ points }) => points.length)?.points ?? [], 0);
  let volume = 0;
  for (const sheet of sheets) {
    for (let triangle = 0; 3 * triangle < sheet.triangles.length; triangle++) {
      const [a, b, c] = cornersOf(sheet, triangle).map((corner) => subtract(corner, origin));
      volume += dot(a, cross(b, c)) / 6;
    }
  }
  return volume;
}

/** A solid of its own is never another's void, even where it lies inside that one. */
function encloses(outer: Shell, inner: Shell): boolean {
  const boxed = inner.bounds.min.every(
    (low, k) => low > outer.bounds.min[k] && inner.bounds.max[k] < outer.bounds.max[k],
  );
  if (!boxed || outer.solid !== inner.solid) return false;
  const target = new RayTarget(outer.sheets);
  let misses = 0;
  // A ray now and then slips through a crack between two faces' meshes.
  return raysFrom(inner.sheets, RAYS).every((ray) => target.crossings(ray).ahead % 2 === 1 || ++misses <= 1);
}

/** From 1, where each ray leaves through an even number of faces ahead and an odd number behind, down to −1. */
function voteOf(shell: Shell, target: RayTarget): number {
  const rays = raysFrom(shell.sheets, RAYS);
  const votes = rays
    .map((ray) => target.crossings(ray))
    .map(({ ahead, behind }) => (behind % 2) - (ahead % 2));
  return votes.reduce((sum, vote) => sum + vote, 0) / (rays.length || 1);
}
