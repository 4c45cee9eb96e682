import { Hit } from '../geometry/hit';
import { NurbsEvaluator, SU } from '../geometry/nurbs';
import type { Nurbs } from '../geometry/surface';
import { within } from './spline-axis';
import type { Axes, SplineData, SplineNet } from './spline-net';

/** Finds feet on a surface, going on across the seam where it is closed. */
export class SplineProjector {
  readonly evaluator: NurbsEvaluator;
  private readonly ranges: number[][];

  constructor(
    surface: Nurbs,
    private readonly closed: readonly boolean[],
  ) {
    const { knotsU, knotsV, degreeU, degreeV } = surface;
    this.evaluator = new NurbsEvaluator(surface);
    this.ranges = [
      [knotsU[degreeU], knotsU.at(-1 - degreeU)!],
      [knotsV[degreeV], knotsV.at(-1 - degreeV)!],
    ];
  }

  /** From (`hit.u`, `hit.v`). */
  project(x: number, y: number, z: number, hit: Hit): void {
    this.evaluator.project(x, y, z, hit);
    const [u, v] = [this.across(0, hit.u), this.across(1, hit.v)];
    if (u === hit.u && v === hit.v) return;
    hit.u = u;
    hit.v = v;
    this.evaluator.project(x, y, z, hit);
  }

  private across(axis: number, t: number): number {
    const [from, to] = this.ranges[axis];
    const slack = this.closed[axis] ? 1e-12 * (to - from) : -1;
    return t - from <= slack ? to : to - t <= slack ? from : t;
  }
}

/** Parameter correction: moves each point's parameters to its foot, and gives the distances (unsigned on a curve). */
export function correctParameters(
  surface: Nurbs,
  axes: Axes,
  data: SplineData,
  normals?: Float64Array,
): Float64Array {
  const { points, parameters } = data;
  const projector = new SplineProjector(surface, [axes[0].closed, axes[1].closed]);
  const { evaluator } = projector;
  const { jet } = evaluator;
  const hit = new Hit();
  return new Float64Array(points.length / 3).map((_, i) => {
    const [x, y, z] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
    hit.u = within(axes[0], parameters[2 * i]);
    hit.v = within(axes[1], parameters[2 * i + 1]);
    if (surface.degreeV > 0) {
      projector.project(x, y, z, hit);
      normals?.set([hit.nx, hit.ny, hit.nz], 3 * i);
    } else {
      hit.distance = Infinity;
      for (let step = 0, u = hit.u; step < 4; step++) {
        evaluator.evaluate(u, 0);
        const distance = Math.hypot(x - jet[0], y - jet[1], z - jet[2]);
        if (!(distance < hit.distance)) break;
        [hit.u, hit.distance] = [u, distance];
        const slide = evaluator.along(SU, x - jet[0], y - jet[1], z - jet[2]) / evaluator.dot(SU, SU);
        u = within(axes[0], u + (slide || 0));
      }
    }
    parameters[2 * i] = hit.u;
    parameters[2 * i + 1] = hit.v;
    return hit.distance;
  });
}

const MOST_STEPS = 100;

/**
 * Levenberg-Marquardt on the orthogonal distances to a surface. Correcting the parameters and solving by turns creeps
 * to the same answer in thousands of rounds, because it charges a point for sliding along the surface.
 */
export function descend(
  net: SplineNet,
  start: Float64Array,
  data: SplineData,
): { controls: Float64Array; steps: number } {
  const stateOf = (controls: Float64Array, from: Float64Array): State => {
    const [parameters, normals] = [from.slice(), new Float64Array(data.points.length)];
    const distances = correctParameters(net.surfaceOf(controls), net.axes, { ...data, parameters }, normals);
    const squares = distances.reduce((sum, distance, i) => sum + (data.weights?.[i] ?? 1) * distance ** 2, 0);
    return { controls, parameters, normals, distances, squares };
  };
  const unknowns = new Int32Array(3 * net.acting.length);
  const factors = new Float64Array(unknowns.length);
  let now = stateOf(start, data.parameters);
  let steps = 0;
  for (let damping = 1e-2; steps < MOST_STEPS && damping < 1e3 && now.squares > 0; steps++) {
    const system = net.emptySystem(3, 1);
    for (let i = 0; i < now.distances.length; i++) {
      net.weigh(now.parameters[2 * i], now.parameters[2 * i + 1]);
      for (let k = 0; k < unknowns.length; k++) {
        unknowns[k] = 3 * net.acting[Math.floor(k / 3)] + (k % 3);
        factors[k] = net.shares[Math.floor(k / 3)] * now.normals[3 * i + (k % 3)];
      }
      system.add(unknowns, factors, [now.distances[i]], data.weights?.[i] ?? 1);
    }
    for (let k = 0; k < start.length; k++) system.add([k], [1], [0], damping);
    const next = stateOf(
      system.solve().map((change, k) => now.controls[k] + change),
      now.parameters,
    );
    const isBetter = next.squares < now.squares;
    const isDone = isBetter && next.squares > (1 - 1e-6) * now.squares;
    damping *= isBetter ? 0.2 : 6;
    if (isBetter) now = next;
    if (isDone) break;
  }
  data.parameters.set(now.parameters);
  return { controls: now.controls, steps };
}

interface State {
  controls: Float64Array;
  parameters: Float64Array;
  normals: Float64Array;
  distances: Float64Array;
  squares: number;
}
