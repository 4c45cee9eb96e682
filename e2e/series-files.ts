import { emptyPlan, type Plan } from '../src/engine/plan/plan';
import { block, HOLE, plyOf, posed, scanOf, stlOf } from './parts';

export const BLOCK_STL = stlOf(block());

export const BLOCK_PLAN: Plan = {
  ...emptyPlan(),
  settings: { filter: 'none' },
  features: { top: { at: [[45, 15, 20]] }, hole: { at: [[HOLE.x + HOLE.radius, HOLE.y, 10]] } },
  characteristics: [
    { id: '1', type: 'flatness', feature: 'top', tolerance: 0.1 },
    { id: '2', type: 'diameter', feature: 'hole', lower: -0.1, upper: 0.2 },
  ],
};

/** The block with its ⌀16 hole so much over size, in a pose that the seed chooses. */
export const pointsWithHole = (oversize: number, seed: number) =>
  posed(scanOf(block({ ...HOLE, radius: HOLE.radius + oversize / 2 }), { count: 5000, seed }), seed);

export const scanWithHole = (oversize: number, seed: number) => plyOf(pointsWithHole(oversize, seed));
