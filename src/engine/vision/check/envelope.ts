import { solveMinimax } from '../../math/minimax';
import type { ResidualModel } from '../../math/residual-model';
import { median } from '../../math/statistics';
import type { Verdict } from '../../tolerance/result';
import { decide } from '../../tolerance/verdict';
import { footOn, headingAt, offsetFrom, pointOn } from '../curve';
import { materialLimitsOf, type MaterialLimits } from '../model/material';
import { elementsOf, geometryOf, type ConstraintType, type Model } from '../model/model';
import { residualOf } from '../outline/fit-curve';
import {
  AT_REST,
  carrying,
  chained,
  cross,
  extentOf,
  leftOf,
  mean,
  minus,
  mover,
  plus,
  times,
  type Point,
  type Pose,
} from '../plane';
import type { SeenElement } from './match';

/** The check against the two material outlines. Lengths are millimetres. */
export interface Envelope {
  /** The least room between the part and each outline, in the pose that leaves most: negative where it does not fit. */
  maximum: number;
  least: number;
  uncertainty: number;
  verdict: Verdict;
}

/** Edge points are pooled in runs of this many, or their noise would decide. */
const RUN = 9;

/** The edge without its noise, and without the dust that lies on it. */
function smoothEdge(seen: SeenElement[]): { id: string; at: Point }[] {
  return seen.flatMap(({ id, fit, points }) => {
    if (!fit) return [];
    const dust = new Set(fit.strays.filter((point) => residualOf(fit.curve, point) > 0));
    const clean = points.filter((point) => !dust.has(point));
    const count = Math.ceil(clean.length / RUN);
    return Array.from({ length: count }, (_, k) => {
      const run = clean.slice(
        Math.floor((k * clean.length) / count),
        Math.floor(((k + 1) * clean.length) / count),
      );
      const foot = footOn(fit.curve, run[run.length >> 1].at);
      return {
        id,
        at: plus(
          foot,
          leftOf(headingAt(fit.curve, foot)),
          -median(run.map((point) => residualOf(fit.curve, point))),
        ),
      };
    });
  });
}

/** Moves the edge so that it reaches least beyond an outline: outwards for `sense` 1, inwards for −1. */
function seat(
  edge: { id: string; at: Point }[],
  outline: Model,
  sense: number,
  size: number,
): { room: number; pose: Pose } {
  const { curve } = geometryOf(outline);
  const curves = edge.map(({ id }) => curve(id));
  const pivot = mean(edge.map(({ at }) => at));
  const problem: ResidualModel<Pose> = {
    count: edge.length,
    freedoms: 3,
    size,
    at: (pose) => {
      const move = mover(pose);
      return (k, gradient) => {
        const point = move(edge[k].at);
        const normal = times(leftOf(headingAt(curves[k], point)), -sense);
        gradient?.set([...normal, cross(minus(point, pivot), normal) / size]);
        return sense * offsetFrom(curves[k], point);
      };
    },
    step: (pose, [x, y, turn]) => chained(pose, carrying(pivot, plus(pivot, [x, y]), turn / size)),
  };
  const { value, state } = solveMinimax(problem, AT_REST, { objective: 'highest', maxSteps: 60 });
  return { room: -value, pose: state };
}

/**
 * An angle or a slanted side at its limit may add area in one place and take it away in another, so that not even the
 * nominal part fits between the outlines. Such parameters then stay nominal. Null if that does not help.
 */
export function gaugesOf(model: Model): MaterialLimits | null {
  const { curve } = geometryOf(model);
  const edge = elementsOf(model).flatMap(({ id }) =>
    [0, 0.25, 0.5, 0.75, 1].map((share) => ({ id, at: pointOn(curve(id), share) })),
  );
  const size = extentOf(edge.map(({ at }) => at));
  const holds = (outline: Model, sense: number): boolean =>
    seat(edge, outline, sense, size).room > 1e-6 * size;
  for (const held of [[], ['angle'], ['angle', 'radius'], ['angle', 'distance']] as ConstraintType[][]) {
    const limits = materialLimitsOf(model, held);
    if (limits && holds(limits.most, 1) && holds(limits.least, -1)) return limits;
  }
  return null;
}

/**
 * As with a go and a no-go gauge, the part must fit into the maximum-material outline, and cover the least, each in a
 * pose of its own. (In one pose the two share their datum edges, and no real edge fits between.)
 */
export function checkEnvelope(
  seen: SeenElement[],
  limits: MaterialLimits,
  uncertainty: number,
): { envelope: Envelope; poses: Record<keyof MaterialLimits, Pose> } {
  const edge = smoothEdge(seen);
  const [most, least] = [
    seat(edge, limits.most, 1, seen[0].contour.size),
    seat(edge, limits.least, -1, seen[0].contour.size),
  ];
  const verdict = decide(Math.min(most.room, least.room), uncertainty, 'guarded');
  return {
    envelope: { maximum: most.room, least: least.room, uncertainty, verdict },
    poses: { most: most.pose, least: least.pose },
  };
}
