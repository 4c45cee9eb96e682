import { DEFINITIONS, faultOf } from './constraints';
import { Equations, Span } from './equations';
import { isJudged, materialArea, type ConstraintType, type Model } from './model';
import { solveModel } from './solve';

export interface MaterialLimits {
  most: Model;
  least: Model;
}

/** How the material's area answers to each parameter, by the constraint's name. */
function areaSlopes(model: Model): Map<string, number> {
  const equations = new Equations(model);
  const { start, size } = equations;
  const span = new Span();
  const rows = equations
    .readers()
    .flatMap(([owner, read]) => equations.rowsOf(owner, read, start))
    .filter(({ slope }) => span.add(slope));
  const areaAt = (at: number, change: number): number => {
    const state = start.slice();
    state[at] += change;
    return materialArea(equations.modelAt(state));
  };
  const step = 1e-4 * size;
  const shares = span.sharesOf(start.map((_, at) => (areaAt(at, step) - areaAt(at, -step)) / (2 * step)));
  return new Map(rows.map(({ owner }, k) => [owner, Math.abs(shares[k]) > 1e-4 * size ? shares[k] : 0]));
}

/**
 * A complete model with each parameter at the limit that makes its area greatest, and least. One that does not change
 * the area, such as a hole's place, stays nominal. So do those of the types in `held`. Null if no shape meets those limits.
 */
export function materialLimitsOf(model: Model, held: ConstraintType[] = []): MaterialLimits | null {
  const slopes = areaSlopes(model);
  const [most, least] = [1, -1].map((sense) => {
    const constraints = model.constraints.map((constraint) => {
      const { id, type, value, lower = 0, upper = 0 } = constraint;
      const slope = sense * (slopes.get(id) ?? 0);
      if (
        !isJudged(constraint) ||
        slope === 0 ||
        held.includes(type) ||
        DEFINITIONS[type].parameter === 'relation'
      )
        return constraint;
      const moved = { ...constraint, value: value + (slope > 0 ? upper : lower) };
      return type === 'radius' && faultOf(moved) ? constraint : moved;
    });
    return solveModel({ ...model, constraints });
  });
  return most.status === 'complete' && least.status === 'complete'
    ? { most: most.model, least: least.model }
    : null;
}
