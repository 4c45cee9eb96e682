import type { Part } from '../geometry/part';
import { unwatched, type Job } from '../job';
import { addScaled, distance, dot, normalise, subtract, type Vec3 } from '../math/vec3';
import { patchesOf, type Patch } from '../plan/patch';
import { patternOn, type ProbePoint } from './cmm-patterns';
import type { CmmProfile } from './cmm-profile';
import { ProbeRoom } from './cmm-reach';
import { SETUP_SECONDS, setupsOf, type Rig } from './rig';
import { lengthOf } from './route';

export interface Touch extends ProbePoint {
  setup: number;
  /** From the ball to the head. */
  stylus: Vec3;
  /** Where the ball starts from, and returns to. */
  start: Vec3;
  /** The ball's intermediate positions, from the touch before or from the parking place. */
  via: Vec3[];
}

export interface ProbeProgram {
  sensor: CmmProfile;
  rig: Rig;
  touches: Touch[];
  /** The patterns' points that the probe cannot get to. */
  unreachable: ProbePoint[];
  /** The ball's, for each setup that is used. */
  paths: { setup: number; points: Vec3[] }[];
  pathLength: number;
  seconds: number;
}

/** A face too small for the whole pattern gets a point for each square of this many stylus radii, but at least `LEAST`. */
const CELL = 2.5;
const LEAST = 10;
/** In millimetres, between the ball and a wall beside the face. */
const OFF_WALLS = 0.5;

type Reached = Omit<Touch, 'via'>;

/** Lays a pattern on each feature among `faces`, and finds for each point a setup and a stylus that reach it. */
export async function planProbing(
  part: Part,
  sensor: CmmProfile,
  rig: Rig,
  faces: readonly number[] = [...part.faces.keys()],
  job: Job = unwatched,
): Promise<ProbeProgram> {
  const rooms = setupsOf(part, rig).map((setup) => new ProbeRoom(setup, sensor));
  const patches = patchesOf(
    part,
    faces.filter((face) => part.faces[face].triangleCount > 0),
  );
  const groups: Reached[][] = [];
  const unreachable: ProbePoint[] = [];
  for (const [done, patch] of patches.entries()) {
    await job.progress('Planning the probing', (0.6 * done) / patches.length);
    const room = Math.max(LEAST, patch.area / (CELL * sensor.stylusRadius) ** 2);
    const byStylus = new Map<string, Reached[]>();
    let last: Reached | undefined;
    for (const point of patternOn(
      part,
      patch,
      Math.round(Math.min(sensor.pointsPerFeature, room)),
      sensor.stylusRadius + OFF_WALLS,
    )) {
      const touch = reach(rooms, patch, point, last);
      if (!touch) unreachable.push(point);
      else {
        const key = `${touch.setup} ${touch.stylus}`;
        byStylus.set(key, [...(byStylus.get(key) ?? []), (last = touch)]);
      }
    }
    groups.push(...byStylus.values());
  }

  const touches: Touch[] = [];
  const paths: ProbeProgram['paths'] = [];
  let indexings = 0;
  for (const room of rooms) {
    const { index, park } = room.setup;
    const ordered = inOrder(
      groups.filter(([{ setup }]) => setup === index),
      park,
      sensor,
    );
    if (ordered.length === 0) continue;
    const points = [park];
    for (const [i, touch] of ordered.entries()) {
      await job.progress('Planning the probing', 0.6 + (0.4 * touches.length) / groups.flat().length);
      const via = viaBetween(room, ordered[i - 1], touch);
      if (i > 0 && turns(ordered[i - 1], touch)) indexings++;
      touches.push({ ...touch, via });
      points.push(
        ...via,
        touch.start,
        addScaled(touch.point, touch.normal, sensor.stylusRadius),
        touch.start,
      );
    }
    paths.push({ setup: index, points: [...points, ...wayOut(room, ordered.at(-1)!), park] });
  }
  const pathLength = paths.reduce((sum, { points }) => sum + lengthOf(points), 0);
  const seconds =
    pathLength / sensor.speed +
    touches.length * sensor.secondsPerTouch +
    indexings * sensor.secondsPerIndex +
    Math.max(0, paths.length - 1) * SETUP_SECONDS;
  return { sensor, rig, touches, unreachable, paths, pathLength, seconds };
}

/** With the stylus of the point before if it can, so that a feature is seldom shared among several. */
function reach(
  rooms: ProbeRoom[],
  { surface }: Patch,
  point: ProbePoint,
  last?: Reached,
): Reached | undefined {
  const axis = surface.type !== 'plane' && 'direction' in surface ? surface.direction : undefined;
  const tries = rooms.flatMap((room, setup) =>
    room.stylusDirections(point, axis).map((stylus, rank) => ({ setup, stylus, rank })),
  );
  tries.sort((a, b) => a.rank - b.rank || dot(b.stylus, point.normal) - dot(a.stylus, point.normal));
  for (const { setup, stylus } of last && dot(last.stylus, point.normal) > -1e-3 ? [last, ...tries] : tries) {
    const start = rooms[setup].approachOf(point, stylus);
    if (start) return { ...point, setup, stylus, start };
  }
  return undefined;
}

const turns = (a: Reached, b: Reached): boolean => distance(a.stylus, b.stylus) > 1e-9;

/** Feature by feature, the soonest reached first. */
function inOrder(groups: Reached[][], park: Vec3, { speed, secondsPerIndex }: CmmProfile): Reached[] {
  const ordered: Reached[] = [];
  for (const waiting = [...groups]; waiting.length > 0;) {
    const last = ordered.at(-1);
    const seconds = waiting.map(
      ([first]) =>
        distance(last?.start ?? park, first.start) / speed +
        (last && turns(last, first) ? secondsPerIndex : 0),
    );
    ordered.push(...waiting.splice(seconds.indexOf(Math.min(...seconds)), 1)[0]);
  }
  return ordered;
}

/** Back along the stylus until the probe is outside the part's box, then up to the parking height, where it may turn. */
function wayOut(room: ProbeRoom, { start, stylus }: Reached): Vec3[] {
  const out = addScaled(start, stylus, room.withdrawal(start, stylus));
  return [out, [out[0], out[1], room.setup.park[2]]];
}

function viaBetween(room: ProbeRoom, from: Reached | undefined, to: Reached): Vec3[] {
  const wayIn = wayOut(room, to).toReversed();
  if (!from) return wayIn;
  if (!turns(from, to)) {
    const slides = (a: Vec3, b: Vec3): boolean =>
      room.slides(a, normalise(subtract(b, a)), distance(a, b), to.stylus);
    if (slides(from.start, to.start)) return [];
    const [out] = wayOut(room, from);
    if (slides(out, wayIn[1])) return [out, wayIn[1]];
  }
  return [...wayOut(room, from), ...wayIn];
}
