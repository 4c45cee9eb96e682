import { accumulate, inner } from '../../math/dense';
import { DEGREE } from '../../units';
import { kinkAt } from '../junction';
import { apart, extentOf, type Point } from '../plane';
import { readerOf, type Reader } from './constraints';
import { elementsOf, geometryOf, nodesOf, type Constraint, type Model } from './model';

/** One equation at one state: its residual in millimetres, and its slope along each unknown. */
export interface Row {
  owner: string;
  residual: number;
  slope: Float64Array;
}

/** A model as unknowns (x and y of each node, then each circle's radius) and equations on them. */
export class Equations {
  readonly nodes: string[];
  readonly circles: string[];
  readonly start: Float64Array;
  readonly size: number;
  private readonly index = new Map<string, number>();
  private readonly geometry;
  private state: Float64Array;
  private touched = new Set<number>();

  constructor(readonly model: Model) {
    const circles = elementsOf(model).filter((element) => element.type === 'circle');
    const places = Object.values(model.nodes);
    this.nodes = Object.keys(model.nodes);
    this.circles = circles.map(({ id }) => id);
    this.nodes.forEach((id, k) => this.index.set(id, 2 * k));
    this.circles.forEach((id, k) => this.index.set(id, 2 * this.nodes.length + k));
    this.start = this.state = Float64Array.from([...places.flat(), ...circles.map(({ radius }) => radius)]);
    this.size = Math.max(extentOf(places), ...circles.map(({ radius }) => radius), 1e-6);
    const unknown = (at: number): number => (this.touched.add(at), this.state[at]);
    const node = (id: string): Point => [unknown(this.index.get(id)!), unknown(this.index.get(id)! + 1)];
    this.geometry = geometryOf(model, node, (id) => unknown(this.index.get(id)!));
  }

  /** Each arc's two ends are equally far from its centre, and then each constraint holds. */
  readers(): [owner: string, Reader][] {
    const arcs = elementsOf(this.model).filter((element) => element.type === 'arc');
    return [
      ...arcs.map(({ id, from, to, centre }): [string, Reader] => [
        id,
        ({ node }) => [apart(node(from), node(centre)) - apart(node(to), node(centre))],
      ]),
      ...this.model.constraints.map((constraint): [string, Reader] => [
        constraint.id,
        this.readerOf(constraint),
      ]),
    ];
  }

  readerOf(constraint: Constraint): Reader {
    const { type, of } = constraint;
    if (type === 'tangent') {
      // Where two elements share a node, their gap has no slope at tangency, but their kink has.
      const [a, b] = of.map((id) => elementsOf(this.model).find((element) => element.id === id)!);
      const shared =
        a.type === 'arc' &&
        [a.from, a.to].find((id) => b.type !== 'circle' && nodesOf(b).slice(0, 2).includes(id));
      if (shared) return ({ node, curve }) => [this.size * kinkAt(curve(a.id), curve(b.id), node(shared))];
    }
    this.state = this.start;
    const read = readerOf(constraint, this.geometry);
    return type === 'angle' ? (geometry) => [read(geometry)[0] * DEGREE * this.size] : read;
  }

  rowsOf(owner: string, read: Reader, state: Float64Array): Row[] {
    this.state = state;
    this.touched.clear();
    const rows = read(this.geometry).map((residual) => ({
      owner,
      residual,
      slope: new Float64Array(state.length),
    }));
    const step = 1e-7 * this.size;
    for (const at of [...this.touched]) {
      const kept = state[at];
      const [above, below] = [step, -step].map(
        (change) => ((state[at] = kept + change), read(this.geometry)),
      );
      state[at] = kept;
      rows.forEach(({ slope }, k) => (slope[at] = (above[k] - below[k]) / (2 * step)));
    }
    return rows;
  }

  modelAt(state: Float64Array): Model {
    const tidy = (value: number): number => +value.toFixed(10) + 0;
    return {
      ...this.model,
      nodes: Object.fromEntries(
        this.nodes.map((id, k) => [id, [tidy(state[2 * k]), tidy(state[2 * k + 1])]]),
      ),
      contours: this.model.contours.map(({ hole, elements }) => ({
        hole,
        elements: elements.map((element) =>
          element.type === 'circle'
            ? { ...element, radius: tidy(state[this.index.get(element.id)!]) }
            : element,
        ),
      })),
    };
  }
}

/** The span of the slopes that were added, built by Gram and Schmidt's method. */
export class Span {
  readonly basis: Float64Array[] = [];
  /** Each added slope in terms of the basis up to its own vector: a lower triangle. */
  private readonly parts: Float64Array[] = [];

  /** `least` is the share of a slope that must be new. */
  constructor(private readonly least = 1e-6) {}

  private reduce(slope: Float64Array): { rest: Float64Array; parts: Float64Array } {
    const rest = slope.slice();
    const parts = new Float64Array(this.basis.length + 1);
    const used = [...slope.keys()].filter((at) => slope[at] !== 0);
    this.basis.forEach((vector, k) => {
      // Most of the basis has nothing to do with the few unknowns of one equation.
      if (used.some((at) => vector[at] !== 0)) accumulate(rest, vector, -(parts[k] = inner(rest, vector)));
    });
    parts[this.basis.length] = Math.sqrt(inner(rest, rest));
    return { rest, parts };
  }

  isNew(slope: Float64Array, least = this.least): boolean {
    return this.reduce(slope).parts[this.basis.length] > least * Math.sqrt(inner(slope, slope));
  }

  /** False if it says nothing new. */
  add(slope: Float64Array): boolean {
    const { rest, parts } = this.reduce(slope);
    const length = parts[this.basis.length];
    if (!(length > this.least * Math.sqrt(inner(slope, slope)))) return false;
    this.basis.push(rest.map((value) => value / length));
    this.parts.push(parts);
    return true;
  }

  /** The weights of the added slopes that make up this one. */
  sharesOf(slope: Float64Array): Float64Array {
    const shares = this.reduce(slope).parts.slice(0, -1);
    for (let k = shares.length - 1; k >= 0; k--) {
      shares[k] /= this.parts[k][k];
      for (let i = 0; i < k; i++) shares[i] -= shares[k] * this.parts[k][i];
    }
    return shares;
  }

  /** The shortest step that changes each added equation by its `changes`. */
  stepFor(changes: number[], unknowns: number): Float64Array {
    const step = new Float64Array(unknowns);
    const strides: number[] = [];
    this.parts.forEach((parts, k) => {
      strides.push((changes[k] - inner(strides, parts)) / parts[k]);
      accumulate(step, this.basis[k], strides[k]);
    });
    return step;
  }
}
