/** Where a point stands to a surface. Queries fill one in, so that hot loops allocate nothing. */
export class Hit {
  /** Signed: positive on the side that the normal points to. */
  distance = NaN;
  /** The nearest point of the surface. */
  x = NaN;
  y = NaN;
  z = NaN;
  /** The surface's unit normal there. */
  nx = NaN;
  ny = NaN;
  nz = NaN;
  /** The face of a part that was hit, or −1. */
  face = -1;
  /** How far the point lies beyond the face's boundary, measured along the surface; 0 over the face. */
  overhang = NaN;
  /** The nearest point's parameters: on a NURBS surface, a Bézier segment (`u` alone) or a triangle. */
  u = NaN;
  v = NaN;
  /** The angle that the face spans about the nearest point: 2π inside it, π on an edge, less or more at a corner. */
  span = NaN;

  copy(other: Hit): void {
    this.distance = other.distance;
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.nx = other.nx;
    this.ny = other.ny;
    this.nz = other.nz;
    this.face = other.face;
    this.overhang = other.overhang;
    this.u = other.u;
    this.v = other.v;
    this.span = other.span;
  }

  /** The signed distance of a point from the tangent plane. */
  heightOf(x: number, y: number, z: number): number {
    return (x - this.x) * this.nx + (y - this.y) * this.ny + (z - this.z) * this.nz;
  }

  /** The cosine between this normal and another's. */
  facing(other: Hit): number {
    return this.nx * other.nx + this.ny * other.ny + this.nz * other.nz;
  }

  /** Makes the other side of the surface the positive one. */
  flip(): void {
    this.distance = -this.distance;
    this.nx = -this.nx;
    this.ny = -this.ny;
    this.nz = -this.nz;
  }
}
