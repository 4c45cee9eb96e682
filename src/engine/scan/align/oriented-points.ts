import { gatherPoints } from '../../geometry/cloud';

import { moveAll, type Rigid } from '../../math/rigid';

/** Points with unit normals. A scan's normals may point either way, and are zero where they are unknown. */
export interface OrientedPoints {
  points: Float64Array;
  normals: Float64Array;
}

export const countOf = ({ points }: OrientedPoints): number => points.length / 3;

export function hasNormal({ normals }: OrientedPoints, i: number): boolean {
  return normals[3 * i] !== 0 || normals[3 * i + 1] !== 0 || normals[3 * i + 2] !== 0;
}

export function firstOf({ points, normals }: OrientedPoints, count: number): OrientedPoints {
  return { points: points.subarray(0, 3 * count), normals: normals.subarray(0, 3 * count) };
}

export function choose({ points, normals }: OrientedPoints, indices: ArrayLike<number>): OrientedPoints {
  return { points: gatherPoints(points, indices), normals: gatherPoints(normals, indices) };
}

export function indicesWhere(sample: OrientedPoints, keep: (i: number) => boolean): number[] {
  return Array.from({ length: countOf(sample) }, (_, i) => i).filter(keep);
}

export function moved({ points, normals }: OrientedPoints, motion: Rigid): OrientedPoints {
  return {
    points: moveAll(motion, points),
    normals: moveAll({ ...motion, translation: [0, 0, 0] }, normals),
  };
}

/** Keeps a point only if no earlier one within `spacing` has a like normal, so that a narrow rim keeps its share. */
export function thin(sample: OrientedPoints, spacing: number, signed: boolean, most: number): OrientedPoints {
  const { points, normals } = sample;
  const cells = new Map<number, number[]>();
  const kept: number[] = [];
  const keyOf = (i: number, corner: number): number => {
    // Cells are two spacings wide, so a point's neighbours lie in the eight cells about it.
    const cell = (axis: number): number =>
      Math.floor(
        (points[3 * i + axis] - points[axis]) / (2 * spacing) + (corner < 0 ? 0.5 : (corner >> axis) & 1),
      );
    return (cell(0) * 1009 + cell(1)) * 1013 + cell(2);
  };
  const crowds = (i: number, j: number): boolean => {
    let squared = 0;
    let cosine = 0;
    for (let axis = 0; axis < 3; axis++) {
      squared += (points[3 * i + axis] - points[3 * j + axis]) ** 2;
      cosine += normals[3 * i + axis] * normals[3 * j + axis];
    }
    return squared < spacing * spacing && (signed ? cosine : Math.abs(cosine)) > 0.7;
  };
  for (let i = 0; i < countOf(sample) && kept.length < most; i++) {
    if (!hasNormal(sample, i) || cells.get(keyOf(i, -1))?.some((j) => crowds(i, j))) continue;
    kept.push(i);
    for (let corner = 0; corner < 8; corner++) {
      const key = keyOf(i, corner);
      if (!cells.get(key)?.push(i)) cells.set(key, [i]);
    }
  }
  return choose(sample, kept);
}

/** Reorders so that every other point has a normal that is rare so far: these fix what the large faces leave free. */
export function balanceNormals(sample: OrientedPoints, wanted: number): OrientedPoints {
  const groups: number[][] = [];
  const { normals } = sample;
  const isLike = (i: number, j: number): boolean =>
    Math.abs(
      normals[3 * i] * normals[3 * j] +
        normals[3 * i + 1] * normals[3 * j + 1] +
        normals[3 * i + 2] * normals[3 * j + 2],
    ) > 0.85;
  for (const i of indicesWhere(sample, (i) => hasNormal(sample, i))) {
    if (!groups.find((group) => isLike(i, group[0]))?.push(i)) groups.push([i]);
  }
  const order = new Set<number>();
  for (let i = 0; i < countOf(sample) && order.size < wanted; i++) {
    order.add(i);
    const rare = groups[i % groups.length]?.pop();
    if (rare !== undefined) order.add(rare);
  }
  return choose(sample, [...order]);
}
