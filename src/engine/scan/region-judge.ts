import { Hit } from '../geometry/hit';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import type { Primitive } from '../geometry/surface';
import { DEGREE } from '../units';
import type { Neighbours } from './region-neighbours';

/** Form error is gentler than this; a surface that leaves the shape more steeply is another face. */
const FORM_SLOPE = Math.tan(1.5 * DEGREE);
/** A neighbour off the shape at more than this slope is across an edge or a thin wall, and says nothing of this face. */
const ACROSS_EDGE = 0.3;
const SIGMAS = 4;

export interface Limits {
  /** The scanner's σ, from point to point. */
  noise: number;
  /** Points further from the shape than `near` are looked at more widely; those beyond `far` are refused. */
  near: number;
  far: number;
}

/**
 * Decides whether points are of a face. Distance alone cannot: a bump lies further from the shape than the start of a fillet.
 * So it fits a slope to the residuals around each point, which a fillet or chamfer has and a bump has not.
 */
export class RegionJudge {
  /** The scatter about that slope, at the last point looked at. */
  roughness = 0;
  private readonly hit = new Hit();

  constructor(
    private readonly neighbours: Neighbours,
    private readonly shape: Primitive,
    private readonly limits: Limits,
    /** Scratch, one for each point of the cloud. */
    private readonly residuals: Float32Array,
  ) {
    residuals.fill(NaN);
  }

  admits(index: number): boolean {
    const { neighbours, limits } = this;
    if (!(Math.abs(this.residual(index)) <= limits.far)) return false;

    return this.isLevel(
      index,
      this.isNear(index) ? neighbours.of(index) : neighbours.search(index, 3 * neighbours.width),
    );
  }

  isNear(index: number): boolean {
    return Math.abs(this.residual(index)) <= this.limits.near;
  }

  private residual(index: number): number {
    if (Number.isNaN(this.residuals[index])) this.residuals[index] = this.project(index);
    return this.residuals[index];
  }

  private project(index: number): number {
    const { points } = this.neighbours;
    projectOnPrimitive(this.shape, points[3 * index], points[3 * index + 1], points[3 * index + 2], this.hit);
    return this.hit.distance;
  }

  private isLevel(index: number, around: Uint32Array): boolean {
    const { points } = this.neighbours;
    const { noise } = this.limits;
    const own = this.project(index);
    // Two tangents, by Duff's branchless construction.
    const { nx, ny, nz } = this.hit;
    const sign = nz < 0 ? -1 : 1;
    const a = -1 / (sign + nz);
    let [n, su, sv, sr, uu, uv, vv, ur, vr, rr] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let i = 0; i < around.length; i++) {
      const other = around[i];
      if (other === index) continue;
      const x = points[3 * other] - points[3 * index];
      const y = points[3 * other + 1] - points[3 * index + 1];
      const z = points[3 * other + 2] - points[3 * index + 2];
      const u = x * (1 + sign * nx * nx * a) + sign * (y * nx * ny * a - z * nx);
      const v = x * nx * ny * a + y * (sign + ny * ny * a) - z * ny;
      const r = this.residual(other) - own;
      if (r * r > ACROSS_EDGE ** 2 * (u * u + v * v) + 2 * (SIGMAS * noise) ** 2) continue;
      n++;
      su += u;
      sv += v;
      sr += r;
      uu += u * u;
      uv += u * v;
      vv += v * v;
      ur += u * r;
      vr += v * r;
      rr += r * r;
    }
    if (n < Math.max(4, around.length / 3)) return false;

    // The ridge keeps neighbours along one scan line from giving any slope across it.
    const ridge = 1e-3 * (uu + vv);
    uu += ridge - (su * su) / n;
    vv += ridge - (sv * sv) / n;
    uv -= (su * sv) / n;
    ur -= (su * sr) / n;
    vr -= (sv * sr) / n;
    const determinant = uu * vv - uv * uv;
    const byU = (ur * vv - vr * uv) / determinant;
    const byV = (vr * uu - ur * uv) / determinant;
    const explained = Math.max(0, byU * ur + byV * vr);
    this.roughness = Math.sqrt(Math.max(0, rr - (sr * sr) / n - explained) / (n - 3));

    const slope = Math.sqrt(byU * byU + byV * byV);
    const isSloped = slope > FORM_SLOPE && Math.sqrt(explained) * (1 - FORM_SLOPE / slope) > SIGMAS * noise;
    const step = Math.abs(sr - byU * su - byV * sv) / n;
    const smooth = 0.1 * FORM_SLOPE * Math.sqrt((uu + vv) / n);
    return !isSloped && step <= (SIGMAS + 1) * noise + smooth && this.roughness <= 3 * noise + 3 * smooth;
  }
}
