import type { Part } from '../geometry/part';
import { move, rotate } from '../math/rigid';
import {
  add,
  addScaled,
  cross,
  dot,
  length,
  normalise,
  perpendiculars,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../math/vec3';
import { mix, motionOf, type Twist } from './twist';

/** Nominal geometry to draw a zone about. A wall at distance d has its vertices at point + d · normal. */
export interface Sheet {
  points: number[];
  normals: number[];
  triangles: number[];
  /** Two vertex indices for each line of its outline. */
  lines: number[];
  /** A tube or a ball has one wall, and not two. */
  round?: boolean;
}

const AROUND = 48;

/** The faces' display triangles. `bend` may move each vertex and give it another normal. */
export function faceSheet(
  { faces: all, mesh }: Part,
  faces: readonly number[],
  bend = (point: Vec3, normal: Vec3): [Vec3, Vec3] => [point, normal],
): Sheet {
  const sheet: Sheet = { points: [], normals: [], triangles: [], lines: [] };
  // Vertices are joined by place and normal, so that a seam is no outline.
  const slots = new Map<string, number>();
  const slotOfVertex = new Map<number, number>();
  const slotOf = (vertex: number): number => {
    if (slotOfVertex.has(vertex)) return slotOfVertex.get(vertex)!;
    const [point, normal] = [pointAt(mesh.points, vertex), pointAt(mesh.normals, vertex)];
    const key = [...scale(point, 1e4), ...scale(normal, 20)].map((value) => Math.round(value + 0.13)).join();
    if (!slots.has(key)) {
      slots.set(key, slots.size);
      const bent = bend(point, normal);
      sheet.points.push(...bent[0]);
      sheet.normals.push(...bent[1]);
    }
    slotOfVertex.set(vertex, slots.get(key)!);
    return slots.get(key)!;
  };
  const open = new Set<number>();
  const edgeOf = (from: number, to: number): number => from * 2 ** 26 + to;
  for (const face of faces) {
    const { firstTriangle, triangleCount } = all[face];
    for (let at = 3 * firstTriangle; at < 3 * (firstTriangle + triangleCount); at += 3) {
      const corners = [0, 1, 2].map((k) => slotOf(mesh.triangles[at + k]));
      sheet.triangles.push(...corners);
      corners.forEach((from, k) => {
        const to = corners[(k + 1) % 3];
        if (from !== to && !open.delete(edgeOf(to, from))) open.add(edgeOf(from, to));
      });
    }
  }
  for (const edge of open) sheet.lines.push(Math.floor(edge / 2 ** 26), edge % 2 ** 26);
  return sheet;
}

/** Rings of vertices joined to their next. The outline has the `outlined` rings, and four lines along them all. */
function ringSheet(rings: [Vec3, Vec3][][], outlined: number[]): Sheet {
  const sheet: Sheet = { points: [], normals: [], triangles: [], lines: [], round: true };
  rings.forEach((ring, r) =>
    ring.forEach(([point, normal], k) => {
      sheet.points.push(...point);
      sheet.normals.push(...normal);
      const [here, next] = [r * AROUND + k, r * AROUND + ((k + 1) % AROUND)];
      if (outlined.includes(r)) sheet.lines.push(here, next);
      if (r === rings.length - 1) return;
      sheet.triangles.push(here, next, next + AROUND, here, next + AROUND, here + AROUND);
      if (k % (AROUND / 4) === 0) sheet.lines.push(here, here + AROUND);
    }),
  );
  return sheet;
}

function spokesOf(axis: Vec3): Vec3[] {
  const [a, b] = perpendiculars(axis);
  return Array.from({ length: AROUND }, (_, k) =>
    addScaled(scale(a, Math.cos((2 * Math.PI * k) / AROUND)), b, Math.sin((2 * Math.PI * k) / AROUND)),
  );
}

export function tubeSheet(ends: Vec3[], axis: Vec3): Sheet {
  return ringSheet(
    ends.map((end) => spokesOf(axis).map((spoke) => [end, spoke])),
    [0, 1],
  );
}

export function ballSheet(centre: Vec3): Sheet {
  const steps = AROUND / 2;
  const rings = Array.from({ length: steps + 1 }, (_, r) => {
    const angle = (Math.PI * r) / steps;
    return spokesOf([0, 0, 1]).map((spoke): [Vec3, Vec3] => [
      centre,
      add(scale(spoke, Math.sin(angle)), [0, 0, -Math.cos(angle)]),
    ]);
  });
  return ringSheet(rings, [steps / 2]);
}

/** A convex polygon. */
export function polygonSheet(corners: Vec3[], normal: Vec3): Sheet {
  return {
    points: corners.flat(),
    normals: corners.flatMap(() => normal),
    triangles: corners.slice(2).flatMap((_, k) => [0, k + 1, k + 2]),
    lines: corners.flatMap((_, k) => [k, (k + 1) % corners.length]),
  };
}

/** The convex outline of points, in the plane through `centre`. A zone's planes run on over a face's holes and notches. */
export function hullSheet(points: Vec3[], centre: Vec3, normal: Vec3): Sheet {
  const [a] = perpendiculars(normal);
  const b = cross(normal, a);
  const places = points
    .map((point) => [a, b].map((axis) => dot(subtract(point, centre), axis)))
    .sort((p, q) => p[0] - q[0] || p[1] - q[1]);
  const turnsLeft = ([ox, oy]: number[], [px, py]: number[], [qx, qy]: number[]): boolean =>
    (px - ox) * (qy - oy) - (py - oy) * (qx - ox) > 0;
  // Andrew's monotone chain: the lower half, then the upper.
  const hull = [places, places.toReversed()].flatMap((ordered) => {
    const chain: number[][] = [];
    for (const place of ordered) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2)!, chain.at(-1)!, place)) chain.pop();
      chain.push(place);
    }
    return chain.slice(0, -1);
  });
  return polygonSheet(
    hull.map(([x, y]) => addScaled(addScaled(centre, a, x), b, y)),
    normal,
  );
}

export function joinedSheets(sheets: Sheet[]): Sheet {
  return sheets.reduce((all, { points, normals, triangles, lines }) => {
    const moved = (indices: number[]): number[] => indices.map((index) => index + all.points.length / 3);
    return {
      points: all.points.concat(points),
      normals: all.normals.concat(normals),
      triangles: all.triangles.concat(moved(triangles)),
      lines: all.lines.concat(moved(lines)),
    };
  });
}

/** The vertices at which the outline ends, or bends by more than 40°. */
export function cornersOfSheet({ points, lines }: Sheet): number[] {
  const leaving = new Map<number, Vec3[]>();
  lines.forEach((vertex, k) => {
    const along = subtract(pointAt(points, lines[k ^ 1]), pointAt(points, vertex));
    if (length(along) > 1e-6) leaving.set(vertex, [...(leaving.get(vertex) ?? []), normalise(along)]);
  });
  return [...leaving].flatMap(([vertex, [one, other]]) => (!other || dot(one, other) > -0.77 ? vertex : []));
}

/** A line or an arc, which a zone's two walls make into a ribbon. */
export function sweptSheet(
  { point, normal }: { point: Vec3; normal: Vec3 },
  sweep: Twist,
  from: number,
  to: number,
): Sheet {
  const isArc = length(sweep.turn) > 0;
  const steps = isArc ? 2 * AROUND : 1;
  const range = isArc && to - from > 1.9 * Math.PI ? 2 * Math.PI : to - from;
  const motions = Array.from({ length: steps + 1 }, (_, k) =>
    motionOf(mix([sweep], [from + (range * k) / steps])),
  );
  return {
    points: motions.flatMap((motion) => move(motion, point)),
    normals: motions.flatMap(({ rotation }) => rotate(rotation, normal)),
    triangles: [],
    lines: motions.slice(1).flatMap((_, k) => [k, k + 1]),
  };
}
