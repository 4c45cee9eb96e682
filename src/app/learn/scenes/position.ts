import type { Part } from '../../../engine/geometry/part';
import { addScaled, scale } from '../../../engine/math/vec3';
import type { Characteristic, Plan } from '../../../engine/plan/plan';
import { Evaluator } from '../../../engine/tolerance/evaluator';
import type { CharacteristicResult, MemberResult } from '../../../engine/tolerance/result';
import { apart, least, mean, minus, type Point } from '../../../engine/vision/plane';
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

export interface PlacedHole extends Pick<MemberResult, 'value' | 'verdict'> {
  bonus: number;
  /** Of its zone's centre from where the drawing has it. */
  zoneOffset: Point;
}

export interface PositionScene {
  /** The position, then the holes' size. */
  characteristics: Characteristic[];
  result: CharacteristicResult;
  holes: PlacedHole[];
}

const planOf = ({ bonus, floating }: Settings['position']): Plan =>
  platePlan(
    ['bottom', 'long side', 'short side'],
    [
      {
        id: '1',
        type: 'position',
        feature: 'holes',
        tolerance: 0.1,
        zone: 'diameter',
        ...(bonus && { material: 'MMC' }),
        datums: floating ? ['A'] : ['A', 'B', 'C'],
      },
      { id: '2', type: 'diameter', feature: 'holes', lower: 0, upper: 0.2 },
    ],
  );

const reliefOf =
  ({ offsets, growth }: Settings['position']): Relief =>
  (point, normal) => {
    const offset = offsets[holeAt(point, normal)];
    return offset ? boredRelief(offset, growth, normal) : 0;
  };

export function positionScene(part: Part, settings: Settings['position']): PositionScene {
  const plan = planOf(settings);
  const evaluator = new Evaluator(part, madeScan(part, reliefOf(settings), EXACT_SCAN));
  const result = evaluator.evaluate(plan, plan.characteristics[0]);
  const holes = PLATE.holes.map((hole, i): PlacedHole => {
    const member = least(result.members!, ({ centre: [x, y] }) => apart(hole, [x, y]));
    const { across, up, points } = member.bullsEye!;
    const [u, v] = mean(points);
    const [x, y] = addScaled(scale(across, u), up, v);
    const { value, verdict, bonus = 0 } = member;
    return { value, verdict, bonus, zoneOffset: minus(settings.offsets[i], [x, y]) };
  });
  return { characteristics: plan.characteristics, result, holes };
}

export const positionScan = (part: Part, settings: Settings['position']): Scanned => ({
  points: madeScan(part, reliefOf(settings), FULL_SCAN).points,
  plan: planOf(settings),
});
