import { BoundarySearch } from '../geometry/boundary-search';
import { diagonalOf } from '../geometry/bounds';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf, type PartLocator } from '../geometry/part-locator';
import { patchOfFault, reliefOf, type Fault, type Relief } from './faults';
import type { RayCaster } from './ray-caster';

/** In millimetres: a ray has landed when its point is this near the surface. */
const LANDED = 1e-7;
const MOST_STEPS = 12;
/** Faces that meet at under 20° do not cut each other short. */
const TANGENT_COSINE = 0.94;

/** The part as it was made: the CAD's exact faces, each moved along its normal by its faults. */
export class FaultyPart {
  /** After `land`: the nominal point under the ray's end, with its normal and face. */
  readonly hit = new Hit();
  private readonly locator: PartLocator;
  private readonly boundaries: BoundarySearch;
  private readonly other = new Hit();
  /** A ball on one face that is known to be far from its edges. */
  private readonly free = new Hit();
  private readonly lookAhead: number;
  private readonly reliefs: Relief[][];
  /** For each face: within this distance of its edge, the triangles cannot tell whether a point is on it. */
  private readonly margins: Float64Array;
  private readonly faultyNeighbours: number[][];

  constructor(
    readonly part: Part,
    readonly faults: readonly Fault[] = [],
  ) {
    this.locator = locatorOf(part);
    this.boundaries = new BoundarySearch(this.locator.index.boundaries);
    this.lookAhead = 0.02 * diagonalOf(part.bounds);
    this.reliefs = part.faces.map(() => []);
    const heights = new Float64Array(part.faces.length);
    for (const fault of faults) {
      const relief = reliefOf(part, fault);
      for (const face of patchOfFault(part, fault).faces) {
        this.reliefs[face].push(relief);
        heights[face] += Math.abs(fault.amount);
      }
    }
    this.faultyNeighbours = part.faces.map(({ neighbours }) =>
      neighbours.filter((next) => heights[next] > 0),
    );
    const { slack } = this.locator.index.triangles;
    this.margins = heights.map(
      (own, face) =>
        2 * (slack[face] + own + Math.max(0, ...this.faultyNeighbours[face].map((next) => heights[next]))),
    );
  }

  /** How far the real surface stands over a nominal point of a face. */
  reliefAt({ face, x, y, z, nx, ny, nz }: Pick<Hit, 'face' | 'x' | 'y' | 'z' | 'nx' | 'ny' | 'nz'>): number {
    const reliefs = this.reliefs[face];
    let height = 0;
    for (let i = 0; i < reliefs.length; i++) height += reliefs[i](x, y, z, nx, ny, nz);
    return height;
  }

  /**
   * Follows a ray on from the triangle that it has just hit, at x, y, z, to the real surface, by Newton's method. Gives
   * how much farther that is, or NaN if the ray grazes it.
   */
  land(caster: RayCaster, x: number, y: number, z: number, dx: number, dy: number, dz: number): number {
    const { hit, part } = this;
    const { surfaces } = this.locator;
    const face = caster.faceOf[caster.triangle];
    const { type } = part.faces[face].surface;
    const isExact = this.isExact(face);
    if (type === 'nurbs') surfaces.seed(caster.triangle, caster.s, caster.t, hit);
    let farther = 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      const px = x + farther * dx;
      const py = y + farther * dy;
      const pz = z + farther * dz;
      if (isExact) surfaces.project(face, px, py, pz, hit);
      else caster.projectOnPlane(px, py, pz, hit);
      const above = hit.distance - this.reliefAt(hit);
      const facing = -(dx * hit.nx + dy * hit.ny + dz * hit.nz);
      if (!(facing > 0.02)) return NaN;
      farther += above / facing;
      if (Math.abs(above) < LANDED) return farther;
    }
    return NaN;
  }

  private isExact(face: number): boolean {
    return this.part.kind === 'cad' && this.part.faces[face].surface.type !== 'facets';
  }

  /** If not, `boundaries` has found the nearest edge. One search serves the next few points of a line too. */
  private isFarFromEdges(face: number, x: number, y: number, z: number): boolean {
    const { free, boundaries } = this;
    const apart = Math.sqrt((x - free.x) ** 2 + (y - free.y) ** 2 + (z - free.z) ** 2);
    if (face === free.face && apart < free.distance) return true;
    boundaries.find(face, x, y, z, this.margins[face] + this.lookAhead);
    free.face = face;
    free.x = x;
    free.y = y;
    free.z = z;
    return (free.distance = boundaries.radius - this.margins[face]) > 0;
  }

  /** After `land`: whether the point is within its face's edges, and not cut off or buried by a neighbour's fault. */
  remains(): boolean {
    const { hit, other, boundaries } = this;
    const { face, x, y, z } = hit;
    if (this.isExact(face)) {
      if (this.isFarFromEdges(face, x, y, z)) return true;
      if (!boundaries.describe(other)) return false;
    } else if (this.reliefs[face].length > 0) {
      this.locator.onFace(face, x, y, z, other);
      if (other.overhang > 0.1 * Math.abs(hit.distance)) return false;
    }
    const neighbours = this.faultyNeighbours[face];
    for (let i = 0; i < neighbours.length; i++) {
      this.locator.onFace(neighbours[i], x, y, z, other);
      if (Math.abs(other.distance) > this.margins[face] || Math.abs(other.facing(hit)) > TANGENT_COSINE)
        continue;
      const nominal = other.heightOf(x, y, z);
      if (nominal * (nominal + hit.distance * other.facing(hit) - this.reliefAt(other)) < 0) return false;
    }
    return true;
  }
}
