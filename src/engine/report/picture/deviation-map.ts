import type { Part } from '../../geometry/part';
import { subtract, type Vec3 } from '../../math/vec3';
import { calloutOf, type Callout } from '../../plan/callout';
import type { Plan } from '../../plan/plan';
import { NO_FACE, type MeasuredScan } from '../../scan/measured-scan';
import type { CharacteristicResult } from '../../tolerance/result';
import { MILLIMETRES_PER } from '../../units';
import type { DisplayUnit } from '../format';
import { rangeOfScan, type Range } from './colour-scale';
import { deviationsSeen, paintedPng } from './paint';
import { Raster } from './raster';

export const PICTURE = { width: 1140, height: 720 };

/** Where the leader of some characteristics on the same faces ends, in pixels. */
export interface Leader {
  ids: string[];
  x: number;
  y: number;
  /** Their faces show in no view. */
  hidden: boolean;
}

export interface MapView {
  title: string;
  png: Uint8Array;
  leaders: Leader[];
}

/** Plain data, and small: a series keeps one for each part, and none of the points. */
export interface DeviationMap {
  range: Range;
  views: MapView[];
}

export interface MapOptions {
  /** The range is a round number in this unit. */
  unit: DisplayUnit;
  range?: Range | null;
}

/** From the front, the right and above, as the workbench first shows a part. */
const HOME: Vec3 = [0.62, -1, 0.8];
/** In pixels: a spot this far from its face's edges is plain to see. */
const CLEAR = 12;

/** Two opposite views, which between them show every face that is not inside the part. */
export function deviationMapOf(
  part: Part,
  scan: MeasuredScan,
  judged: { plan: Plan | null; characteristics: CharacteristicResult[] },
  options: MapOptions,
): DeviationMap {
  const range = options.range ?? rangeOfScan(scan.deviations, MILLIMETRES_PER[options.unit]);
  const upAxis = upAxisOf(subtract(part.bounds.max, part.bounds.min));
  const turned = (v: Vec3): Vec3 => [v[(2 - upAxis) % 3], v[(3 - upAxis) % 3], v[(4 - upAxis) % 3]];
  const first = turned(HOME);
  const eyes = [first, subtract([0, 0, 0], first)];
  const rasters = eyes.map((eye) => new Raster(part, eye, turned([0, 0, 1]), PICTURE.width, PICTURE.height));
  const views = rasters.map((raster, i): MapView => ({
    title: `Seen from ${eyes[i].map((value, axis) => `${value < 0 ? '−' : '+'}${'XYZ'[axis]}`).join(' ')}`,
    png: paintedPng(raster, deviationsSeen(raster, scan), range),
    leaders: [],
  }));
  if (judged.plan) placeLeaders(part, judged.plan, judged.characteristics, rasters, views);
  return { range, views };
}

/** z as a rule, but a plate that stands on its edge and a tall part are laid down, to fill a wide picture. */
function upAxisOf(sides: Vec3): number {
  const [least, middle] = sides.toSorted((a, b) => a - b);
  if (least < middle / 4) return sides.indexOf(least);
  return sides[2] > 1.6 * Math.max(sides[0], sides[1]) ? 0 : 2;
}

function placeLeaders(
  part: Part,
  plan: Plan,
  results: CharacteristicResult[],
  rasters: Raster[],
  views: MapView[],
): void {
  const spots = rasters.map(clearestSpots);
  const leaders = new Map<string, Leader>();
  for (const characteristic of plan.characteristics) {
    const callout = narrowed(
      calloutOf(part, plan, characteristic),
      results.find(({ id }) => id === characteristic.id),
    );
    if (!callout) continue;
    const { line, area } = plan.features[characteristic.feature ?? ''] ?? {};
    const key = JSON.stringify([callout.faces.toSorted(), line, area]);
    if (!leaders.has(key)) {
      // A line or an area is one place on its face, and its leader may end nowhere else.
      const choices = rasters.flatMap((raster, view) =>
        [
          spotAt(raster, callout),
          ...(line || area ? [] : callout.faces.flatMap((face) => spots[view].get(face) ?? [])),
        ].map((spot) => ({ ...spot, view })),
      );
      const best = choices.reduce((a, b) =>
        Math.min(b.clearance, CLEAR) > Math.min(a.clearance, CLEAR) ? b : a,
      );
      const leader = { ids: [], x: best.x, y: best.y, hidden: best.clearance === 0 };
      views[best.view].leaders.push(leader);
      leaders.set(key, leader);
    }
    leaders.get(key)!.ids.push(characteristic.id);
  }
}

/** A pattern that does not pass points at a member that does not. */
function narrowed(callout: Callout | null, result?: CharacteristicResult): Callout | null {
  const { members = [], verdict } = result ?? {};
  const deciding = members.filter((member) => member.verdict === verdict);
  if (!callout || deciding.length === members.length || deciding.length === 0) return callout;
  return { ...callout, faces: deciding.flatMap(({ faces }) => faces), anchor: deciding[0].centre };
}

interface Spot {
  x: number;
  y: number;
  /** How far it is from the edges of what shows of its face; 0 if it is hidden. */
  clearance: number;
}

function spotAt(raster: Raster, { anchor, faces }: Callout): Spot {
  const place = new Float64Array(3);
  raster.project(anchor, 0, place);
  const [x, y, depth] = place;
  const pixel = Math.round(y) * raster.width + Math.round(x);
  const shows = faces.includes(raster.faces[pixel]) && raster.depths[pixel] < depth + CLEAR;
  return { x, y, clearance: shows ? 1 : 0 };
}

/** For each face that shows, its pixel farthest from any other face: a distance transform in two sweeps. */
function clearestSpots({ faces, width }: Raster): Map<number, Spot> {
  const clearances = new Uint16Array(faces.length);
  const from = (pixel: number, other: number): number =>
    (faces[other] === faces[pixel] ? clearances[other] : 0) + 1;
  for (let pixel = width; pixel < faces.length; pixel++)
    if (faces[pixel] !== NO_FACE)
      clearances[pixel] = Math.min(from(pixel, pixel - 1), from(pixel, pixel - width));
  const spots = new Map<number, Spot>();
  for (let pixel = faces.length - width - 1; pixel >= 0; pixel--) {
    if (faces[pixel] === NO_FACE) continue;
    const clearance = Math.min(clearances[pixel], from(pixel, pixel + 1), from(pixel, pixel + width));
    clearances[pixel] = clearance;
    if (clearance > (spots.get(faces[pixel])?.clearance ?? 0))
      spots.set(faces[pixel], { x: pixel % width, y: Math.floor(pixel / width), clearance });
  }
  return spots;
}
