import type { Part } from '../../../engine/geometry/part';
import type { Characteristic, Plan } from '../../../engine/plan/plan';
import type { MeasuredScan } from '../../../engine/scan/measured-scan';
import { Evaluator } from '../../../engine/tolerance/evaluator';
import type { CharacteristicResult } from '../../../engine/tolerance/result';
import { thinned, TURN, type Point } from '../../../engine/vision/plane';
import { madeScan, platePlan, type Scanned } from './made-scan';
import { PLATE } from './parts';
import type { Settings } from './settings';

/** The top face seen from the side: x, and the height over the nominal face. */
export interface UncertaintyScene {
  characteristic: Characteristic;
  result: CharacteristicResult;
  /** What it really is. */
  flatness: number;
  surface: Point[];
  raw: Point[];
  /** The points that were judged, after the filter, from the middle of their zone. */
  judged: Point[];
}

const WAVELENGTH = 40;
const COUNT = 24_000;
const MOST_DRAWN = 2500;

/** Waves across the face, with two crests and three troughs: its flatness is their height. */
const heightAt = (x: number, flatness: number): number =>
  (-flatness / 2) * Math.cos((TURN * (x - PLATE.length / 2)) / WAVELENGTH);

const planOf = ({ cutoff }: Settings['uncertainty']): Plan =>
  platePlan([], [{ id: '1', type: 'flatness', feature: 'top', tolerance: 0.05 }], cutoff);

const scanOf = (part: Part, { flatness, noise, seed }: Settings['uncertainty']): MeasuredScan =>
  madeScan(part, ([x], [, , up]) => (up > 0.5 ? heightAt(x, flatness) : 0), { count: COUNT, noise, seed });

/** Few enough to draw, and with the highest and the lowest, which decide the value. */
function drawable(points: Point[]): Point[] {
  const byHeight = points.toSorted((a, b) => a[1] - b[1]);
  return [...thinned(points, MOST_DRAWN), ...byHeight.slice(0, 1), ...byHeight.slice(-1)];
}

export function uncertaintyScene(part: Part, settings: Settings['uncertainty']): UncertaintyScene {
  const [scan, plan] = [scanOf(part, settings), planOf(settings)];
  const [characteristic] = plan.characteristics;
  const evaluator = new Evaluator(part, scan);
  const { points, contacts } = evaluator.figure(plan, characteristic);
  const top = part.faces.findIndex(
    ({ surface }) =>
      surface.type === 'plane' && Math.abs(surface.direction[2]) > 0.5 && surface.point[2] > PLATE.height / 2,
  );
  const onTop = [...scan.faces.keys()].filter((i) => scan.faces[i] === top);
  return {
    characteristic,
    result: evaluator.evaluate(plan, characteristic),
    flatness: settings.flatness,
    surface: Array.from({ length: PLATE.length + 1 }, (_, x) => [x, heightAt(x, settings.flatness)]),
    raw: drawable(onTop.map((i) => [scan.points[3 * i], scan.deviations[i]])),
    judged: drawable(
      [points, contacts].flatMap(({ base, residuals }) =>
        Array.from(residuals, (residual, i): Point => [base[3 * i], residual]),
      ),
    ),
  };
}

export const uncertaintyScan = (part: Part, settings: Settings['uncertainty']): Scanned => ({
  points: scanOf(part, settings).points,
  plan: planOf(settings),
});
