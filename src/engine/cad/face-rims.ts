import type { BRepAdaptor_Curve, BRepAdaptor_Curve2d, TopoDS_Edge } from 'opencascade.js';
import { Hit } from '../geometry/hit';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Primitive } from '../geometry/surface';
import { distance, dot, scale, type Vec3 } from '../math/vec3';
import { fitCubics, nearestOn, pointOn, reachOf, velocityOn } from './cubic';
import type { Occt } from './kernel';
import { along, vectorOf, type Interval, type Patch, type Uv } from './patch';
import { boundingEdges } from './shape-tree';
import { reversedSegments, type Rim, type Segment } from './sheet';

const MAX_SEGMENTS = 256;
const PROBES = [0.07, 0.29, 0.5, 0.73, 0.91];

interface Trace extends Rim {
  middle: Uv;
  /** How far the file lets this edge stray. */
  slack: number;
}

/** A face's edges as cubics on its surface, without seams and poles. Each `edge` is its place among the face's edges. */
export function rimsOf(oc: Occt, patch: Patch, primitive: Primitive | null, tolerance: number): Rim[] {
  const traces = boundingEdges(oc, patch.face).flatMap(({ edge, index, forward }): Trace[] => {
    if (oc.BRep_Tool.Degenerated(edge)) return [];
    const { segments, middle } = trace(oc, patch, edge, primitive, tolerance);
    if (!(segments.reduce((sum, { cubic }) => sum + reachOf(cubic), 0) > 4 * tolerance)) return [];
    const slack = 2 * (oc.BRep_Tool.Tolerance_2(edge) + 2 * tolerance);
    return [
      {
        edge: index,
        middle,
        slack,
        segments: forward ? segments : reversedSegments(segments),
      },
    ];
  });
  const closes = primitive?.type !== 'plane';
  return traces
    .filter((each) => !(closes && isSeam(patch, each, traces)))
    .map(({ edge, segments }) => ({ edge, segments }));
}

function trace(
  oc: Occt,
  patch: Patch,
  edge: TopoDS_Edge,
  primitive: Primitive | null,
  tolerance: number,
): { segments: Segment[]; middle: Uv } {
  const flat = new oc.BRepAdaptor_Curve2d_2(edge, patch.face);
  const spatial = new oc.BRepAdaptor_Curve_2(edge);
  const range: Interval = [flat.FirstParameter(), flat.LastParameter()];
  const [uv, point, hit] = [new oc.gp_Pnt2d_1(), new oc.gp_Pnt_1(), new Hit()];
  const uvAt = (t: number): Uv => (flat.D0(t, uv), [uv.X(), uv.Y()]);
  const inSpace = (t: number): Vec3 => (spatial.D0(t, point), vectorOf(point));
  const settled = (near: Vec3): Vec3 => {
    if (!primitive) return near;
    projectOnPrimitive(primitive, near[0], near[1], near[2], hit);
    return [hit.x, hit.y, hit.z];
  };
  const fromFlat = (t: number): Vec3 => settled(patch.at(uvAt(t)).point);
  const fromSpace = (t: number): Vec3 =>
    primitive ? settled(inSpace(t)) : patch.at(patch.foot(inSpace(t), uvAt(t))).point;

  // An edge has a curve in space and one in the surface's parameters, and one was approximated from the other. The
  // curve in space is the original if it keeps far closer to the surface than the two keep to each other.
  const strays = (curve: (t: number) => Vec3): number =>
    Math.max(...PROBES.map((share) => distance(curve(along(range, share)), inSpace(along(range, share)))));
  const useSpatial =
    spatial.Is3DCurve() &&
    oc.BRep_Tool.SameRange(edge) &&
    strays(fromSpace) <= Math.max(tolerance, 0.2 * strays(fromFlat));
  const breaks = breaksOf(oc, useSpatial ? spatial : flat, range);
  const pieces = fitCubics(useSpatial ? fromSpace : fromFlat, breaks, tolerance, MAX_SEGMENTS);

  const normalAt = (t: number, at: Vec3): Vec3 => {
    const { normal } = patch.sample(uvAt(t));
    if (!primitive) return normal;
    settled(at);
    const exact: Vec3 = [hit.nx, hit.ny, hit.nz];
    // A cone's apex has no normal of its own.
    return Math.abs(dot(exact, normal)) > 0.999 ? scale(exact, Math.sign(dot(exact, normal))) : normal;
  };
  const segments = pieces
    .filter(({ cubic }) => reachOf(cubic) > 0)
    .map(({ cubic, range: [from, to] }): Segment => ({
      cubic,
      normals: [normalAt(from, cubic[0]), normalAt(to, cubic[3])],
    }));
  return { segments, middle: uvAt(along(range, 0.5)) };
}

/** The ends, and the knots where a spline's curvature may jump. */
function breaksOf(oc: Occt, curve: BRepAdaptor_Curve | BRepAdaptor_Curve2d, [from, to]: Interval): number[] {
  const count = curve.NbIntervals(oc.GeomAbs_Shape.GeomAbs_C2);
  if (count <= 1 || count > 4 * MAX_SEGMENTS) return [from, to];
  const knots = new oc.TColStd_Array1OfReal_2(1, count + 1);
  curve.Intervals(knots, oc.GeomAbs_Shape.GeomAbs_C2);
  const margin = 1e-7 * (to - from);
  const inner = Array.from({ length: count - 1 }, (_, i) => knots.Value(i + 2));
  return [from, ...inner.filter((t) => t > from + margin && t < to - margin), to];
}

/** Where a face closes on itself, an edge runs back along another that is far from it in the surface's parameters. */
function isSeam(patch: Patch, trace: Trace, traces: readonly Trace[]): boolean {
  const [u, v] = trace.middle;
  const here = patch.at(trace.middle).point;
  const isAcross = ({ middle }: Trace): boolean =>
    patch.box.some(([from, to], k) => {
      if (Math.abs(middle[k] - trace.middle[k]) < 0.4 * (to - from)) return false;
      // The two sides of a sliver are close too, but the surface between them goes nowhere.
      const between = (middle[k] + trace.middle[k]) / 2;
      return distance(patch.at(k ? [u, between] : [between, v]).point, here) > 2 * trace.slack;
    });
  const others = traces.filter(isAcross).flatMap(({ segments }) => segments);
  return PROBES.every((share) => {
    const place = share * trace.segments.length;
    const { cubic } = trace.segments[Math.floor(place)];
    const [point, velocity] = [pointOn(cubic, place % 1), velocityOn(cubic, place % 1)];
    return others.some((other) => {
      if (distance(other.cubic[0], point) > reachOf(other.cubic) + trace.slack) return false;
      const t = nearestOn(other.cubic, point);
      return (
        distance(pointOn(other.cubic, t), point) <= trace.slack &&
        dot(velocityOn(other.cubic, t), velocity) < 0
      );
    });
  });
}
