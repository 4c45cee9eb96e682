import type { Geom_BSplineSurface, Handle_Geom_Surface } from 'opencascade.js';
import type { Nurbs } from '../geometry/surface';
import { distance } from '../math/vec3';
import { attempt, type Occt } from './kernel';
import { along, KernelSurface, vectorOf, type Interval, type Patch, type Uv, type UvBox } from './patch';
import { restrict, type SplineBasis } from './spline-restrict';

export interface NurbsForm {
  surface: Nurbs;
  /** Where the given parameters of the patch lie on `surface`. */
  parameters: Uv[];
}

/** The patch as NURBS: exactly, or else (an offset surface has no such form) to about `tolerance`. */
export function nurbsOf(oc: Occt, patch: Patch, nodes: readonly Uv[], tolerance: number): NurbsForm | null {
  const type = patch.adaptor.GetType();
  if (type === oc.GeomAbs_SurfaceType.GeomAbs_BSplineSurface) {
    return { surface: copyOf(patch.adaptor.BSpline().get(), patch.box), parameters: [...nodes] };
  }
  const exact = type !== oc.GeomAbs_SurfaceType.GeomAbs_OffsetSurface;
  return (
    (exact ? attempt(() => converted(oc, patch, nodes, tolerance)) : null) ??
    attempt(() => approximated(oc, patch, nodes, tolerance))
  );
}

function trimmed(oc: Occt, { face, adaptor, box: [u, v] }: Patch): Handle_Geom_Surface {
  // The kernel would take a range of just over one period for a range of nearly nothing.
  const endU = adaptor.IsUPeriodic() ? Math.min(u[1], u[0] + adaptor.UPeriod()) : u[1];
  const endV = adaptor.IsVPeriodic() ? Math.min(v[1], v[0] + adaptor.VPeriod()) : v[1];
  const surface = oc.BRep_Tool.Surface_2(face);
  return new oc.Handle_Geom_Surface_2(
    new oc.Geom_RectangularTrimmedSurface_1(surface, u[0], endU, v[0], endV, true, true),
  );
}

/** The rational form of a circle does not run with its angle, so each node is found again on the new surface. */
function converted(oc: Occt, patch: Patch, nodes: readonly Uv[], tolerance: number): NurbsForm | null {
  const spline = oc.GeomConvert.SurfaceToBSplineSurface(trimmed(oc, patch)).get();
  const domain = domainOf(spline);
  const onSpline = new KernelSurface(oc, spline, domain);
  const parameters: Uv[] = [];
  for (const node of nodes) {
    const [u, v] = patch.box.map(([from, to], k) => along(domain[k], (node[k] - from) / (to - from)));
    const { point } = patch.at(node);
    const foot = onSpline.foot(point, [u, v]);
    if (!(distance(onSpline.at(foot).point, point) <= 10 * tolerance)) return null;
    parameters.push(foot);
  }
  return { surface: copyOf(spline, domain), parameters };
}

const MAX_DEGREE = 9;
const MAX_SEGMENTS = 400;

function approximated(oc: Occt, patch: Patch, nodes: readonly Uv[], tolerance: number): NurbsForm | null {
  const smooth = oc.GeomAbs_Shape.GeomAbs_C1;
  // prettier-ignore
  const fit = new oc.GeomConvert_ApproxSurface_1(
    trimmed(oc, patch), tolerance, smooth, smooth, MAX_DEGREE, MAX_DEGREE, MAX_SEGMENTS, 1,
  );
  if (!fit.HasResult()) return null;
  const spline = fit.Surface().get();
  return { surface: copyOf(spline, domainOf(spline)), parameters: [...nodes] };
}

function domainOf(spline: Geom_BSplineSurface): UvBox {
  return [
    [spline.UKnot(spline.FirstUKnotIndex()), spline.UKnot(spline.LastUKnotIndex())],
    [spline.VKnot(spline.FirstVKnotIndex()), spline.VKnot(spline.LastVKnotIndex())],
  ];
}

function basisOf(spline: Geom_BSplineSurface, direction: 'U' | 'V', [from, to]: Interval): SplineBasis {
  const degree = spline[`${direction}Degree`]();
  const count = spline[`Nb${direction}Poles`]();
  const knots: number[] = [];
  for (let i = 1; i <= spline[`Nb${direction}Knots`](); i++) {
    knots.push(...Array<number>(spline[`${direction}Multiplicity`](i)).fill(spline[`${direction}Knot`](i)));
  }
  if (!spline[`Is${direction}Periodic`]()) return { degree, count, knots };
  // The kernel's first control point belongs to knots that start before the period does.
  const period = to - from;
  const before = degree + 1 - spline[`${direction}Multiplicity`](1);
  const knotAt = (i: number): number => (i < 0 ? knotAt(i + count) - period : knots[i]);
  return { degree, count, period, knots: Array.from({ length: count }, (_, i) => knotAt(i - before)) };
}

/** A periodic direction is unrolled over `used`, which may straddle the period's ends; any other is kept whole. */
function copyOf(spline: Geom_BSplineSurface, used: UvBox): Nurbs {
  const domain = domainOf(spline);
  const bases = [basisOf(spline, 'U', domain[0]), basisOf(spline, 'V', domain[1])];
  const [u, v] = bases.map((basis, k) => restrict(basis, basis.period ? used[k] : domain[k]));
  const countV = bases[1].count;
  const poles = Array.from({ length: bases[0].count * countV }, (_, k) => {
    const [i, j] = [Math.floor(k / countV) + 1, (k % countV) + 1];
    const weight = spline.Weight(i, j);
    return [...vectorOf(spline.Pole(i, j)).map((value) => value * weight), weight];
  });
  const controls = new Float64Array(4 * u.blends.length * v.blends.length);
  let at = 0;
  for (const row of u.blends) {
    for (const column of v.blends) {
      for (const a of row) {
        for (const b of column) {
          for (let c = 0; c < 4; c++)
            controls[at + c] += a.weight * b.weight * poles[a.index * countV + b.index][c];
        }
      }
      at += 4;
    }
  }
  return {
    type: 'nurbs',
    degreeU: bases[0].degree,
    degreeV: bases[1].degree,
    knotsU: Float64Array.from(u.knots),
    knotsV: Float64Array.from(v.knots),
    controls,
  };
}
