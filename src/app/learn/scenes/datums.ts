import type { Part } from '../../../engine/geometry/part';
import { move } from '../../../engine/math/rigid';
import type { Characteristic } from '../../../engine/plan/plan';
import { Evaluator } from '../../../engine/tolerance/evaluator';
import type { CharacteristicResult } from '../../../engine/tolerance/result';
import { minus, plus, type Point } from '../../../engine/vision/plane';
import {
  boredRelief,
  EXACT_SCAN,
  FULL_SCAN,
  holeAt,
  madeScan,
  platePlan,
  type Relief,
  type Scanned,
} from './made-scan';
import { PLATE } from './parts';
import type { Settings } from './settings';

/** The made plate as it lies in one datum frame. */
export interface Seating {
  characteristic: Characteristic;
  result: CharacteristicResult;
  /** How far each corner of the outline, and each hole, lies from its place on the drawing. */
  corners: Point[];
  holes: Point[];
}

const PLAN = platePlan(
  ['long side', 'short side', 'bottom'],
  [
    ['A', 'B', 'C'],
    ['B', 'A', 'C'],
  ].map((datums, i) => ({
    id: String(i + 1),
    type: 'position',
    feature: 'hole',
    tolerance: 0.2,
    zone: 'diameter',
    datums,
  })),
);

/** The holes were drilled in a fixture that seats one side first, and pushes the other against a stop. */
function holeOffset({ lean, drilledFrom }: Settings['datums'], [x, y]: Point): Point {
  if (drilledFrom === 'A') return [Math.min(0, lean), 0];
  const slope = lean / PLATE.width;
  return [slope * y, -slope * x + Math.min(0, slope * PLATE.length)];
}

const reliefOf =
  (settings: Settings['datums']): Relief =>
  (point, normal) => {
    const hole = PLATE.holes[holeAt(point, normal)];
    if (hole) return boredRelief(holeOffset(settings, hole), 0, normal);
    return normal[0] < -0.99 ? (-settings.lean * point[1]) / PLATE.width : 0;
  };

export function datumsScene(part: Part, settings: Settings['datums']): Seating[] {
  const evaluator = new Evaluator(part, madeScan(part, reliefOf(settings), EXACT_SCAN));
  return PLAN.characteristics.map((characteristic) => {
    const toFrame = evaluator.datumAlignment(PLAN, characteristic.datums);
    const inFrame = (nominal: Point, offset: Point): Point => {
      const [x, y] = move(toFrame, [...plus(nominal, offset), PLATE.height / 2]);
      return minus([x, y], nominal);
    };
    return {
      characteristic,
      result: evaluator.evaluate(PLAN, characteristic),
      corners: PLATE.outline.map(([x, y]) => inFrame([x, y], [x ? 0 : (settings.lean * y) / PLATE.width, 0])),
      holes: PLATE.holes.map((hole) => inFrame(hole, holeOffset(settings, hole))),
    };
  });
}

export const datumsScan = (part: Part, settings: Settings['datums']): Scanned => ({
  points: madeScan(part, reliefOf(settings), FULL_SCAN).points,
  plan: PLAN,
});
