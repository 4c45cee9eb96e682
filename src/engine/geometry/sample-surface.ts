import type { Random } from '../math/random';
import { twiceAreaVectors } from './cloud';
import { Hit } from './hit';
import type { Part } from './part';
import { locatorOf } from './part-locator';

export interface SurfaceSample {
  points: Float64Array;
  /** Outward. */
  normals: Float64Array;
  faces: Int32Array;
}

/**
 * Points on the part's triangles, evenly by area and face after face, with the triangles' normals.
 * `countOf` may give each face a count of its own.
 */
export function sampleTriangles(
  part: Part,
  countOf: (face: number) => number,
  random: Random,
): SurfaceSample {
  const { points: vertices, triangles } = part.mesh;
  const points: number[] = [];
  const normals: number[] = [];
  const faces: number[] = [];
  const crosses = twiceAreaVectors(part.mesh);
  const sizeOf = (t: number): number =>
    Math.sqrt(crosses[3 * t] ** 2 + crosses[3 * t + 1] ** 2 + crosses[3 * t + 2] ** 2);
  let owed = random();
  part.faces.forEach(({ firstTriangle, triangleCount }, face) => {
    let total = 0;
    for (let t = firstTriangle; t < firstTriangle + triangleCount; t++) total += sizeOf(t);
    const density = total > 0 ? countOf(face) / total : 0;
    for (let t = firstTriangle; t < firstTriangle + triangleCount; t++) {
      const size = sizeOf(t);
      for (owed += size * density; owed >= 1; owed--) {
        const across = Math.sqrt(random());
        const along = random();
        for (let axis = 0; axis < 3; axis++) {
          const a = vertices[3 * triangles[3 * t] + axis];
          const b = vertices[3 * triangles[3 * t + 1] + axis];
          const c = vertices[3 * triangles[3 * t + 2] + axis];
          points.push(a + across * (b - a + along * (c - b)));
          normals.push(crosses[3 * t + axis] / size);
        }
        faces.push(face);
      }
    }
  });
  return {
    points: Float64Array.from(points),
    normals: Float64Array.from(normals),
    faces: Int32Array.from(faces),
  };
}

/** Shares `count` among the faces by area. */
export function byArea(part: Part, count: number): (face: number) => number {
  const area = part.faces.reduce((sum, face) => sum + (face.triangleCount > 0 ? face.area : 0), 0);
  return (face) => (count * part.faces[face].area) / area;
}

/** `count` points exactly on the part's trimmed faces, evenly by area and face after face. */
export function sampleSurface(part: Part, count: number, random: Random): SurfaceSample {
  const sample = sampleTriangles(part, byArea(part, count), random);
  if (part.kind === 'mesh') return sample;
  const locator = locatorOf(part);
  const hit = new Hit();
  const { points, normals, faces } = sample;
  for (let i = 0, at = 0; i < faces.length; i++, at += 3) {
    locator.onFace(faces[i], points[at], points[at + 1], points[at + 2], hit);
    if (hit.overhang > 0 && part.faces[faces[i]].surface.type !== 'facets') {
      // The triangle reached past a curved boundary. Mirroring about it keeps the point off the edge itself.
      locator.onFace(
        faces[i],
        2 * hit.x - points[at],
        2 * hit.y - points[at + 1],
        2 * hit.z - points[at + 2],
        hit,
      );
    }
    points[at] = hit.x;
    points[at + 1] = hit.y;
    points[at + 2] = hit.z;
    normals[at] = hit.nx;
    normals[at + 1] = hit.ny;
    normals[at + 2] = hit.nz;
  }
  return sample;
}
