import type { SplineBasis } from '../geometry/nurbs-basis';
import type { Nurbs } from '../geometry/surface';
import { basisOf, controlCount, knotsOf, sitesOf, within, type SplineAxis } from './spline-axis';
import { EnvelopeSystem } from './spline-system';

export type Axes = readonly [SplineAxis, SplineAxis];

export interface SplineData {
  /** x, y, z */
  points: Float64Array;
  /** u, v of each point. */
  parameters: Float64Array;
  weights?: ArrayLike<number>;
}

/** The free control points of a tensor-product spline, as the unknowns of linear least squares. */
export class SplineNet {
  readonly counts: [number, number];
  /** After `weigh`: the control points that act at a place, and their shares. */
  readonly acting: Int32Array;
  readonly shares: Float64Array;
  private readonly bases: SplineBasis[];
  /** The longer direction is numbered outermost, which narrows the matrix's band. */
  private readonly strides: [number, number];

  constructor(readonly axes: Axes) {
    this.bases = axes.map(basisOf);
    const [countU, countV] = (this.counts = [controlCount(axes[0]), controlCount(axes[1])]);
    this.strides = countU >= countV ? [countV, 1] : [1, countU];
    this.acting = new Int32Array((axes[0].degree + 1) * (axes[1].degree + 1));
    this.shares = new Float64Array(this.acting.length);
  }

  get size(): number {
    return this.counts[0] * this.counts[1];
  }

  private indexOf(i: number, j: number): number {
    return (i % this.counts[0]) * this.strides[0] + (j % this.counts[1]) * this.strides[1];
  }

  weigh(u: number, v: number): void {
    const [alongU, alongV] = this.bases;
    alongU.evaluate(within(this.axes[0], u));
    alongV.evaluate(within(this.axes[1], v));
    for (let i = 0, k = 0; i <= alongU.degree; i++) {
      for (let j = 0; j <= alongV.degree; j++, k++) {
        this.acting[k] = this.indexOf(alongU.first + i, alongV.first + j);
        this.shares[k] = alongU.values[i] * alongV.values[j];
      }
    }
  }

  /** With `block` unknowns for each control point, and `sides` right-hand sides. */
  emptySystem(block: number, sides: number): EnvelopeSystem {
    const lowest = this.axes.map(({ degree, closed }, k) => {
      const [count, reach] = [this.counts[k], Math.max(degree, 2)];
      return (i: number): number => (closed && i + reach >= count ? 0 : Math.max(0, i - reach));
    });
    const firsts = new Int32Array(block * this.size);
    for (let i = 0; i < this.counts[0]; i++) {
      for (let j = 0; j < this.counts[1]; j++) {
        const at = block * this.indexOf(i, j);
        firsts.fill(block * this.indexOf(lowest[0](i), lowest[1](j)), at, at + block);
      }
    }
    return new EnvelopeSystem(firsts, sides);
  }

  /**
   * The control points (x, y, z each) that minimise Σ weight · |S(u, v) − point|² + stiffness · ∬ |∇²(S − prior)|².
   * So where there are no points, the surface keeps the prior's shape, or else runs on as flat as it can.
   */
  solve({ points, parameters, weights }: SplineData, stiffness: number, prior?: Float64Array): Float64Array {
    const { acting, shares } = this;
    // Solving for the change from a flat net at the first point keeps the digits of a distant part.
    const base = prior ?? new Float64Array(3 * this.size).map((_, i) => points[i % 3]);
    const system = this.emptySystem(1, 3);
    const rest = new Float64Array(3);
    for (let i = 0; 3 * i < points.length; i++) {
      if (weights?.[i] === 0) continue;
      this.weigh(parameters[2 * i], parameters[2 * i + 1]);
      for (let c = 0; c < 3; c++) {
        rest[c] = points[3 * i + c];
        for (let k = 0; k < acting.length; k++) rest[c] -= shares[k] * base[3 * acting[k] + c];
      }
      system.add(acting, shares, rest, weights?.[i] ?? 1);
    }
    if (stiffness > 0) this.addBending(system, stiffness);
    return system.solve().map((change, i) => base[i] + change);
  }

  /** A thin plate's energy, by divided differences of the control points. */
  private addBending(system: EnvelopeSystem, stiffness: number): void {
    const [us, vs] = this.axes.map(sitesOf);
    const widthAt = (sites: number[], i: number): number =>
      (sites[Math.min(i + 1, sites.length - 1)] - sites[Math.max(i - 1, 0)]) / 2 || 1;
    const bend = (sites: number[], i: number): number[] => {
      const [a, b] = [sites[i + 1] - sites[i], sites[i + 2] - sites[i + 1]];
      return [2 / (a * (a + b)), -2 / (a * b), 2 / (b * (a + b))];
    };
    const none = [0, 0, 0];
    for (let i = 0; i < this.counts[0]; i++) {
      for (let j = 0; j < this.counts[1]; j++) {
        const at = (di: number, dj: number): number => this.indexOf(i + di, j + dj);
        if (i + 2 < us.length) {
          const area = widthAt(us, i + 1) * widthAt(vs, j);
          system.add([at(0, 0), at(1, 0), at(2, 0)], bend(us, i), none, stiffness * area);
        }
        if (j + 2 < vs.length) {
          const area = widthAt(us, i) * widthAt(vs, j + 1);
          system.add([at(0, 0), at(0, 1), at(0, 2)], bend(vs, j), none, stiffness * area);
        }
        if (i + 1 < us.length && j + 1 < vs.length) {
          const area = (us[i + 1] - us[i]) * (vs[j + 1] - vs[j]);
          system.add([at(0, 0), at(1, 0), at(0, 1), at(1, 1)], [1, -1, -1, 1], none, (2 * stiffness) / area);
        }
      }
    }
  }

  surfaceOf(free: Float64Array): Nurbs {
    const [alongU, alongV] = this.bases;
    const controls = new Float64Array(4 * alongU.count * alongV.count).fill(1);
    for (let i = 0; i < alongU.count; i++) {
      for (let j = 0; j < alongV.count; j++) {
        const from = 3 * this.indexOf(i, j);
        controls.set(free.subarray(from, from + 3), 4 * (i * alongV.count + j));
      }
    }
    const [knotsU, knotsV] = this.axes.map(knotsOf);
    return { type: 'nurbs', degreeU: alongU.degree, degreeV: alongV.degree, knotsU, knotsV, controls };
  }
}
