import { accumulate, inner, orthogonalise } from './dense';

/** normal · x ≤ bound */
export interface HalfSpace {
  normal: Float64Array;
  bound: number;
}

export interface NearestPoint<Cut> {
  x: Float64Array;
  /** The half-spaces that hold x, with x = −Σ multiplier · normal. */
  active: { cut: Cut; multiplier: number }[];
  /** False if the half-spaces have no common point, or the search was cut short. */
  solved: boolean;
}

const MAX_EXCHANGES = 600;

/**
 * The point nearest the origin in an intersection of half-spaces, by Goldfarb and Idnani's dual method. The half-spaces
 * are never listed: `mostViolated` names one that x is outside of, so they may be infinitely many, as the tangents of
 * a cone are. Each exchange moves x further from the origin, so ties cannot make it cycle.
 */
export function leastDistance<Cut extends HalfSpace>(
  dimension: number,
  mostViolated: (x: Float64Array) => Cut | null,
): NearestPoint<Cut> {
  const x = new Float64Array(dimension);
  const active: NearestPoint<Cut>['active'] = [];
  // The active normals' QR factors: normal j = Σ columns[j][i] · basis[i].
  const basis: Float64Array[] = [];
  const columns: number[][] = [];

  const factorise = (normal: Float64Array): void => {
    const rest = normal.slice();
    const parts = orthogonalise(rest, basis);
    const length = Math.sqrt(inner(rest, rest));
    basis.push(rest.map((value) => value / length));
    columns.push([...parts, length]);
  };

  for (let exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
    const cut = mostViolated(x);
    if (!cut) return { x, active, solved: true };
    for (let multiplier = 0; ;) {
      const rest = cut.normal.slice();
      const shares = orthogonalise(rest, basis);
      for (let j = active.length - 1; j >= 0; j--) {
        shares[j] /= columns[j][j];
        for (let i = 0; i < j; i++) shares[i] -= shares[j] * columns[j][i];
      }
      const restSquared = inner(rest, rest);
      const independent = restSquared > 1e-26 * inner(cut.normal, cut.normal);
      let stride = independent ? Math.max(0, inner(cut.normal, x) - cut.bound) / restSquared : Infinity;
      let leaving = -1;
      for (let j = 0; j < active.length; j++) {
        if (shares[j] > 0 && active[j].multiplier < stride * shares[j]) {
          stride = active[j].multiplier / shares[j];
          leaving = j;
        }
      }
      if (!Number.isFinite(stride)) return { x, active, solved: false };
      if (independent) accumulate(x, rest, -stride);
      for (let j = 0; j < active.length; j++) {
        active[j].multiplier = Math.max(0, active[j].multiplier - stride * shares[j]);
      }
      multiplier += stride;
      if (leaving < 0) {
        active.push({ cut, multiplier });
        factorise(cut.normal);
        break;
      }
      active.splice(leaving, 1);
      basis.length = columns.length = leaving;
      for (let j = leaving; j < active.length; j++) factorise(active[j].cut.normal);
    }
  }
  return { x, active, solved: false };
}
