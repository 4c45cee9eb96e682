import { symmetricEigen } from '../math/symmetric-eigen';
import {
  addScaled,
  normalise,
  distance,
  dot,
  length,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../math/vec3';
import { DEGREE } from '../units';
import type { Carrier } from './carrier';

export type Pair = [Carrier, Carrier];

export interface Meeting {
  point: Vec3;
  /** The largest distance from it to a surface. */
  gap: number;
  /** How many directions the surfaces fix: 3 at a corner, 2 on an edge. */
  fixed: number;
  /** The direction that they fix least: along an edge. */
  along: Vec3;
}

/** Surfaces that cross at less than this are not followed to their far-off crossing. Planes cannot surprise. */
const [SHALLOW, SHALLOW_FOR_PLANES] = [6 * DEGREE, 0.3 * DEGREE];
const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/**
 * The point near `seed` that lies on all the surfaces, or as near to all as can be. Surfaces that should be tangent have
 * no crossing to find, or two: the `tangents` meet where their normals agree. The `blended` pairs count as one surface
 * halfway between them, so the point does not slide along them. `caution` widens the angle that counts as shallow.
 */
export function meet(
  seed: Vec3,
  carriers: Carrier[],
  tangents: Pair[],
  size: number,
  blended: Pair[] = [],
  caution = 1,
): Meeting {
  const distances = (point: Vec3, asOne: Pair[]): Row[] => {
    const rows = carriers.map((carrier): Row => ({
      value: carrier.project(point),
      slope: [carrier.hit.nx, carrier.hit.ny, carrier.hit.nz],
    }));
    return rows.map(({ value, slope }, i) => {
      const partners = rows.filter(
        (_, k) => k !== i && asOne.some((pair) => pair.includes(carriers[i]) && pair.includes(carriers[k])),
      );
      // While edges are being traced, the surfaces' outer sides are not yet known.
      return {
        value,
        slope: normalise(
          partners.reduce(
            (sum, other) => addScaled(sum, other.slope, Math.sign(dot(slope, other.slope))),
            slope,
          ),
        ),
      };
    });
  };
  // An angle between normals counts as the gap that it opens over this length.
  const [lever, step] = [0.03 * size, 1e-5 * size];
  const tilts = (point: Vec3): Row[] =>
    tangents.flatMap(([a, b]) => {
      const side = Math.sign(dot(a.normalAt(point), b.normalAt(point)));
      const tiltAt = (at: Vec3): Vec3 => scale(addScaled(a.normalAt(at), b.normalAt(at), -side), lever);
      const tilt = tiltAt(point);
      const changes = AXES.map((axis) =>
        scale(subtract(tiltAt(addScaled(point, axis, step)), tilt), 1 / step),
      );
      return tilt.map((value, k): Row => ({ value, slope: [changes[0][k], changes[1][k], changes[2][k]] }));
    });
  const shallow =
    caution * (carriers.every(({ surface }) => surface.type === 'plane') ? SHALLOW_FOR_PLANES : SHALLOW);
  const touching = tangents.length
    ? settle(seed, (point) => [...distances(point, blended), ...tilts(point)], SHALLOW, size, 5)
    : null;
  const crossing = settle(
    touching?.point ?? seed,
    (point) => distances(point, [...tangents, ...blended]),
    shallow,
    size,
    12,
  );
  const gap = Math.max(...carriers.map((carrier) => carrier.gapTo(crossing.point)));
  return { ...(touching ?? crossing), point: crossing.point, gap };
}

interface Row {
  value: number;
  slope: Vec3;
}

/** Gauss-Newton. In a direction that the equations hardly feel, the point is held to its seed instead. */
function settle(
  seed: Vec3,
  rowsAt: (point: Vec3) => Row[],
  shallow: number,
  size: number,
  steps: number,
): Omit<Meeting, 'gap'> {
  // Two unit normals at an angle α give the normal equations an eigenvalue of α² / 2.
  const least = shallow ** 2 / 2;
  for (let point = seed, count = 1; ; count++) {
    const rows = rowsAt(point);
    const matrix = new Float64Array(9).map((_, k) =>
      rows.reduce((sum, { slope }) => sum + slope[k % 3] * slope[Math.floor(k / 3)], 0),
    );
    const pull = rows.reduce<Vec3>((sum, { value, slope }) => addScaled(sum, slope, -value), [0, 0, 0]);
    const pairs = symmetricEigen(matrix, 3);
    let change: Vec3 = [0, 0, 0];
    for (const { value, vector } of pairs) {
      const way = pointAt(vector, 0);
      const hold = 3 * least * Math.max(0, 1 - value / least) ** 2;
      change = addScaled(
        change,
        way,
        (dot(pull, way) + hold * dot(subtract(seed, point), way)) / (value + hold),
      );
    }
    const next = addScaled(point, change, Math.min(1, (0.02 * size) / length(change)));
    const isDone = count >= steps || !(distance(next, point) > 1e-9 * size);
    if (next.every(Number.isFinite)) point = next;
    if (isDone)
      return {
        point,
        fixed: pairs.filter(({ value }) => value > least / 3).length,
        along: pointAt(pairs[2].vector, 0),
      };
  }
}
