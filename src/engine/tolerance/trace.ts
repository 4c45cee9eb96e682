import { gatherPoints } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import { invert, move, moveAll, rotate, type Rigid } from '../math/rigid';
import { addScaled, dot, pointAt, type Vec3 } from '../math/vec3';
import { countOf, fairSample, pick, type Flat, type Gauge, type Projector } from './gauge';

/** Gauges as they stand in one pose: point = foot + deviation · normal. An axis's deviations are radial, so never negative. */
export interface Trace {
  /** On the nominal geometry. */
  feet: Float64Array;
  normals: Float32Array;
  deviations: Float64Array;
  noise: Float32Array;
  losses: Float32Array;
  independence: number;
}

/** A trace without its places, which is all that an extreme needs. */
export type Heights = Omit<Trace, 'feet' | 'normals'>;

function emptyHeights(gauges: readonly Gauge[]): Heights {
  const count = gauges.reduce((sum, gauge) => sum + countOf(gauge), 0);
  const all = (field: 'noise' | 'losses'): Float32Array =>
    joined(
      gauges.map((gauge) => gauge[field]),
      count,
    );
  return {
    deviations: new Float64Array(count),
    noise: all('noise'),
    losses: all('losses'),
    independence: gauges.reduce((sum, gauge) => sum + (gauge.independence * countOf(gauge)) / count, 0),
  };
}

export function heightsOf(gauges: readonly Gauge[], motion: Rigid): Heights {
  const [{ nominal, points }] = gauges;
  if (gauges.length > 1 || typeof nominal === 'function' || nominal.directions.length > 1)
    return traceOf(gauges, motion);
  const heights = emptyHeights(gauges);
  const back = invert(motion);
  const normal = rotate(back.rotation, nominal.directions[0]);
  const [[x, y, z], level] = [normal, dot(move(back, nominal.origin), normal)];
  const { deviations } = heights;
  for (let i = 0; i < deviations.length; i++)
    deviations[i] = x * points[3 * i] + y * points[3 * i + 1] + z * points[3 * i + 2] - level;
  return heights;
}

export function traceOf(gauges: readonly Gauge[], motion: Rigid): Trace {
  const heights = emptyHeights(gauges);
  const { length } = heights.deviations;
  const trace = { ...heights, feet: new Float64Array(3 * length), normals: new Float32Array(3 * length) };
  let from = 0;
  for (const { nominal, points } of gauges) {
    if (typeof nominal !== 'function' && nominal.directions.length === 1)
      traceOnPlane(points, motion, nominal, trace, from);
    else
      traceOn(
        points,
        motion,
        typeof nominal === 'function' ? nominal : projectorOnAxis(nominal),
        trace,
        from,
      );
    from += points.length / 3;
  }
  return trace;
}

function traceOn(points: Float64Array, motion: Rigid, project: Projector, trace: Trace, from: number): void {
  const { feet, normals, deviations } = trace;
  const hit = new Hit();
  moveAll(motion, points, feet.subarray(3 * from, 3 * from + points.length));
  for (let i = from, at = 3 * from; at < 3 * from + points.length; i++, at += 3) {
    project(feet[at], feet[at + 1], feet[at + 2], hit);
    deviations[i] = hit.distance;
    normals[at] = hit.nx;
    normals[at + 1] = hit.ny;
    normals[at + 2] = hit.nz;
    feet[at] -= hit.distance * hit.nx;
    feet[at + 1] -= hit.distance * hit.ny;
    feet[at + 2] -= hit.distance * hit.nz;
  }
}

/** Most points of most parts lie on planes, so these have a loop of their own. */
function traceOnPlane(points: Float64Array, motion: Rigid, plane: Flat, trace: Trace, from: number): void {
  const { feet, normals, deviations } = trace;
  const [[nx, ny, nz], level] = [plane.directions[0], dot(plane.origin, plane.directions[0])];
  moveAll(motion, points, feet.subarray(3 * from, 3 * from + points.length));
  for (let i = from, at = 3 * from; at < 3 * from + points.length; i++, at += 3) {
    const distance = feet[at] * nx + feet[at + 1] * ny + feet[at + 2] * nz - level;
    deviations[i] = distance;
    normals[at] = nx;
    normals[at + 1] = ny;
    normals[at + 2] = nz;
    feet[at] -= distance * nx;
    feet[at + 1] -= distance * ny;
    feet[at + 2] -= distance * nz;
  }
}

function joined(parts: Float32Array[], count: number): Float32Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float32Array(count);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** On an axis or a centre. */
function projectorOnAxis({ origin: [ox, oy, oz], directions }: Flat): Projector {
  return (x, y, z, hit) => {
    const along = ([a, b, c]: Vec3): number => (x - ox) * a + (y - oy) * b + (z - oz) * c;
    const offset = directions.reduce<Vec3>(
      (sum, direction) => addScaled(sum, direction, along(direction)),
      [0, 0, 0],
    );
    hit.distance = Math.hypot(...offset);
    [hit.nx, hit.ny, hit.nz] = hit.distance > 0 ? offset.map((part) => part / hit.distance) : directions[0];
  };
}

export function partOf(trace: Trace, indices: ArrayLike<number>): Trace {
  return {
    feet: gatherPoints(trace.feet, indices),
    normals: Float32Array.from(gatherPoints(trace.normals, indices)),
    deviations: pick(trace.deviations, indices),
    noise: pick(trace.noise, indices),
    losses: pick(trace.losses, indices),
    independence: trace.independence,
  };
}

export function pointOf({ feet, normals, deviations }: Trace, index: number): Vec3 {
  return addScaled(pointAt(feet, index), pointAt(normals, index), deviations[index]);
}

export interface Extremes {
  low: number;
  high: number;
  lowest: number;
  highest: number;
}

export function extremesOf(values: Float64Array): Extremes {
  let [lowest, highest, low, high] = [0, 0, values[0], values[0]];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < low) low = values[(lowest = i)];
    if (values[i] > high) high = values[(highest = i)];
  }
  return { low, high, lowest, highest };
}

/** A trace cut down to be kept and drawn. Its deviations are from `middle`. */
export interface Sketch {
  trace: Trace;
  contacts: number[];
}

const SKETCH_POINTS = 8000;
const MOST_CONTACTS = 8;
const TOUCHING = 1e-8;

/** The contacts are the points that touch one of the `walls`. */
export function sketchOf(trace: Trace, walls: number[], middle = 0): Sketch {
  const { deviations } = trace;
  const touching = walls.flatMap((wall) => {
    const found: number[] = [];
    for (let i = 0; i < deviations.length; i++) if (Math.abs(deviations[i] - wall) < TOUCHING) found.push(i);
    return [...fairSample(found.length, MOST_CONTACTS / 2 + 1)].map((k) => found[k]);
  });
  const contacts = [...new Set(touching)];
  const rest = fairSample(deviations.length, SKETCH_POINTS).filter((index) => !contacts.includes(index));
  const kept = partOf(trace, [...contacts, ...rest]);
  for (let i = 0; i < kept.deviations.length; i++) kept.deviations[i] -= middle;
  return { trace: kept, contacts: [...contacts.keys()] };
}

/** Of each foot, along a direction. */
export function coordinatesOf({ feet }: { feet: ArrayLike<number> }, [x, y, z]: Vec3): Float64Array {
  const coordinates = new Float64Array(feet.length / 3);
  for (let i = 0; i < coordinates.length; i++)
    coordinates[i] = x * feet[3 * i] + y * feet[3 * i + 1] + z * feet[3 * i + 2];
  return coordinates;
}
