import { readFileSync } from 'node:fs';
import { decodeModel } from '../src/engine/cad/model-file';
import type { Part } from '../src/engine/geometry/part';
import type { Vec3 } from '../src/engine/math/vec3';
import { emptyPlan, type Characteristic, type Plan } from '../src/engine/plan/plan';
import { aimOf, type Viewpoint } from '../src/engine/sensors/viewpoint';
import { blockPart } from './parts';

export const sampleModel = (name: string): Part =>
  decodeModel(readFileSync(new URL(`../public/samples/${name}.model`, import.meta.url)))!.part;

/** With a bore Ø24 that a laser sees all of, and a hole Ø8 that it does not. */
export const block = blockPart(
  [80, 50, 20],
  [
    { x: 22, y: 20, radius: 12 },
    { x: 60, y: 33, radius: 4 },
  ],
);

export const AT = {
  top: [55, 12, 20],
  base: [55, 12, 0],
  front: [40, 0, 10],
  back: [40, 50, 10],
  left: [0, 25, 10],
  bore: [34, 20, 10],
} satisfies Record<string, Vec3>;

export function blockPlan(...characteristics: Omit<Characteristic, 'id'>[]): Plan {
  return {
    ...emptyPlan(),
    features: Object.fromEntries(Object.entries(AT).map(([name, at]) => [name, { at: [at] }])),
    datums: { A: 'base', B: 'front', C: 'left' },
    characteristics: characteristics.map((each, i) => ({ id: `${i + 1}`, ...each })),
  };
}

/** Straight down, sweeping along X, with the detector on the side of lesser Y. */
export function lookingDown(position: Vec3, travel = 60): Viewpoint {
  return { position, ...aimOf([0, 0, -1], [1, 0, 0]), sweep: 30, travel, setup: 0 };
}

export function pointsOf({ points }: { points: Float64Array }): Vec3[] {
  return Array.from({ length: points.length / 3 }, (_, i) => [
    points[3 * i],
    points[3 * i + 1],
    points[3 * i + 2],
  ]);
}
