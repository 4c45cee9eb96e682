import { solvePositive } from '../../math/cholesky';
import { apart, boxOf, cross, least, mean, minus, norm, plus, unit, type Point } from '../plane';

/** A mark of the target: its column and row, and where the image shows it. */
export interface Mark {
  cell: Point;
  pixel: Point;
}

type Linked = (a: Point, b: Point) => boolean;

const SIDES: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
/** A mark may lie this share of the spacing from where its neighbours put it. */
const PLAY = 0.27;
const keyOf = ([column, row]: Point): number => column * 65536 + row;

/** Finds the points near a place without looking at all of them. */
function finderOf(points: Point[]): (place: Point, reach: number) => Point[] {
  const { min, max } = boxOf(points);
  const side = apart(min, max) / Math.sqrt(points.length) || 1;
  const buckets = new Map<number, Point[]>();
  for (const point of points) {
    const key = keyOf([Math.floor(point[0] / side), Math.floor(point[1] / side)]);
    buckets.set(key, [...(buckets.get(key) ?? []), point]);
  }
  return (place, reach) => {
    const near: Point[] = [];
    for (let i = Math.floor((place[0] - reach) / side); i * side <= place[0] + reach; i++)
      for (let j = Math.floor((place[1] - reach) / side); j * side <= place[1] + reach; j++)
        near.push(...(buckets.get(keyOf([i, j])) ?? []));
    return near.filter((point) => apart(point, place) <= reach);
  };
}

/** Where the marks about a cell put it, by an affine fit that leans on the nearest, and the spacing there. */
function predict(marks: Map<number, Mark>, cell: Point): { place: Point; spacing: number } | null {
  const matrix = new Float64Array(9);
  const sums = [new Float64Array(3), new Float64Array(3)];
  for (let i = -2; i <= 2; i++) {
    for (let j = -2; j <= 2; j++) {
      const mark = marks.get(keyOf(plus(cell, [i, j])));
      if (!mark) continue;
      const [row, weight] = [[1, i, j], 1 / (i * i + j * j)];
      for (let a = 0; a < 3; a++) {
        for (let b = 0; b < 3; b++) matrix[3 * a + b] += weight * row[a] * row[b];
        for (const axis of [0, 1]) sums[axis][a] += weight * row[a] * mark.pixel[axis];
      }
    }
  }
  if (!sums.every((sum) => solvePositive(matrix.slice(), sum))) return null;
  const [x, y] = sums;
  return { place: [x[0], y[0]], spacing: Math.min(norm([x[1], y[1]]), norm([x[2], y[2]])) };
}

function growFrom(seed: Point, points: Point[], near: ReturnType<typeof finderOf>, linked: Linked): Mark[] {
  const neighbours = points
    .filter((point) => point !== seed)
    .sort((a, b) => apart(a, seed) - apart(b, seed))
    .slice(0, 12)
    .filter((point) => linked(seed, point));
  const [first] = neighbours;
  const second = neighbours.find(
    (point) => Math.abs(cross(unit(minus(first, seed)), unit(minus(point, seed)))) > 0.5,
  );
  if (!second) return [];
  // Columns turn into rows as x does into y, so that the plane is not mirrored.
  const pair = cross(minus(first, seed), minus(second, seed)) > 0 ? [first, second] : [second, first];
  const found: Mark[] = [
    { cell: [0, 0], pixel: seed },
    ...pair.map((pixel, k) => ({ cell: SIDES[k], pixel })),
  ];
  const marks = new Map(found.map((mark) => [keyOf(mark.cell), mark]));
  const taken = new Set([seed, ...pair]);
  for (let before = 0; found.length > before;) {
    before = found.length;
    for (const { cell: from, pixel: origin } of found) {
      for (const side of SIDES) {
        const cell = plus(from, side);
        const expected = marks.has(keyOf(cell)) ? null : predict(marks, cell);
        if (!expected) continue;
        const pixel = least(near(expected.place, PLAY * expected.spacing), (point) =>
          apart(point, expected.place),
        );
        if (!pixel || taken.has(pixel) || !linked(origin, pixel)) continue;
        found.push({ cell, pixel });
        marks.set(keyOf(cell), { cell, pixel });
        taken.add(pixel);
      }
    }
  }
  // A true mark is a corner of at least one whole cell.
  const has = (cell: Point): boolean => marks.has(keyOf(cell));
  return found.filter(({ cell }) =>
    SIDES.some((side, k) =>
      [side, SIDES[(k + 1) % 4], plus(side, SIDES[(k + 1) % 4])].every((step) => has(plus(cell, step))),
    ),
  );
}

/** The lattices among the points, largest first, each grown mark by mark so that it follows perspective and distortion. */
export function findLattices(points: Point[], linked: Linked = () => true): Mark[][] {
  if (points.length < 4) return [];
  const near = finderOf(points);
  const middle = mean(points);
  const used = new Set<Point>();
  const lattices: Mark[][] = [];
  let tries = 0;
  for (const seed of [...points].sort((a, b) => apart(a, middle) - apart(b, middle))) {
    if (used.has(seed)) continue;
    if (++tries > 150) break;
    const lattice = growFrom(seed, points, near, linked);
    if (lattice.length < 4) continue;
    lattices.push(lattice);
    if (lattice.length >= 9) for (const { pixel } of lattice) used.add(pixel);
  }
  return lattices.sort((a, b) => b.length - a.length);
}
