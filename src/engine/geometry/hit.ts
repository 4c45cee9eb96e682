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
  }

  /** Makes the other side of the surface the positive one. */
  flip(): void {
    this.distance = -this.distance;
    this.nx = -this.nx;
    this.ny = -this.ny;
    this.nz = -this.nz;
  }
}
