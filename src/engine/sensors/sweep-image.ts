import { locatorOf } from '../geometry/part-locator';
import { DEGREE } from '../units';
import type { Pass } from './pass';

/** Nothing is this near the beam's origin, in millimetres, since the head is there. */
const NEAREST = 1e-3;

/**
 * What each ray of a pass hits first. All rays of a line lie in one plane, which cuts each triangle in a segment; so a
 * triangle is drawn into a depth buffer of lines and rays, which is several times quicker than casting the rays singly.
 */
export class SweepImage {
  /** Of each ray's angle from the middle beam. */
  readonly sines: Float64Array;
  readonly cosines: Float64Array;
  /** After `draw`, line after line: the range of each ray's hit, or Infinity; and its triangle. */
  ranges = new Float64Array(0);
  triangles = new Int32Array(0);
  /** For each triangle near the pass: its number, then its corners in order of travel, as sweep, travel and depth. */
  private readonly near: number[] = [];
  private readonly step: number;
  private readonly firstAngle: number;
  private readonly pitch: number;

  /** The phases, from 0 to 1, place the first line and the first ray within their steps. */
  constructor(
    private readonly pass: Pass,
    lines: number,
    readonly perLine: number,
    private readonly linePhase: number,
    rayPhase: number,
  ) {
    const { sweep, travel } = pass.viewpoint;
    this.pitch = travel / lines;
    this.step = (sweep * DEGREE) / perLine;
    this.firstAngle = rayPhase * this.step - (sweep * DEGREE) / 2;
    this.sines = new Float64Array(perLine).map((_, ray) => Math.sin(this.firstAngle + ray * this.step));
    this.cosines = this.sines.map((sine) => Math.sqrt(1 - sine * sine));
    this.gather();
  }

  /** From the middle of the pass. */
  travelAt(line: number): number {
    return (line + this.linePhase) * this.pitch - this.pass.viewpoint.travel / 2;
  }

  draw(first: number, count: number): void {
    const { near, perLine, pitch } = this;
    this.ranges = new Float64Array(count * perLine).fill(Infinity);
    this.triangles = new Int32Array(count * perLine);
    const start = this.travelAt(first);
    for (let at = 0; at < near.length; at += 10) {
      const a = at + 1;
      const b = at + 4;
      const c = at + 7;
      const last = Math.min(count - 1, Math.floor((near[c + 1] - start) / pitch));
      for (let line = Math.max(0, Math.ceil((near[a + 1] - start) / pitch)); line <= last; line++) {
        const travel = start + line * pitch;
        const from = travel < near[b + 1] ? a : b;
        const long = (travel - near[a + 1]) / (near[c + 1] - near[a + 1]);
        const short = (travel - near[from + 1]) / (near[from + 4] - near[from + 1]);
        this.drawSegment(
          line * perLine,
          near[at],
          near[a] + long * (near[c] - near[a]),
          near[a + 2] + long * (near[c + 2] - near[a + 2]),
          near[from] + short * (near[from + 3] - near[from]),
          near[from + 2] + short * (near[from + 5] - near[from + 2]),
        );
      }
    }
  }

  private drawSegment(row: number, triangle: number, s1: number, d1: number, s2: number, d2: number): void {
    if (!(d1 > NEAREST || d2 > NEAREST)) return;
    const { sines, cosines, ranges, triangles, firstAngle, step } = this;
    const cut = s1 + ((NEAREST - d1) * (s2 - s1)) / (d2 - d1);
    const one = (Math.atan(d1 > NEAREST ? s1 / d1 : cut / NEAREST) - firstAngle) / step;
    const two = (Math.atan(d2 > NEAREST ? s2 / d2 : cut / NEAREST) - firstAngle) / step;
    const last = Math.min(this.perLine - 1, Math.floor(Math.max(one, two)));
    const moment = s1 * d2 - d1 * s2;
    for (let ray = Math.max(0, Math.ceil(Math.min(one, two))); ray <= last; ray++) {
      const range = moment / (sines[ray] * (d2 - d1) - cosines[ray] * (s2 - s1));
      if (!(range < ranges[row + ray])) continue;
      ranges[row + ray] = range;
      triangles[row + ray] = triangle;
    }
  }

  /** Walks the part's tree, leaving out the boxes that are wholly beside the fan or beyond its range. */
  private gather(): void {
    const { frame: f, spread, sensor, setup, viewpoint } = this.pass;
    const { boxes, nodes, items } = locatorOf(setup.part).index.triangles.tree;
    const { points, triangles } = setup.part.mesh;
    const along = (axis: number, x: number, y: number, z: number): number =>
      (x - f[0]) * f[axis] + (y - f[1]) * f[axis + 1] + (z - f[2]) * f[axis + 2];
    const at = (corner: number, axis: number): number =>
      along(
        axis,
        points[3 * triangles[corner]],
        points[3 * triangles[corner] + 1],
        points[3 * triangles[corner] + 2],
      );
    const take = (corner: number): number => this.near.push(at(corner, 3), at(corner, 6), at(corner, 9));
    const reach = (box: number, axis: number, side: number): number =>
      along(
        axis,
        boxes[box + (side * f[axis] > 0 ? 3 : 0)],
        boxes[box + (side * f[axis + 1] > 0 ? 4 : 1)],
        boxes[box + (side * f[axis + 2] > 0 ? 5 : 2)],
      );
    for (const pending = nodes.length > 0 ? [0] : []; pending.length > 0;) {
      const node = pending.pop()!;
      const box = 6 * node;
      if (reach(box, 6, -1) > viewpoint.travel / 2 || reach(box, 6, 1) < -viewpoint.travel / 2) continue;
      const width = spread * reach(box, 9, 1);
      if (reach(box, 9, -1) > sensor.farthest || reach(box, 3, -1) > width || reach(box, 3, 1) < -width)
        continue;
      const first = nodes[2 * node];
      if (nodes[2 * node + 1] === 0) pending.push(first, first + 1);
      for (let i = first; i < first + nodes[2 * node + 1]; i++) {
        const corner = 3 * items[i];
        const p = at(corner, 6);
        const q = at(corner + 1, 6);
        const r = at(corner + 2, 6);
        const least = p <= q && p <= r ? 0 : q <= r ? 1 : 2;
        const most = p > q && p > r ? 0 : q > r ? 1 : 2;
        this.near.push(items[i]);
        take(corner + least);
        take(corner + 3 - least - most);
        take(corner + most);
      }
    }
  }
}
