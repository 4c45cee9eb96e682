import type { Part } from '../../geometry/part';
import { cross, dot, normalise, pointAt, type Vec3 } from '../../math/vec3';
import { NO_FACE } from '../../scan/measured-scan';

const MARGIN_PIXELS = 4;

/** The point in a picture's middle, and the length that its height spans. */
export interface Framing {
  centre: Vec3;
  span: number;
}

/** The part in orthographic view, fitted or framed in a picture: what each pixel shows. All three coordinates count pixels. */
export class Raster {
  readonly faces: Int32Array;
  /** Greater is nearer. */
  readonly depths: Float32Array;
  /** From 0 to 1. */
  readonly light: Float32Array;
  readonly pixelsPerMillimetre: number;
  /** To the right, down, and to the eye. */
  private readonly axes: Vec3[];
  private readonly middle: number[];

  constructor(
    part: Part,
    toEye: Vec3,
    up: Vec3,
    readonly width: number,
    readonly height: number,
    framing?: Framing,
  ) {
    const eye = normalise(toEye);
    const right = normalise(cross(up, eye));
    this.axes = [right, cross(right, eye), eye];
    const spans = this.axes.map((axis) => spanAlong(part.mesh.points, axis));
    this.middle = spans.map(([least, most], k) =>
      framing ? dot(framing.centre, this.axes[k]) : (least + most) / 2,
    );
    const [across, down] = spans.map(([least, most]) => most - least);
    this.pixelsPerMillimetre = framing
      ? height / framing.span
      : Math.min((width - 2 * MARGIN_PIXELS) / across, (height - 2 * MARGIN_PIXELS) / down);
    this.faces = new Int32Array(width * height).fill(NO_FACE);
    this.depths = new Float32Array(width * height).fill(-Infinity);
    this.light = new Float32Array(width * height);
    this.draw(part);
  }

  get toEye(): Vec3 {
    return this.axes[2];
  }

  /** Writes the pixel coordinates and depth of one of the points. */
  project(points: ArrayLike<number>, index: number, into: Float64Array, at = 0): void {
    for (let k = 0; k < 3; k++) {
      const axis = this.axes[k];
      const along =
        axis[0] * points[3 * index] + axis[1] * points[3 * index + 1] + axis[2] * points[3 * index + 2];
      into[at + k] = (along - this.middle[k]) * this.pixelsPerMillimetre;
    }
    into[at] += this.width / 2;
    into[at + 1] += this.height / 2;
  }

  private draw({ mesh: { points, normals, triangles }, faces }: Part): void {
    const [right, down, eye] = this.axes;
    const lamp = normalise([0, 1, 2].map((k) => eye[k] - 0.25 * right[k] - 0.2 * down[k]) as unknown as Vec3);
    // x, y, depth and light of each vertex.
    const corners = new Float64Array((4 * points.length) / 3);
    for (let i = 0; i < points.length / 3; i++) {
      this.project(points, i, corners, 4 * i);
      corners[4 * i + 3] = Math.min(1, Math.abs(dot(pointAt(normals, i), lamp)));
    }
    faces.forEach(({ firstTriangle, triangleCount }, face) => {
      for (let at = 3 * firstTriangle; at < 3 * (firstTriangle + triangleCount); at += 3)
        this.fill(corners, 4 * triangles[at], 4 * triangles[at + 1], 4 * triangles[at + 2], face);
    });
  }

  private fill(corners: Float64Array, a: number, b: number, c: number, face: number): void {
    const [ax, ay] = [corners[a], corners[a + 1]];
    const [bx, by, cx, cy] = [corners[b] - ax, corners[b + 1] - ay, corners[c] - ax, corners[c + 1] - ay];
    const area = bx * cy - by * cx;
    if (area === 0) return;
    const left = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx)));
    const right = Math.min(this.width - 1, ax + Math.max(0, bx, cx));
    const bottom = Math.min(this.height - 1, ay + Math.max(0, by, cy));
    for (let y = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const v = ((x - ax) * cy - (y - ay) * cx) / area;
        const w = ((y - ay) * bx - (x - ax) * by) / area;
        const u = 1 - v - w;
        if (u < -1e-9 || v < -1e-9 || w < -1e-9) continue;
        const pixel = y * this.width + x;
        const depth = u * corners[a + 2] + v * corners[b + 2] + w * corners[c + 2];
        if (depth <= this.depths[pixel]) continue;
        this.depths[pixel] = depth;
        this.faces[pixel] = face;
        this.light[pixel] = u * corners[a + 3] + v * corners[b + 3] + w * corners[c + 3];
      }
    }
  }
}

function spanAlong(points: Float64Array, [x, y, z]: Vec3): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    const along = x * points[at] + y * points[at + 1] + z * points[at + 2];
    least = Math.min(least, along);
    most = Math.max(most, along);
  }
  return [least, most];
}
