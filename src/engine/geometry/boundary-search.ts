import { angleBetween, cross, dot, normalise, pointAt, subtract, type Vec3 } from '../math/vec3';
import { searchBoxTree, type Visitor } from './box-tree';
import type { Hit } from './hit';
import { BOUNDARY_STRIDE } from './part';
import type { BoundaryIndex } from './part-index';

/**
 * Finds the nearest point e of a face's trimming curves, and tells from it whether a point p lies over the face.
 * The surface points nearer to p than e form one patch that no boundary crosses; it holds p's foot and touches e.
 * So the foot is on the face exactly when p − e leads into the face.
 */
export class BoundarySearch implements Visitor {
  radius = NaN;
  private face = -1;
  private segment = -1;
  private parameter = NaN;
  private x = NaN;
  private y = NaN;
  private z = NaN;
  /** A curve's point, and its first and second derivatives. */
  private readonly jet = new Float64Array(9);

  constructor(private readonly index: BoundaryIndex) {}

  /** Whether the face has boundary within `radius`; `this.radius` is then its distance. */
  find(face: number, x: number, y: number, z: number, radius: number): boolean {
    this.face = face;
    this.x = x;
    this.y = y;
    this.z = z;
    this.radius = radius;
    this.segment = -1;
    searchBoxTree(this.index.trees[face], x, y, z, this);
    return this.segment >= 0;
  }

  visit(segment: number): void {
    const { jet, x, y, z } = this;
    const curve = this.index.curves[this.face];
    const at = BOUNDARY_STRIDE * segment;
    const cx = curve[at + 9] - curve[at];
    const cy = curve[at + 10] - curve[at + 1];
    const cz = curve[at + 11] - curve[at + 2];
    const chord = cx * cx + cy * cy + cz * cz;
    if (chord === 0) return;
    let t = ((x - curve[at]) * cx + (y - curve[at + 1]) * cy + (z - curve[at + 2]) * cz) / chord;
    t = Math.min(1, Math.max(0, t));
    for (let step = 0; ; step++) {
      this.evaluate(at, t);
      const rx = x - jet[0];
      const ry = y - jet[1];
      const rz = z - jet[2];
      const speed = jet[3] * jet[3] + jet[4] * jet[4] + jet[5] * jet[5];
      const curving = Math.max(1e-3 * chord, speed - (rx * jet[6] + ry * jet[7] + rz * jet[8]));
      const next = Math.min(1, Math.max(0, t + (rx * jet[3] + ry * jet[4] + rz * jet[5]) / curving));
      if (step < 8 && (next - t) ** 2 * chord > 1e-16) {
        t = next;
        continue;
      }
      const distance = Math.sqrt(rx * rx + ry * ry + rz * rz);
      if (distance >= this.radius) return;
      this.radius = distance;
      this.segment = segment;
      this.parameter = t;
      return;
    }
  }

  /** After `find`: fills in the boundary point, and says whether the query point lies over the face. */
  describe(hit: Hit): boolean {
    const { jet, parameter: t } = this;
    const curve = this.index.curves[this.face];
    const at = BOUNDARY_STRIDE * this.segment;
    this.evaluate(at, t);
    const nx = curve[at + 12] + t * (curve[at + 15] - curve[at + 12]);
    const ny = curve[at + 13] + t * (curve[at + 16] - curve[at + 13]);
    const nz = curve[at + 14] + t * (curve[at + 17] - curve[at + 14]);
    const size = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
    hit.nx = nx / size;
    hit.ny = ny / size;
    hit.nz = nz / size;
    const rx = this.x - (hit.x = jet[0]);
    const ry = this.y - (hit.y = jet[1]);
    const rz = this.z - (hit.z = jet[2]);
    const height = rx * hit.nx + ry * hit.ny + rz * hit.nz;
    hit.distance = height < 0 ? -this.radius : this.radius;
    hit.overhang = Math.sqrt(Math.max(1e-30, this.radius ** 2 - height ** 2));
    hit.span = t > 0 && t < 1 ? Math.PI : this.index.corners[this.face][2 * this.segment + t];

    // Only a reflex corner can be the nearest boundary point to a place on the face.
    if (Math.abs(hit.span - Math.PI) > 0.5) return hit.span > Math.PI;
    const inward =
      rx * (ny * jet[5] - nz * jet[4]) + ry * (nz * jet[3] - nx * jet[5]) + rz * (nx * jet[4] - ny * jet[3]);
    return inward >= 0;
  }

  private evaluate(at: number, t: number): void {
    const { jet } = this;
    const curve = this.index.curves[this.face];
    for (let axis = 0; axis < 3; axis++) {
      const p0 = curve[at + axis];
      const linear = 3 * (curve[at + 3 + axis] - p0);
      const square = 3 * (curve[at + 6 + axis] - curve[at + 3 + axis]) - linear;
      const cubic = curve[at + 9 + axis] - p0 - linear - square;
      jet[axis] = p0 + t * (linear + t * (square + t * cubic));
      jet[3 + axis] = linear + t * (2 * square + 3 * t * cubic);
      jet[6 + axis] = 2 * square + 6 * t * cubic;
    }
  }
}

/** The face's interior angle at the start and at the end of each boundary segment. */
export function cornerAngles(curve: Float64Array): Float64Array {
  const count = curve.length / BOUNDARY_STRIDE;
  const vector = (segment: number, row: number): Vec3 => pointAt(curve, 6 * segment + row);
  const gap = (from: number, to: number): number => {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      squared += (curve[BOUNDARY_STRIDE * from + 9 + axis] - curve[BOUNDARY_STRIDE * to + axis]) ** 2;
    }
    return squared;
  };
  const angles = new Float64Array(2 * count).fill(Math.PI);
  for (let segment = 0; segment < count; segment++) {
    let next = (segment + 1) % count;
    if (gap(segment, next) > 1e-12) {
      for (let other = 0; other < count; other++) {
        if (other !== segment && gap(segment, other) < gap(segment, next)) next = other;
      }
    }
    const arriving = normalise(subtract(vector(segment, 3), vector(segment, 2)));
    const leaving = normalise(subtract(vector(next, 1), vector(next, 0)));
    const turn = angleBetween(arriving, leaving);
    // Where the boundary doubles back, rounding decides the side. Such a cusp is nearly always a sliver's tip.
    const turnsLeft = turn > Math.PI - 0.02 || dot(cross(arriving, leaving), vector(segment, 5)) >= 0;
    angles[2 * segment + 1] = angles[2 * next] = turnsLeft ? Math.PI - turn : Math.PI + turn;
  }
  return angles;
}
