import { accumulate, combine, inner, orthogonalise } from './dense';
import type { Support } from './minimax-step';
import type { ResidualModel } from './residual-model';
import { symmetricEigen, type Eigenpair } from './symmetric-eigen';
import type { WorkingSet } from './working-set';

/**
 * Where there are too few contacts to fix every freedom (a circle held by two points), the optimum lies in a smooth
 * valley. This turns the natural steps so that some run along that valley, and gives those its curvature: the
 * Lagrangian's second derivative, by differences of the contacts' gradients. The rest get 0.
 */
export function valleyCurvature<State>(
  model: ResidualModel<State>,
  state: State,
  sets: WorkingSet<State>[],
  supports: Support[],
  steps: Float64Array[],
  freeMiddle: boolean,
): Eigenpair[] {
  const flat = steps.map((vector) => ({ value: 0, vector }));
  // The tangents of an offset's length carry its curvature already.
  if (supports.length === 0 || supports.some(({ set }) => sets[set].components > 1)) return flat;

  const across: Float64Array[] = [];
  const extend = (vector: Float64Array): void => {
    orthogonalise(vector, across);
    const length = Math.sqrt(inner(vector, vector));
    if (length > 1e-7) across.push(vector.map((part) => part / length));
  };
  const gradient = new Float64Array(model.freedoms);
  const residuals = sets.map((set) => set.residuals.at(state));
  const leaders = new Map<number, Float64Array>();
  for (const { set, item, side } of supports) {
    residuals[set](item, gradient);
    const slopes = Float64Array.from(steps, (step) => side * inner(step, gradient));
    const wall = freeMiddle ? side : 0;
    const leader = leaders.get(wall);
    if (set > 0) extend(slopes);
    else if (leader) extend(slopes.map((slope, i) => slope - leader[i]));
    else leaders.set(wall, slopes);
  }
  const fixed = across.length;
  if (fixed >= steps.length) return flat;
  steps.forEach((_, i) => extend(Float64Array.from(steps, (_, j) => (i === j ? 1 : 0))));
  const turned = across.map((factors) => combine(steps, factors, model.freedoms));
  const valley = turned.slice(fixed);

  const pull = (delta: Float64Array): Float64Array => {
    const moved = model.step(state, delta);
    const residuals = sets.map((set) => set.residuals.at(moved));
    const sum = new Float64Array(model.freedoms);
    for (const { set, item, side, weight } of supports) {
      residuals[set](item, gradient);
      accumulate(sum, gradient, side * weight);
    }
    return sum;
  };
  const order = valley.length;
  const hessian = new Float64Array(order * order);
  const here = pull(new Float64Array(model.freedoms));
  valley.forEach((direction, i) => {
    const h = (1e-6 * model.size) / Math.sqrt(inner(direction, direction));
    const change = pull(direction.map((part) => h * part));
    accumulate(change, here, -1);
    valley.forEach((other, j) => {
      const half = inner(change, other) / (2 * h);
      hessian[i * order + j] += half;
      hessian[j * order + i] += half;
    });
  });
  return [
    ...turned.slice(0, fixed).map((vector) => ({ value: 0, vector })),
    ...symmetricEigen(hessian, order).map(({ value, vector }) => ({
      value,
      vector: combine(valley, vector, model.freedoms),
    })),
  ];
}
