// Minimum zones by methods that share nothing with the engine's solver.
import loadHighs from 'highs';
import {
  cross,
  distance,
  dot,
  length,
  normalise,
  pointAt,
  scale,
  subtract,
  add,
  type Vec3,
} from '../src/engine/math/vec3';

export const listOf = (points: ArrayLike<number>): Vec3[] =>
  Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i));
const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values);

function subsets<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

function least(values: number[]): number {
  return values.reduce((best, value) => (value < best ? value : best), Infinity);
}

/** The narrowest slab is parallel to two chords; in the plane z = 0, to one. */
export function bruteWidth(points: Vec3[], planar: boolean): number {
  const chords = subsets(points, 2).map(([a, b]) => subtract(a, b));
  const normals = planar
    ? chords.map((chord) => cross(chord, [0, 0, 1]))
    : subsets(chords, 2).map(([a, b]) => cross(a, b));
  const usable = normals.filter((normal) => length(normal) > 1e-12).map(normalise);
  return least(usable.map((normal) => spanOf(points.map((point) => dot(point, normal)))));
}

/** Every place where the bisectors of three pairs of points meet; in the plane z = 0, of two. */
function bisectorCorners(points: Vec3[], planar: boolean): Vec3[] {
  const bisectors = subsets(points, 2).map(([a, b]) => ({
    n: subtract(a, b),
    d: (dot(a, a) - dot(b, b)) / 2,
  }));
  const floor = { n: [0, 0, 1] as Vec3, d: 0 };
  return subsets(bisectors, planar ? 2 : 3).flatMap(([a, b, c = floor]) => {
    const volume = dot(a.n, cross(b.n, c.n));
    if (Math.abs(volume) < 1e-9 * length(a.n) * length(b.n) * length(c.n)) return [];
    const sum = add(
      add(scale(cross(b.n, c.n), a.d), scale(cross(c.n, a.n), b.d)),
      scale(cross(a.n, b.n), c.d),
    );
    return [scale(sum, 1 / volume)];
  });
}

export function bruteRoundness(points: Vec3[], planar: boolean): number {
  return least(
    bisectorCorners(points, planar).map((centre) => spanOf(points.map((point) => distance(point, centre)))),
  );
}

/** The radii of the smallest circle about points in z = 0, and of the largest empty one centred within `reach` of the origin. */
export function bruteEnvelopes(points: Vec3[], reach: number): { circumscribed: number; inscribed: number } {
  const centres = [
    ...bisectorCorners(points, true),
    ...subsets(points, 2).map(([a, b]) => scale(add(a, b), 0.5)),
  ];
  const radii = (centre: Vec3): number[] => points.map((point) => distance(point, centre));
  return {
    circumscribed: least(centres.map((centre) => Math.max(...radii(centre)))),
    inscribed: -least(
      centres.filter((centre) => length(centre) < reach).map((centre) => -Math.min(...radii(centre))),
    ),
  };
}

type Distance = (parameters: number[], point: Vec3) => number;

/** ρ and height about the axis through (x, y, z) along (a, b, 1). */
export function aboutAxis([x, y, a, b]: number[], z: number, point: Vec3): [number, number] {
  const [axis, offset] = [normalise([a, b, 1]), subtract(point, [x, y, z])];
  return [length(cross(offset, axis)), dot(offset, axis)];
}

function slopesOf(distanceOf: Distance, parameters: number[], point: Vec3, h: number): number[] {
  const at = (j: number, by: number): number => distanceOf(parameters.with(j, parameters[j] + by), point);
  return parameters.map((_, j) => (at(j, h) - at(j, -h)) / (2 * h));
}

const highs = await loadHighs();

/** Linear programs in a shrinking box, solved by HiGHS, on distances linearised by differences. Lengths are scaled up past its tolerances. */
export function linearProgramZone(distanceOf: Distance, start: number[], points: Vec3[]): number {
  let parameters = start;
  const widthAt = (at: number[]): number => spanOf(points.map((point) => distanceOf(at, point)));
  for (let round = 0, box = 1000; round < 60 && box > 1e-6; round++) {
    const sorted = points.toSorted((a, b) => distanceOf(parameters, a) - distanceOf(parameters, b));
    const rows = sorted
      .filter((_, i) => i < 40 || i >= sorted.length - 40)
      .flatMap((point) => {
        const slopes = slopesOf(distanceOf, parameters, point, 1e-5);
        const terms = slopes
          .map((slope, j) => `${slope < 0 ? '-' : '+'} ${Math.abs(slope).toFixed(14)} d${j}`)
          .join(' ');
        const value = -1000 * distanceOf(parameters, point);
        return [`${terms} - high <= ${value}`, `${terms} - low >= ${value}`];
      });
    const free = ['high free', 'low free', ...parameters.map((_, j) => `${-box} <= d${j} <= ${box}`)];
    const program = ['Minimize', 'width: high - low', 'Subject To', ...rows, 'Bounds', ...free, 'End'].join(
      '\n',
    );
    const { Columns } = highs.solve(program, {
      presolve: 'off',
      primal_feasibility_tolerance: 1e-10,
      dual_feasibility_tolerance: 1e-10,
    });
    const step = parameters.map((_, j) => (Columns[`d${j}`] as { Primal: number }).Primal);
    const next = parameters.map((value, j) => value + step[j] / 1000);
    if (widthAt(next) < widthAt(parameters) - 1e-14) parameters = next;
    else box = Math.max(...step.map(Math.abs)) / 4;
  }
  return widthAt(parameters);
}

/** The least largest distance by the ellipsoid method, which suits convex problems that are not linear. */
export function ellipsoidMinimax(distanceOf: Distance, start: number[], points: Vec3[]): number {
  const order = start.length;
  let centre = start;
  // The ellipsoid is the image of the unit ball under `shape`.
  let shape = start.map((_, i) => start.map((_, j): number => (i === j ? 0.2 : 0)));
  let best = Infinity;
  for (let cut = 0; cut < 45 * order * order; cut++) {
    const distances = points.map((point) => distanceOf(centre, point));
    const largest = Math.max(...distances);
    best = Math.min(best, largest);
    const slopes = slopesOf(distanceOf, centre, points[distances.indexOf(largest)], 1e-7);
    const pulled = start.map((_, j) => slopes.reduce((sum, slope, i) => sum + slope * shape[i][j], 0));
    const unit = pulled.map((part) => part / Math.hypot(...pulled));
    const reach = shape.map((row) => row.reduce((sum, entry, j) => sum + entry * unit[j], 0));
    centre = centre.map((value, i) => value - reach[i] / (order + 1));
    const [across, along] = [order / Math.sqrt(order * order - 1), order / (order + 1)];
    shape = shape.map((row, i) =>
      row.map((entry, j) => across * entry + (along - across) * reach[i] * unit[j]),
    );
  }
  return best;
}
