import { quantile } from '../../math/statistics';
import { around, extentOf } from '../plane';
import type { EdgePoint } from './edges';
import { momentsOf } from './moments';

/** A closed run of edge points in millimetres, with the material on its left, and the scales of its detail. */
export interface Contour {
  hole: boolean;
  points: EdgePoint[];
  /** The size of a pixel, and σ of the blur. */
  pixel: number;
  blur: number;
  /** The rms of the points about short arcs. */
  roughness: number;
  /** The longer side of its box. */
  size: number;
}

export const sizeOf = (points: EdgePoint[]): number => extentOf(points.map(({ at }) => at));

/** An element may depart from its line or circle by this share of its own size. */
const FORM = 0.002;

/** How far points may lie from an element of this size, and still be that element. */
export const slackOf = ({ pixel, roughness }: Contour, size = 0): number =>
  Math.max(0.3 * pixel, 5 * roughness, FORM * size);

/** How far from a corner its blur rounds the edge. */
export const cornerReach = ({ pixel, blur }: Contour): number => 2.8 * blur + pixel;

/** The items from `start` up to `end` of a ring, where both may lie beyond its length. */
export function stretchOf<T>(ring: readonly T[], start: number, end: number): T[] {
  const items: T[] = [];
  for (let i = start; i < end; i++) items.push(around(ring, i));
  return items;
}

/** The lower quartile over short stretches, since those that hold a corner say nothing of roughness. */
function roughnessOver(points: EdgePoint[], length: number): number {
  const values: number[] = [];
  for (let start = 0; start < points.length; start += length) {
    const moments = momentsOf(stretchOf(points, start, start + length));
    values.push(Math.sqrt(Math.min(moments.line().squares, moments.circle().squares) / (length - 3)));
  }
  return 1.25 * quantile(values, 0.25);
}

/** Long stretches feel a rough edge's waves, but on a toothed outline only short ones lie between the corners. */
function roughnessOf(points: EdgePoint[]): number {
  const long = roughnessOver(points, Math.max(8, Math.min(32, Math.floor(points.length / 24))));
  return Math.min(long, 3 * roughnessOver(points, 8));
}

export function contourOf(
  points: EdgePoint[],
  hole: boolean,
  pixel: number,
  blur: number,
  noise = 0,
): Contour {
  return { hole, points, pixel, blur, roughness: Math.max(noise, roughnessOf(points)), size: sizeOf(points) };
}
