import type { Primitive, Nurbs } from '../geometry/surface';
import type { Vec3 } from '../math/vec3';
import type { Cubic } from './cubic';

/** One face on its own, before the faces are joined into a `Part`. Its fields mean what they mean there. */
export interface Sheet {
  surface: Primitive | Nurbs;
  sense: 1 | -1;
  area: number;
  points: Float64Array;
  normals: Float32Array;
  parameters: Float64Array;
  triangles: Uint32Array;
  rims: Rim[];
}

/** An edge that bounds a face, with the face on its left. */
export interface Rim {
  /** The same for two faces only if the file joins them along this edge. */
  edge: number;
  segments: Segment[];
}

export interface Segment {
  cubic: Cubic;
  /** The face's normals at the start and at the end. */
  normals: readonly [Vec3, Vec3];
}

/** A face where the file puts it. */
export interface PlacedSheet extends Sheet {
  /** The solid that it bounds, or −1 for a loose face. */
  solid: number;
  /** The groups that hold it, outermost first. */
  groups: readonly number[];
}

export function reversedSegments(segments: readonly Segment[]): Segment[] {
  return segments
    .map(({ cubic: [a, b, c, d], normals: [start, end] }): Segment => ({
      cubic: [d, c, b, a],
      normals: [end, start],
    }))
    .reverse();
}

/** The same face, its triangles and rims running the other way round. */
export function rewound<T extends Sheet>(sheet: T): T {
  const triangles = sheet.triangles.map((_, i, all) => all[i + [0, 1, -1][i % 3]]);
  const rims = sheet.rims.map(({ edge, segments }) => ({ edge, segments: reversedSegments(segments) }));
  return { ...sheet, triangles, rims };
}

/** The same face, with the material on its other side. */
export function turnedOver<T extends Sheet>(sheet: T): T {
  const opposite = ([x, y, z]: Vec3): Vec3 => [-x, -y, -z];
  return rewound({
    ...sheet,
    sense: -sheet.sense,
    normals: sheet.normals.map((value) => -value),
    rims: mapRims(sheet.rims, (point) => point, opposite),
  });
}

export function mapRims(
  rims: readonly Rim[],
  move: (point: Vec3) => Vec3,
  turn: (normal: Vec3) => Vec3,
): Rim[] {
  return rims.map(({ edge, segments }) => ({
    edge,
    segments: segments.map(({ cubic: [a, b, c, d], normals: [start, end] }) => ({
      cubic: [move(a), move(b), move(c), move(d)],
      normals: [turn(start), turn(end)],
    })),
  }));
}
