import type { Modeller, Outline, Shape } from '../../src/engine/cad/modeller';
import type { Plan } from '../../src/engine/plan/plan';
import { distance, type Vec3 } from '../../src/engine/math/vec3';

export interface Sample {
  name: string;
  title: string;
  description: string;
  build(modeller: Modeller): Shape;
  plan: Pick<Plan, 'standard' | 'features' | 'datums' | 'characteristics'>;
  /** The plan goes into the STEP file as semantic PMI, and not into a file of its own. */
  planIsPmi?: boolean;
  points: number;
  /** How far the made part stands out from the model at a point with this outward normal. */
  fault(point: Vec3, normal: Vec3): number;
}

/** A Gaussian bump of height 1. */
export function bump(point: Vec3, centre: Vec3, width: number): number {
  return Math.exp(-((distance(point, centre) / width) ** 2));
}

export const isAt = (value: number, target: number): boolean => Math.abs(value - target) < 1e-3;

/** A slot along x, between the centres of its round ends. */
export function slot([x0, y, z]: Vec3, x1: number, width: number): Outline {
  const r = width / 2;
  return [
    [x1, y - r, z],
    { via: [x1 + r, y, z], to: [x1, y + r, z] },
    [x0, y + r, z],
    { via: [x0 - r, y, z], to: [x0, y - r, z] },
  ];
}
