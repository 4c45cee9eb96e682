import type { Hit } from './hit';
import { SplineBasis } from './nurbs-basis';
import type { Nurbs } from './surface';

/** Where S and each of its derivatives starts in `NurbsEvaluator.jet`. */
export const [S, SU, SV, SUU, SUV, SVV] = [0, 4, 8, 12, 16, 20];

const MAX_STEPS = 30;

export class NurbsEvaluator {
  /** After `evaluate`: x, y, z of the surface point and of its derivatives, each followed by a weight. */
  readonly jet = new Float64Array(24);
  private readonly alongU: SplineBasis;
  private readonly alongV: SplineBasis;

  constructor(private readonly surface: Nurbs) {
    this.alongU = new SplineBasis(surface.knotsU, surface.degreeU);
    this.alongV = new SplineBasis(surface.knotsV, surface.degreeV);
  }

  evaluate(u: number, v: number): void {
    const { jet, alongU, alongV } = this;
    const { controls } = this.surface;
    alongU.evaluate(u);
    alongV.evaluate(v);
    const { values, slopes, bends } = alongV;
    for (let c = 0; c < 4; c++) {
      let s = 0;
      let su = 0;
      let sv = 0;
      let suu = 0;
      let suv = 0;
      let svv = 0;
      for (let i = 0; i <= alongU.degree; i++) {
        let at = 4 * ((alongU.first + i) * alongV.count + alongV.first) + c;
        let row = 0;
        let rowV = 0;
        let rowVV = 0;
        for (let j = 0; j <= alongV.degree; j++, at += 4) {
          const control = controls[at];
          row += values[j] * control;
          rowV += slopes[j] * control;
          rowVV += bends[j] * control;
        }
        s += alongU.values[i] * row;
        su += alongU.slopes[i] * row;
        suu += alongU.bends[i] * row;
        sv += alongU.values[i] * rowV;
        suv += alongU.slopes[i] * rowV;
        svv += alongU.values[i] * rowVV;
      }
      jet[S + c] = s;
      jet[SU + c] = su;
      jet[SV + c] = sv;
      jet[SUU + c] = suu;
      jet[SUV + c] = suv;
      jet[SVV + c] = svv;
    }
    this.divideByWeight();
  }

  /** The quotient rule, from homogeneous coordinates. */
  private divideByWeight(): void {
    const { jet } = this;
    const perWeight = 1 / jet[S + 3];
    const wu = jet[SU + 3];
    const wv = jet[SV + 3];
    for (let c = 0; c < 3; c++) {
      const s = (jet[S + c] *= perWeight);
      const su = (jet[SU + c] = (jet[SU + c] - wu * s) * perWeight);
      const sv = (jet[SV + c] = (jet[SV + c] - wv * s) * perWeight);
      jet[SUU + c] = (jet[SUU + c] - 2 * wu * su - jet[SUU + 3] * s) * perWeight;
      jet[SUV + c] = (jet[SUV + c] - wu * sv - wv * su - jet[SUV + 3] * s) * perWeight;
      jet[SVV + c] = (jet[SVV + c] - 2 * wv * sv - jet[SVV + 3] * s) * perWeight;
    }
  }

  /** The dot product of two of the jet's vectors. */
  dot(a: number, b: number): number {
    const { jet } = this;
    return jet[a] * jet[b] + jet[a + 1] * jet[b + 1] + jet[a + 2] * jet[b + 2];
  }

  along(a: number, x: number, y: number, z: number): number {
    return this.jet[a] * x + this.jet[a + 1] * y + this.jet[a + 2] * z;
  }

  /**
   * The nearest surface point about (`hit.u`, `hit.v`), by Newton's method with step halving. The distance is taken
   * along the normal, so that a foot held at a seam or at the patch's rim is still right to second order.
   */
  project(x: number, y: number, z: number, hit: Hit): void {
    const { jet, alongU, alongV } = this;
    let u = alongU.clamp(hit.u);
    let v = alongV.clamp(hit.v);
    let best = Infinity;
    let du = 0;
    let dv = 0;
    for (let step = 0; step < MAX_STEPS; step++) {
      this.evaluate(u + du, v + dv);
      const rx = x - jet[0];
      const ry = y - jet[1];
      const rz = z - jet[2];
      const squared = rx * rx + ry * ry + rz * rz;
      if (squared > best * (1 + 1e-12)) {
        du /= 2;
        dv /= 2;
        if (step === MAX_STEPS - 1) this.evaluate(u, v);
        continue;
      }
      best = squared;
      u += du;
      v += dv;

      const gu = this.along(SU, rx, ry, rz);
      const gv = this.along(SV, rx, ry, rz);
      const e = this.dot(SU, SU);
      const f = this.dot(SU, SV);
      const g = this.dot(SV, SV);
      let huu = e - this.along(SUU, rx, ry, rz);
      let huv = f - this.along(SUV, rx, ry, rz);
      let hvv = g - this.along(SVV, rx, ry, rz);
      if (!(huu > 0 && huu * hvv - huv * huv > 0.05 * (e * g - f * f))) {
        // Near a centre of curvature or a pole the Hessian is no guide: take a damped Gauss-Newton step.
        huu = e * (1 + 1e-9) + 1e-30;
        hvv = g * (1 + 1e-9) + 1e-30;
        huv = f;
      }
      const determinant = huu * hvv - huv * huv;
      const freeU = (hvv * gu - huv * gv) / determinant;
      const freeV = (huu * gv - huv * gu) / determinant;
      const heldU = alongU.clamp(u + freeU) === u && freeU !== 0 && u + freeU !== u;
      const heldV = alongV.clamp(v + freeV) === v && freeV !== 0 && v + freeV !== v;
      du = alongU.clamp(u + (heldV ? gu / huu : freeU)) - u;
      dv = alongV.clamp(v + (heldU ? gv / hvv : freeV)) - v;
      // A foot that is off by 10⁻⁵ mm changes the distance by about 10⁻¹⁰ mm.
      if (!(e * du * du + 2 * f * du * dv + g * dv * dv > 1e-10)) break;
    }
    const sx = jet[0];
    const sy = jet[1];
    const sz = jet[2];
    hit.u = u;
    hit.v = v;
    this.setNormal(hit);
    hit.distance = (x - sx) * hit.nx + (y - sy) * hit.ny + (z - sz) * hit.nz;
    hit.x = x - hit.distance * hit.nx;
    hit.y = y - hit.distance * hit.ny;
    hit.z = z - hit.distance * hit.nz;
    hit.overhang = 0;
  }

  /** From the current jet. At a pole, where Sᵤ × Sᵥ vanishes, from just inside the patch. */
  private setNormal(hit: Hit): void {
    const { jet, alongU, alongV } = this;
    const widthU = alongU.end - alongU.start;
    const widthV = alongV.end - alongV.start;
    for (let inset = 1e-6; ; inset *= 30) {
      const nx = jet[SU + 1] * jet[SV + 2] - jet[SU + 2] * jet[SV + 1];
      const ny = jet[SU + 2] * jet[SV] - jet[SU] * jet[SV + 2];
      const nz = jet[SU] * jet[SV + 1] - jet[SU + 1] * jet[SV];
      const size = Math.sqrt(nx * nx + ny * ny + nz * nz);
      const patchScale = this.dot(SU, SU) * widthU * widthU + this.dot(SV, SV) * widthV * widthV;
      if (size * widthU * widthV > 1e-7 * patchScale || inset > 0.01) {
        hit.nx = size > 0 ? nx / size : 1;
        hit.ny = size > 0 ? ny / size : 0;
        hit.nz = size > 0 ? nz / size : 0;
        return;
      }
      this.evaluate(
        hit.u + inset * (alongU.start + widthU / 2 - hit.u),
        hit.v + inset * (alongV.start + widthV / 2 - hit.v),
      );
    }
  }
}
