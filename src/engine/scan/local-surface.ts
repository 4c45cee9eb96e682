import type { Curvature } from '../geometry/face-surfaces';
import { perpendiculars } from '../math/vec3';
import { solvePositive } from '../math/cholesky';

/** The scanned surface about one point, estimated from its neighbours. */
export class LocalSurface implements Curvature {
  /** A unit normal, of either sign. */
  nx = NaN;
  ny = NaN;
  nz = NaN;
  /** Variance across the plane over the lesser variance in it: 0 on a plane, near 1 in a scatter. */
  thickness = NaN;
  /** The lesser variance in the plane over the greater: near 0 where the neighbours lie along one scan line. */
  breadth = NaN;
  /** Positive where the surface is convex seen from the normal's side. */
  mean = NaN;
  gaussian = NaN;
  /** Of the neighbours' distances to the plane, or to the quadric once that is fitted. */
  rms = NaN;
  private readonly moments = new Float64Array(36);
  private readonly sums = new Float64Array(6);
  private readonly terms = new Float64Array(6);

  constructor(private readonly points: ArrayLike<number>) {}

  fitPlane(neighbours: ArrayLike<number>, count: number): void {
    const { points } = this;
    const origin = 3 * neighbours[0];
    let x = 0, y = 0, z = 0, xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0; // prettier-ignore
    for (let i = 0; i < count; i++) {
      const dx = points[3 * neighbours[i]] - points[origin];
      const dy = points[3 * neighbours[i] + 1] - points[origin + 1];
      const dz = points[3 * neighbours[i] + 2] - points[origin + 2];
      x += dx;
      y += dy;
      z += dz;
      xx += dx * dx;
      xy += dx * dy;
      xz += dx * dz;
      yy += dy * dy;
      yz += dy * dz;
      zz += dz * dz;
    }
    xx -= (x * x) / count;
    xy -= (x * y) / count;
    xz -= (x * z) / count;
    yy -= (y * y) / count;
    yz -= (y * z) / count;
    zz -= (z * z) / count;

    // The characteristic cubic's roots, by the cosine rule.
    const average = (xx + yy + zz) / 3;
    const a = xx - average;
    const b = yy - average;
    const c = zz - average;
    const spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
    const determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    const phase = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * spread * spread * spread)))) / 3;
    const greatest = average + 2 * spread * Math.cos(phase);
    const least = Math.max(0, average + 2 * spread * Math.cos(phase + (2 * Math.PI) / 3));
    const middle = 3 * average - greatest - least;
    this.thickness = middle > 1e-6 * greatest ? least / middle : 1;
    this.breadth = middle / greatest || 0;
    this.rms = Math.sqrt(least / count) || 0;

    // Every column of the adjugate of (covariance − least) lies along the normal; take the longest.
    xx -= least;
    yy -= least;
    zz -= least;
    const ax = yy * zz - yz * yz;
    const ay = xx * zz - xz * xz;
    const az = xx * yy - xy * xy;
    if (ax >= ay && ax >= az) this.setNormal(ax, xz * yz - xy * zz, xy * yz - xz * yy);
    else if (ay >= az) this.setNormal(xz * yz - xy * zz, ay, xy * xz - yz * xx);
    else this.setNormal(xy * yz - xz * yy, xy * xz - yz * xx, az);
  }

  /** After `fitPlane`: fits h = c₀ + c₁u + c₂v + c₃u² + c₄uv + c₅v² about the first neighbour. False if it cannot. */
  fitQuadric(neighbours: ArrayLike<number>, count: number): boolean {
    if (count < 10) return false;
    const { points, moments, sums, terms, nx, ny, nz } = this;
    const [u, v] = perpendiculars([nx, ny, nz]);
    const origin = 3 * neighbours[0];
    moments.fill(0);
    sums.fill(0);
    let squares = 0;
    for (let i = 0; i < count; i++) {
      const dx = points[3 * neighbours[i]] - points[origin];
      const dy = points[3 * neighbours[i] + 1] - points[origin + 1];
      const dz = points[3 * neighbours[i] + 2] - points[origin + 2];
      const height = dx * nx + dy * ny + dz * nz;
      terms[0] = 1;
      terms[1] = dx * u[0] + dy * u[1] + dz * u[2];
      terms[2] = dx * v[0] + dy * v[1] + dz * v[2];
      terms[3] = terms[1] * terms[1];
      terms[4] = terms[1] * terms[2];
      terms[5] = terms[2] * terms[2];
      squares += height * height;
      for (let row = 0; row < 6; row++) {
        sums[row] += terms[row] * height;
        for (let column = 0; column <= row; column++) moments[6 * row + column] += terms[row] * terms[column];
      }
    }
    terms.set(sums);
    if (!solvePositive(moments, terms)) return false;
    for (let row = 0; row < 6; row++) squares -= terms[row] * sums[row];
    this.rms = Math.sqrt(Math.max(0, squares) / (count - 6));

    const hu = terms[1];
    const hv = terms[2];
    const stretch = 1 + hu * hu + hv * hv;
    this.mean =
      -((1 + hv * hv) * terms[3] - hu * hv * terms[4] + (1 + hu * hu) * terms[5]) /
      (stretch * Math.sqrt(stretch));
    this.gaussian = (4 * terms[3] * terms[5] - terms[4] * terms[4]) / (stretch * stretch);
    this.setNormal(nx - hu * u[0] - hv * v[0], ny - hu * u[1] - hv * v[1], nz - hu * u[2] - hv * v[2]);
    return true;
  }

  private setNormal(x: number, y: number, z: number): void {
    const size = Math.sqrt(x * x + y * y + z * z);
    this.nx = size > 0 ? x / size : 1;
    this.ny = size > 0 ? y / size : 0;
    this.nz = size > 0 ? z / size : 0;
  }
}
