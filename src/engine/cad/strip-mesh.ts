import { along, clamp, type Interval, type Uv, type UvBox } from './patch';

export type Chord = readonly [Uv, Uv];

/**
 * Triangulates the region that the chords enclose, by cutting it into strips at each chord's end. The triangles are
 * poor, but neither the chords' order and direction nor small gaps and crossings matter.
 * No triangle is larger than one of the box's `cells`, and each is anticlockwise.
 */
export function meshStrips(
  chords: readonly Chord[],
  box: UvBox,
  cells: readonly [number, number],
): [Uv, Uv, Uv][] {
  const [columns, rows] = box.map((range, k) =>
    Array.from({ length: cells[k] - 1 }, (_, i) => along(range, (i + 1) / cells[k])),
  );
  const thinnest = 1e-7 * (box[1][1] - box[1][0]);
  const levels: number[] = [];
  for (const v of [...rows, ...chords.flatMap(([a, b]) => [a[1], b[1]])].sort((a, b) => a - b)) {
    if (!(v - levels[levels.length - 1] < thinnest)) levels.push(v);
  }
  const row = ([from, to]: Interval, v: number): Uv[] =>
    [from, ...columns.filter((u) => u > from && u < to), to].map((u) => [u, v]);
  return levels.slice(1).flatMap((top, i) => {
    const bottom = levels[i];
    const middle = (bottom + top) / 2;
    const walls = chords
      .filter(([a, b]) => a[1] < middle !== b[1] < middle)
      .sort((a, b) => uAt(a, middle) - uAt(b, middle));
    if (walls.length % 2) return [];
    return walls.flatMap((left, k) => {
      if (k % 2) return [];
      const [lower, upper] = [bottom, top].map((v) => row([uAt(left, v), uAt(walls[k + 1], v)], v));
      return zip(lower, upper);
    });
  });
}

function uAt([a, b]: Chord, v: number): number {
  return along([a[0], b[0]], clamp((v - a[1]) / (b[1] - a[1]), [0, 1]));
}

function zip(lower: readonly Uv[], upper: readonly Uv[]): [Uv, Uv, Uv][] {
  const triangles: [Uv, Uv, Uv][] = [];
  for (let i = 0, j = 0; i < lower.length - 1 || j < upper.length - 1;) {
    const below = j === upper.length - 1 || (i < lower.length - 1 && lower[i + 1][0] <= upper[j + 1][0]);
    triangles.push(below ? [lower[i], lower[++i], upper[j]] : [upper[j], lower[i], upper[++j]]);
  }
  return triangles;
}
