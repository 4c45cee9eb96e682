import { depthVariance, PAPER_LASER as LASER } from '../../../engine/sensors/laser-profile';
import { DEGREE } from '../../../engine/units';
import { plus, times, towards, type Point } from '../../../engine/vision/plane';
import type { Settings } from './settings';

export interface Ray {
  /** Where it meets the surface, which is the line y = 0. */
  at: Point;
  /** Of the point's depth; null where the sensor gives no point. */
  sigma: number | null;
  lost?: 'too steep' | 'too near' | 'too far';
}

const RAYS = 15;

/** Null outside the sensor's limits. */
export function sigmaAt(angle: number, range: number): number | null {
  return lossAt(angle, range) ? null : Math.sqrt(depthVariance(LASER, angle, 0, range));
}

function lossAt(angle: number, range: number): Ray['lost'] {
  if (Math.abs(angle) > LASER.maxAlpha) return 'too steep';
  return range < LASER.nearest ? 'too near' : range > LASER.farthest ? 'too far' : undefined;
}

/** One sweep over a flat face, from a head that is aimed at the origin. */
export function sweepOf({ angle, distance }: Settings['scanning']): {
  head: Point;
  rays: Ray[];
} {
  const head = times(towards((90 + angle) * DEGREE), distance);
  const rays = Array.from({ length: RAYS }, (_, i): Ray => {
    const incidence = angle + LASER.maxSweep * (i / (RAYS - 1) - 0.5);
    const range = distance * (Math.cos(angle * DEGREE) / Math.cos(incidence * DEGREE));
    const at = plus(head, towards((incidence - 90) * DEGREE), range);
    return { at, sigma: sigmaAt(incidence, range), lost: lossAt(incidence, range) };
  });
  return { head, rays };
}
