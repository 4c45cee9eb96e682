import { diagonalOf } from './bounds';
import type { Part } from './part';

const SURFACE_CELLS = 12_000;
const MAX_CELLS = 2_000_000;
/** Surveying a cell costs about as much as this many plain searches, so cells seen less often are not surveyed. */
const VISITS_BEFORE_SURVEY = 2;

/** A cell's face, and the radius of a ball about its centre that holds no other face and none of its boundary. */
export type Survey = (x: number, y: number, z: number, reach: number) => [face: number, clearance: number];

/**
 * A grid that remembers where one face alone is near. Most points of a scan fall in such places, and need one look-up
 * and one formula instead of a search. Both ways give the same bits, so results do not depend on what is remembered.
 */
export class ClearCells {
  /** After `faceAt`: the radius about the point within which that face is alone. */
  clearance = NaN;
  private readonly size: number;
  private readonly origin: Float64Array;
  private readonly counts: Int32Array;
  /** Two numbers a cell: the visits so far (negative) or the face + 1, and the clearance. */
  private readonly cells: Float32Array;

  constructor(
    part: Part,
    private readonly survey: Survey,
  ) {
    const { min, max } = part.bounds;
    const pad = 0.01 * diagonalOf(part.bounds);
    const extents = max.map((value, axis) => value - min[axis] + 2 * pad);
    const area = part.faces.reduce((sum, face) => sum + face.area, 0);
    this.size = Math.max(
      Math.sqrt(area / SURFACE_CELLS),
      Math.cbrt((extents[0] * extents[1] * extents[2]) / MAX_CELLS),
    );
    this.origin = Float64Array.from(min, (value) => value - pad);
    this.counts = Int32Array.from(extents, (extent) => Math.ceil(extent / this.size));
    this.cells = new Float32Array(2 * this.counts[0] * this.counts[1] * this.counts[2]);
  }

  /** The face that is alone about this point, or −1. */
  faceAt(x: number, y: number, z: number): number {
    const { size, origin, counts, cells } = this;
    const i = Math.floor((x - origin[0]) / size);
    const j = Math.floor((y - origin[1]) / size);
    const k = Math.floor((z - origin[2]) / size);
    if (!(i >= 0 && j >= 0 && k >= 0 && i < counts[0] && j < counts[1] && k < counts[2])) return -1;
    const at = 2 * ((k * counts[1] + j) * counts[0] + i);
    const cx = origin[0] + (i + 0.5) * size;
    const cy = origin[1] + (j + 0.5) * size;
    const cz = origin[2] + (k + 0.5) * size;
    if (cells[at] <= 0) {
      if (--cells[at] >= -VISITS_BEFORE_SURVEY) return -1;
      const [face, clearance] = this.survey(cx, cy, cz, 2.5 * size);
      cells[at] = face + 1;
      cells[at + 1] = clearance * (1 - 1e-6);
    }
    this.clearance = cells[at + 1] - Math.sqrt((x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2);
    return this.clearance > 0 ? cells[at] - 1 : -1;
  }
}
