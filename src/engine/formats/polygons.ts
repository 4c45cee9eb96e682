import earcut from 'earcut';
import { add, cross, dot, normalise, perpendiculars, pointAt, subtract, type Vec3 } from '../math/vec3';
import { damaged } from './refusals';
import { Triples } from './triples';

/** Collects a mesh's faces. A file may list them before its vertices, so they are triangulated at the end. */
export class Polygons {
  private readonly triangles = new Triples(Uint32Array);
  /** For each face of four corners or more: their number, then the corners. */
  private readonly larger: number[] = [];
  private highest = -1;

  constructor(private readonly fileName: string) {}

  add(corners: ArrayLike<number>, count: number): void {
    if (count < 3) return;
    for (let i = 0; i < count; i++) {
      const corner = corners[i];
      if (corner >>> 0 !== corner) throw this.missingVertex();
      if (corner > this.highest) this.highest = corner;
    }
    if (count === 3) return this.triangles.push(corners[0], corners[1], corners[2]);
    this.larger.push(count);
    for (let i = 0; i < count; i++) this.larger.push(corners[i]);
  }

  triangulate(points: Float64Array): Uint32Array {
    if (3 * this.highest >= points.length) throw this.missingVertex();
    const { larger, triangles } = this;
    for (let at = 0; at < larger.length; at += larger[at] + 1) {
      const corners = larger.slice(at + 1, at + 1 + larger[at]);
      const order = triangulatePolygon(corners.map((corner) => pointAt(points, corner)));
      for (let i = 0; i < order.length; i += 3) {
        triangles.push(corners[order[i]], corners[order[i + 1]], corners[order[i + 2]]);
      }
    }
    return triangles.finish();
  }

  private missingVertex(): Error {
    return damaged(this.fileName, 'a face refers to a vertex that the file does not have');
  }
}

/** Three indices into `corners` for each triangle, turning the way the polygon does. */
function triangulatePolygon(corners: Vec3[]): number[] {
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  const fan = spokes.slice(2).map((spoke, i) => cross(spokes[i + 1], spoke));
  const normal = fan.reduce(add);
  const size = dot(normal, normal);
  if (!(size > 0 && size < Infinity) || fan.every((area) => dot(area, normal) > 0)) {
    return fan.flatMap((_, i) => [0, i + 1, i + 2]);
  }

  const [u, v] = perpendiculars(normalise(normal));
  const order = earcut(spokes.flatMap((spoke) => [dot(spoke, u), dot(spoke, v)]));
  let turn = 0;
  for (let i = 0; i < order.length; i += 3) {
    const [a, b, c] = [spokes[order[i]], spokes[order[i + 1]], spokes[order[i + 2]]];
    turn += dot(cross(subtract(b, a), subtract(c, a)), normal);
  }
  return turn < 0 ? order.reverse() : order;
}
