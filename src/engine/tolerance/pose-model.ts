import { Hit } from '../geometry/hit';
import type { Residual, ResidualModel, Residuals } from '../math/residual-model';
import { compose, type Rigid } from '../math/rigid';
import { countOf, type Gauge } from './gauge';
import { mix, motionOf, type Twist } from './twist';

/** Every fit here moves the measured points towards the nominal geometry, which stays where it is. */
export interface Pose {
  /** Moves the points that are fitted. */
  motion: Rigid;
  /** Moves the datums' points. It lags behind `motion` where a zone slides by itself. */
  frame: Rigid;
  /** How far the nominal surfaces have grown outward, where their size is free. */
  growth: number;
}

export interface Unknowns {
  freedoms: readonly Twist[];
  /** Further freedoms of `motion` alone. */
  slides?: readonly Twist[];
  freeSize?: boolean;
  /** The extent of what is fitted. */
  size: number;
}

/** A gauge in a fit. Its residuals are side · (distance − level). */
export interface Term {
  gauge: Gauge;
  level?: number;
  side?: 1 | -1;
  allowance?: number;
}

export const poseAt = (motion: Rigid, growth = 0): Pose => ({ motion, frame: motion, growth });

export function poseModel(terms: readonly Term[], unknowns: Unknowns): ResidualModel<Pose> {
  const { freedoms, slides = [], freeSize, size } = unknowns;
  const all = [...freedoms, ...slides];
  return {
    ...residualsOf(terms, all, 'motion', freeSize),
    freedoms: all.length + (freeSize ? 1 : 0),
    size,
    step(pose, delta) {
      const moved = motionOf(mix(freedoms, delta));
      const slid = motionOf(mix(slides, delta.subarray(freedoms.length)));
      return {
        motion: compose(slid, compose(moved, pose.motion)),
        frame: compose(moved, pose.frame),
        growth: pose.growth + (freeSize ? delta[all.length] : 0),
      };
    },
  };
}

/** Terms that move with the frame, as constraints on a `poseModel` of the same unknowns. */
export function frameConstraints(terms: readonly Term[], { freedoms }: Unknowns): Residuals<Pose> {
  return residualsOf(terms, freedoms, 'frame', false);
}

function residualsOf(
  terms: readonly Term[],
  freedoms: readonly Twist[],
  mover: 'motion' | 'frame',
  freeSize?: boolean,
): Residuals<Pose> {
  const components = Math.max(
    ...terms.map(({ gauge: { nominal } }) => (typeof nominal === 'function' ? 1 : nominal.directions.length)),
  );
  const starts = [0];
  for (const { gauge } of terms) starts.push(starts.at(-1)! + countOf(gauge));
  const items = starts.at(-1)!;
  const allowances = terms.some(({ allowance }) => allowance) ? new Float64Array(items) : undefined;
  terms.forEach(({ allowance = 0 }, k) => allowances?.fill(allowance, starts[k], starts[k + 1]));
  const twists = Float64Array.from(freedoms.flatMap(({ turn, shift }) => [...turn, ...shift]));
  const gauges = terms.map(({ gauge }) => gauge.points);
  const projectors = terms.map(({ gauge: { nominal } }) => (typeof nominal === 'function' ? nominal : null));
  const levels = Float64Array.from(terms, ({ level }) => level ?? 0);
  const sides = Float64Array.from(terms, ({ side }) => side ?? 1);
  // For each term and component: a direction, and the origin's height along it. Components that a term lacks stay zero.
  const flats = new Float64Array(4 * components * terms.length);
  terms.forEach(({ gauge: { nominal } }, k) => {
    if (typeof nominal === 'function') return;
    const [x, y, z] = nominal.origin;
    nominal.directions.forEach((d, c) =>
      flats.set([...d, d[0] * x + d[1] * y + d[2] * z], 4 * (k * components + c)),
    );
  });
  const hit = new Hit();

  const at = (pose: Pose): Residual => {
    const r = Float64Array.from([
      ...pose[mover].rotation,
      ...pose[mover].translation,
      freeSize ? pose.growth : 0,
    ]);
    let k = 0;
    return (index, gradient) => {
      const item = components === 1 ? index : (index / components) | 0;
      const component = index - item * components;
      while (item >= starts[k + 1]) k++;
      while (item < starts[k]) k--;
      const points = gauges[k];
      const p = 3 * (item - starts[k]);
      const x = r[0] * points[p] + r[1] * points[p + 1] + r[2] * points[p + 2] + r[9];
      const y = r[3] * points[p] + r[4] * points[p + 1] + r[5] * points[p + 2] + r[10];
      const z = r[6] * points[p] + r[7] * points[p + 1] + r[8] * points[p + 2] + r[11];
      const flat = 4 * (k * components + component);
      let nx = flats[flat];
      let ny = flats[flat + 1];
      let nz = flats[flat + 2];
      let distance = nx * x + ny * y + nz * z - flats[flat + 3];
      const project = projectors[k];
      if (project !== null && component === 0) {
        project(x, y, z, hit);
        ({ nx, ny, nz, distance } = hit);
      }
      if (gradient) {
        gradient.fill(0);
        for (let j = 0, t = 0; t < twists.length; j++, t += 6) {
          const turning =
            twists[t] * (y * nz - z * ny) +
            twists[t + 1] * (z * nx - x * nz) +
            twists[t + 2] * (x * ny - y * nx);
          gradient[j] = sides[k] * (turning + twists[t + 3] * nx + twists[t + 4] * ny + twists[t + 5] * nz);
        }
        if (freeSize) gradient[gradient.length - 1] = -sides[k];
      }
      return sides[k] * (component === 0 ? distance - levels[k] - r[12] : distance);
    };
  };
  return { count: items * components, components, allowances, at };
}
