import type { Part } from '../geometry/part';
import { distance, type Vec3 } from '../math/vec3';
import { countRays, type ScanProgram } from '../sensors/laser';
import { SETUP_SECONDS, setupsOf, type Setup } from '../sensors/rig';
import { lengthOf, route } from '../sensors/route';
import { endsOfPass, type Viewpoint } from '../sensors/viewpoint';
import { shortTour } from './tour';

/** How the head gets through a program. In each setup it starts and ends at its parking place. */
export interface Motion {
  /** For each setup that is used: the parking place, each viewpoint and intermediate position, and the parking place. */
  paths: { setup: number; points: Vec3[] }[];
  /** Of the paths. The passes' own travel is not in it. */
  pathLength: number;
  /** For the moves, the passes and turning the part over. */
  seconds: number;
  /** The viewpoints that are outside the workspace, collide, or have no way to them. The paths leave them out. */
  blocked: number[];
}

/** By way of the parking place, where nothing shorter is found. */
function between(setup: Setup, from: Vec3, to: Vec3, radius: number): Vec3[] {
  const fromPark = (end: Vec3): Vec3[] => route(setup, setup.park, end, radius) ?? [];
  if (from === setup.park) return fromPark(to);
  if (to === setup.park) return fromPark(from).reverse();
  return route(setup, from, to, radius) ?? [...fromPark(from).reverse(), setup.park, ...fromPark(to)];
}

export function isAccessible(setup: Setup, viewpoint: Viewpoint, headRadius: number): boolean {
  return (
    setup.isClear(...endsOfPass(viewpoint), headRadius) &&
    route(setup, setup.park, viewpoint.position, headRadius) !== undefined
  );
}

/** Setup by setup, each in the order of a short tour. */
export function inVisitingOrder(
  setups: readonly Setup[],
  viewpoints: readonly Viewpoint[],
  headRadius: number,
): Viewpoint[] {
  return setups.flatMap((setup) => {
    const own = viewpoints.filter((viewpoint) => viewpoint.setup === setup.index);
    const places = [setup.park, ...own.map(({ position }) => position)];
    const tour = shortTour(places, (from, to) =>
      lengthOf([places[from], ...between(setup, places[from], places[to], headRadius), places[to]]),
    );
    return tour.slice(1).map((place) => own[place - 1]);
  });
}

/** Where a new viewpoint lengthens its setup's tour least. */
export function bestSlot(setup: Setup, viewpoints: readonly Viewpoint[], { position }: Viewpoint): number {
  const first = viewpoints.filter((other) => other.setup < setup.index).length;
  const own = viewpoints.filter((other) => other.setup === setup.index);
  const stops = [setup.park, ...own.map((other) => other.position), setup.park];
  const extras = stops.slice(1).map((to, i) => lengthOf([stops[i], position, to]) - distance(stops[i], to));
  return first + extras.indexOf(Math.min(...extras));
}

export function motionOf(part: Part, program: ScanProgram): Motion {
  const { sensor, rig, viewpoints } = program;
  const setups = setupsOf(part, rig);
  const blocked = [...viewpoints.keys()].filter(
    (i) => !isAccessible(setups[viewpoints[i].setup], viewpoints[i], sensor.headRadius),
  );
  const open = viewpoints.filter((_, i) => !blocked.includes(i));
  const paths = setups.flatMap((setup) => {
    const stops = open.filter((viewpoint) => viewpoint.setup === setup.index).map(({ position }) => position);
    const points = [setup.park];
    for (const stop of [...stops, setup.park])
      points.push(...between(setup, points.at(-1)!, stop, sensor.headRadius), stop);
    return stops.length > 0 ? [{ setup: setup.index, points }] : [];
  });
  const pathLength = paths.reduce((sum, { points }) => sum + lengthOf(points), 0);
  // From a viewpoint the head backs to the start of its pass, and afterwards returns from the end.
  const idle = open.reduce((sum, { travel }) => sum + travel, 0);
  const scanning = open.reduce(
    (sum, viewpoint) =>
      sum +
      Math.max(
        viewpoint.travel / sensor.speed,
        countRays({ ...program, viewpoints: [viewpoint] }) / sensor.pointsPerSecond,
      ),
    0,
  );
  const seconds =
    (pathLength + idle) / sensor.speed + scanning + Math.max(0, paths.length - 1) * SETUP_SECONDS;
  return { paths, pathLength, seconds, blocked };
}
