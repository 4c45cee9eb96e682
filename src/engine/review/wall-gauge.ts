import { diagonalOf } from '../geometry/bounds';
import type { Part } from '../geometry/part';
import { median } from '../math/statistics';
import { addScaled, dot, scale, type Vec3 } from '../math/vec3';
import type { MeasuredScan } from '../scan/measured-scan';
import { ExactFaces, normalOf } from './exact-faces';
import { ScanProbe } from './scan-probe';

export interface Wall {
  /** From the place, against its normal, to where the material ends. NaN where it does not, as on an open surface. */
  nominal: number;
  /** NaN unless the scan saw both ends. */
  scanned: number;
  /** The cosine between the two sides: 1 where they are parallel. */
  squareness: number;
}

interface Crossing {
  range: number;
  face: number;
  /** Negative where the ray enters the material. */
  squareness: number;
}

/** As a share of the part's diagonal: faces this near each other are those of two solids in contact. */
const TOUCHING = 1e-5;
const NO_WALL: Wall = { nominal: NaN, scanned: NaN, squareness: NaN };
/** A far side that is met at more than 60° would more than double its own noise in the thickness. */
const LEAST_SQUARENESS = 0.5;
/** The median of this many points at each end keeps a single spike out of the thickness. */
const POINTS_A_SIDE = 5;

/** Measures walls as an ultrasonic gauge does: straight in from the surface. */
export class WallGauge {
  private readonly exact: ExactFaces;
  private readonly probe: ScanProbe | null;
  private readonly size: number;

  constructor(part: Part, scan: MeasuredScan | null) {
    this.exact = new ExactFaces(part);
    this.probe = scan && new ScanProbe(part, scan);
    this.size = diagonalOf(part.bounds);
  }

  /** For a place on a face, with its outward normal. */
  at(place: Vec3, normal: Vec3, face: number): Wall {
    const inward = scale(normal, -1);
    const far = this.farSide(place, inward);
    if (!far) return NO_WALL;
    const { range: nominal, squareness } = far;
    if (squareness < LEAST_SQUARENESS) return { nominal, scanned: NaN, squareness };
    const beyond = this.deviationAt(addScaled(place, inward, nominal), far.face) / squareness;
    return { nominal, scanned: nominal + this.deviationAt(place, face) + beyond, squareness };
  }

  private farSide(place: Vec3, inward: Vec3): Crossing | null {
    const { rays, locator } = this.exact;
    const touching = TOUCHING * this.size;
    for (let from = touching; ;) {
      const rough = rays.cast(...place, ...inward, from, Infinity);
      const crossing = rough < Infinity ? this.crossingNear(place, inward, rough) : null;
      if (!crossing) return null;
      from = rough + touching / 100;
      // The triangles of a curved face lie beneath it, and so may those of a solid that touches it.
      if (crossing.range < touching) continue;
      if (crossing.squareness > 0) return crossing;
      // The ray enters a solid. Either its own ends just here, or it was in the air.
      const count = locator.near(...addScaled(place, inward, crossing.range), touching, touching);
      const own = locator.hits
        .slice(0, count)
        .find((hit) => dot(normalOf(hit), inward) > -0.99 * crossing.squareness);
      return own ? { range: crossing.range, face: own.face, squareness: -crossing.squareness } : null;
    }
  }

  /** Newton's method from the triangle that was hit to its exact face. Null where the ray only grazes that. */
  private crossingNear(place: Vec3, inward: Vec3, rough: number): Crossing | null {
    const { triangle } = this.exact.rays;
    const most = 20 * this.exact.slackOf(triangle) + TOUCHING * this.size;
    for (let step = 0, range = rough; step < 8 && Math.abs(range - rough) < most; step++) {
      const hit = this.exact.project(triangle, addScaled(place, inward, range));
      const squareness = dot(normalOf(hit), inward);
      if (Math.abs(hit.distance) < 1e-9 * this.size) return { range, face: hit.face, squareness };
      range -= hit.distance / squareness;
    }
    return null;
  }

  private deviationAt(place: Vec3, face: number): number {
    const near = this.probe?.deviationsAt(place, face) ?? [];
    return near.length > 0 ? median(near.slice(0, POINTS_A_SIDE)) : NaN;
  }
}
