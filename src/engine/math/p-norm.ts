import { accumulate, accumulateOuter, combine, inner, whiten } from './dense';
import { itemCount, itemValue, type ResidualModel } from './residual-model';

export interface PNormStep {
  p: number;
  /** The p-norm of the items, and the largest of them, which it approaches from above. */
  norm: number;
  largest: number;
  /** The items whose weight has not yet vanished. */
  weighted: number;
}

const VANISHED = 1e-12;
const MAX_HALVINGS = 8;

/**
 * Approaches the least largest |item| from the least-squares state, by one Newton step on the p-norm for each of a rising
 * sequence of p. The largest item is then within a factor n^(1/p) of its least value.
 */
export function descendPNorms<State>(
  model: ResidualModel<State>,
  start: State,
  finalP: number,
  trace?: (step: PNormStep) => void,
): State {
  let state = start;
  let now = lengthsAt(model, state);
  trace?.({ p: 2, norm: normOf(now, 2), largest: now.largest, weighted: now.lengths.length });
  for (let p = 2 * Math.SQRT2; p < finalP * Math.SQRT2 && now.largest > 1e-13 * model.size; p *= Math.SQRT2) {
    const { delta, weighted } = newtonStep(model, state, now, p);
    const norm = normOf(now, p);
    for (let halving = 0; halving < MAX_HALVINGS; halving++) {
      const trial = model.step(
        state,
        delta.map((part) => part / 2 ** halving),
      );
      const next = lengthsAt(model, trial);
      if (!(normOf(next, p) < norm)) continue;
      [state, now] = [trial, next];
      break;
    }
    trace?.({ p, norm: normOf(now, p), largest: now.largest, weighted });
  }
  return state;
}

interface Lengths {
  lengths: Float64Array;
  largest: number;
}

function lengthsAt<State>(model: ResidualModel<State>, state: State): Lengths {
  const residual = model.at(state);
  const lengths = new Float64Array(itemCount(model));
  let largest = 0;
  for (let i = 0; i < lengths.length; i++) {
    lengths[i] = Math.abs(itemValue(residual, i, model.components ?? 1));
    largest = Math.max(largest, lengths[i]);
  }
  return { lengths, largest };
}

/** Dividing by the largest first keeps the powers from overflowing. */
function normOf({ lengths, largest }: Lengths, p: number): number {
  const least = largest * VANISHED ** (1 / p);
  let sum = 0;
  for (let i = 0; i < lengths.length; i++) if (lengths[i] > least) sum += (lengths[i] / largest) ** p;
  return largest * sum ** (1 / p);
}

/** With w = |e|^(p−2) and g = ∇|e|, the gradient of Σ|e|ᵖ/p is Σ w|e| g, and its Hessian Σ w (JᵀJ + (p − 2) g gᵀ). */
function newtonStep<State>(
  model: ResidualModel<State>,
  state: State,
  { lengths, largest }: Lengths,
  p: number,
): { delta: Float64Array; weighted: number } {
  const { freedoms, components = 1 } = model;
  const residual = model.at(state);
  const [row, outward, slope] = [0, 1, 2].map(() => new Float64Array(freedoms));
  const hessian = new Float64Array(freedoms * freedoms);
  const least = largest * VANISHED ** (1 / (p - 2));
  let weighted = 0;
  for (let i = 0; i < lengths.length; i++) {
    if (lengths[i] <= least) continue;
    const weight = (lengths[i] / largest) ** (p - 2);
    outward.fill(0);
    for (let c = 0; c < components; c++) {
      accumulate(outward, row, residual(i * components + c, row) / lengths[i]);
      accumulateOuter(hessian, row, weight);
    }
    accumulateOuter(hessian, outward, (p - 2) * weight);
    accumulate(slope, outward, weight * lengths[i]);
    weighted++;
  }
  const axes = whiten(hessian, freedoms);
  const strides = axes.map((axis) => -inner(axis, slope));
  return { delta: combine(axes, strides, freedoms), weighted };
}
