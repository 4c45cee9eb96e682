import type { BRepAdaptor_Surface, gp_Pnt, gp_Vec, TopoDS_Face } from 'opencascade.js';
import { cross, dot, length, normalise, subtract, type Vec3 } from '../math/vec3';
import type { Occt } from './kernel';

export type Uv = readonly [u: number, v: number];
export type Interval = readonly [from: number, to: number];
export type UvBox = readonly [u: Interval, v: Interval];

export const vectorOf = (value: { X(): number; Y(): number; Z(): number }): Vec3 => [
  value.X(),
  value.Y(),
  value.Z(),
];
export const along = ([from, to]: Interval, share: number): number => from + share * (to - from);
export const clamp = (value: number, [from, to]: Interval): number => Math.min(to, Math.max(from, value));

export interface Jet {
  point: Vec3;
  du: Vec3;
  dv: Vec3;
}

/** A point of a surface, and its unit normal. */
export interface Sample {
  point: Vec3;
  normal: Vec3;
}

/** Evaluates one of the kernel's surfaces. Parameters are held inside `limits`. */
export class KernelSurface {
  private readonly buffers: [gp_Pnt, gp_Vec, gp_Vec];

  constructor(
    oc: Occt,
    private readonly surface: Pick<BRepAdaptor_Surface, 'D1'>,
    readonly limits: UvBox,
  ) {
    this.buffers = [new oc.gp_Pnt_1(), new oc.gp_Vec_1(), new oc.gp_Vec_1()];
  }

  inside([u, v]: Uv): Uv {
    return [clamp(u, this.limits[0]), clamp(v, this.limits[1])];
  }

  at(uv: Uv): Jet {
    const [u, v] = this.inside(uv);
    const [point, du, dv] = this.buffers;
    this.surface.D1(u, v, point, du, dv);
    return { point: vectorOf(point), du: vectorOf(du), dv: vectorOf(dv) };
  }

  /** The parameters of the point nearest to `target`, by Gauss-Newton steps from a near guess. */
  foot(target: Vec3, guess: Uv): Uv {
    let uv = this.inside(guess);
    let jet = this.at(uv);
    for (let step = 0; step < 20; step++) {
      const { du, dv } = jet;
      const miss = subtract(target, jet.point);
      // The damping leaves a parameter alone at a pole, where it does not move the point.
      const damping = 1e-14 * (dot(du, du) + dot(dv, dv));
      const [a, b, c] = [dot(du, du) + damping, dot(du, dv), dot(dv, dv) + damping];
      const [p, q] = [dot(miss, du), dot(miss, dv)];
      const determinant = a * c - b * b;
      if (!(determinant > 0)) break;
      const next = this.inside([
        uv[0] + (c * p - b * q) / determinant,
        uv[1] + (a * q - b * p) / determinant,
      ]);
      jet = this.at(next);
      const gain = length(miss) - length(subtract(target, jet.point));
      if (gain > 0) uv = next;
      if (!(gain > 1e-12)) break;
    }
    return uv;
  }
}

const UNLIMITED: Interval = [-Infinity, Infinity];
const INFINITE = 1e50;

/** A face's surface in the kernel's own parameters, with the normal Sᵤ × Sᵥ whatever the face's orientation. */
export class Patch extends KernelSurface {
  readonly adaptor: BRepAdaptor_Surface;
  /** The parameters that the face takes up. */
  readonly box: UvBox;

  constructor(
    oc: Occt,
    readonly face: TopoDS_Face,
  ) {
    const adaptor = new oc.BRepAdaptor_Surface_2(face, true);
    const whole = new oc.BRepAdaptor_Surface_2(face, false);
    const { GeomAbs_BSplineSurface, GeomAbs_BezierSurface, GeomAbs_SurfaceOfRevolution } =
      oc.GeomAbs_SurfaceType;
    const { GeomAbs_SurfaceOfExtrusion, GeomAbs_OffsetSurface } = oc.GeomAbs_SurfaceType;
    const ends = [
      GeomAbs_BSplineSurface,
      GeomAbs_BezierSurface,
      GeomAbs_SurfaceOfRevolution,
      GeomAbs_SurfaceOfExtrusion,
      GeomAbs_OffsetSurface,
    ].includes(adaptor.GetType());
    const [u, v] = boxOf(whole);
    super(oc, adaptor, [
      ends && !whole.IsUPeriodic() ? u : UNLIMITED,
      ends && !whole.IsVPeriodic() ? v : UNLIMITED,
    ]);
    this.adaptor = adaptor;
    const [[u0, u1], [v0, v1]] = boxOf(adaptor);
    const [low, high] = [this.inside([u0, v0]), this.inside([u1, v1])];
    this.box = [
      [low[0], high[0]],
      [low[1], high[1]],
    ];
  }

  get bounded(): boolean {
    return this.box.flat().every((value) => Math.abs(value) < INFINITE);
  }

  /** At a pole or an apex, the normal is that of a point just inside the face. */
  sample(uv: Uv): Sample {
    const [us, vs] = this.box;
    const first = this.at(uv);
    let { du, dv } = first;
    for (const share of [1e-5, 1e-3]) {
      const sides = [length(du) * (us[1] - us[0]), length(dv) * (vs[1] - vs[0])];
      const area = length(cross(du, dv)) * (us[1] - us[0]) * (vs[1] - vs[0]);
      if (area > 1e-6 * Math.max(...sides) ** 2) break;
      ({ du, dv } = this.at([along([uv[0], along(us, 0.5)], share), along([uv[1], along(vs, 0.5)], share)]));
    }
    return { point: first.point, normal: normalise(cross(du, dv)) };
  }

  /** The parameters at the centres of a grid's cells. */
  grid(countU: number, countV: number): Uv[] {
    return Array.from({ length: countU * countV }, (_, i) => [
      along(this.box[0], (Math.floor(i / countV) + 0.5) / countU),
      along(this.box[1], ((i % countV) + 0.5) / countV),
    ]);
  }
}

function boxOf(surface: BRepAdaptor_Surface): UvBox {
  return [
    [surface.FirstUParameter(), surface.LastUParameter()],
    [surface.FirstVParameter(), surface.LastVParameter()],
  ];
}
