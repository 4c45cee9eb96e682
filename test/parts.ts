// Exact parts built without the CAD kernel.
import { ShapeUtils, Vector2 } from 'three';
import { boundsOf } from '../src/engine/geometry/bounds';
import type { Face, Part } from '../src/engine/geometry/part';
import type { Surface } from '../src/engine/geometry/surface';
import { addScaled, cross, distance, normalise, scale, subtract, type Vec3 } from '../src/engine/math/vec3';

export interface Hole {
  x: number;
  y: number;
  radius: number;
}

const FACETS = 24;
const ARCS = 64;
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const onCircle = ({ x, y, radius }: Hole, z: number, angle: number): Vec3 => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
  z,
];

function polygonBoundary(corners: Vec3[], normal: Vec3) {
  return corners.flatMap((from, i) => {
    const along = subtract(corners[(i + 1) % corners.length], from);
    return [...range(4).flatMap((k) => addScaled(from, along, k / 3)), ...normal, ...normal];
  });
}

/** `turn` is 1 for anticlockwise seen from above, −1 for clockwise. */
export function circleBoundary(circle: Hole, z: number, turn: number, normalAt: (angle: number) => Vec3) {
  const step = (turn * 2 * Math.PI) / ARCS;
  const handle = (4 / 3) * Math.tan(step / 4) * circle.radius;
  const tangent = (angle: number): Vec3 => [-Math.sin(angle), Math.cos(angle), 0];
  return range(ARCS).flatMap((i) => {
    const [a, b] = [i * step, (i + 1) * step];
    const [from, to] = [onCircle(circle, z, a), onCircle(circle, z, b)];
    const controls = [from, addScaled(from, tangent(a), handle), addScaled(to, tangent(b), -handle), to];
    return [...controls.flat(), ...normalAt(a), ...normalAt(b)];
  });
}

export class Builder {
  faces: Face[] = [];
  points: number[] = [];
  normals: number[] = [];
  triangles: number[] = [];

  add(
    surface: Surface,
    sense: 1 | -1,
    area: number,
    boundary: number[],
    corners: Vec3[],
    normalAt: (p: Vec3) => Vec3,
  ) {
    const firstTriangle = this.triangles.length / 3;
    const triangleCount = corners.length / 3;
    for (const corner of corners) {
      this.triangles.push(this.points.length / 3);
      this.points.push(...corner);
      this.normals.push(...normalAt(corner));
    }
    const trim = Float64Array.from(boundary);
    this.faces.push({ surface, sense, area, neighbours: [], firstTriangle, triangleCount, boundary: trim });
  }

  /** A level face, bounded by a polygon (anticlockwise from above) or a circle. */
  cap(outline: [number, number][] | Hole, holes: Hole[], z: number, up: number) {
    const normal: Vec3 = [0, 0, up];
    const facets = (circle: Hole) =>
      range(FACETS).map((i) => onCircle(circle, z, (2 * Math.PI * i) / FACETS));
    const outer = Array.isArray(outline) ? outline.map(([x, y]): Vec3 => [x, y, z]) : facets(outline);
    const loops = [outer, ...holes.map(facets)];
    const flat = loops.map((loop) => loop.map(([x, y]) => new Vector2(x, y)));
    const vertices = loops.flat();
    const corners = ShapeUtils.triangulateShape(flat[0], flat.slice(1)).flatMap((triangle) => {
      const [a, b, c] = triangle.map((i) => vertices[i]);
      return cross(subtract(b, a), subtract(c, a))[2] * up > 0 ? [a, b, c] : [a, c, b];
    });
    const boundary = [
      Array.isArray(outline)
        ? polygonBoundary(up > 0 ? outer : outer.toReversed(), normal)
        : circleBoundary(outline, z, up, () => normal),
      ...holes.map((hole) => circleBoundary(hole, z, -up, () => normal)),
    ].flat();
    const whole = Array.isArray(outline) ? ShapeUtils.area(flat[0]) : Math.PI * outline.radius ** 2;
    const area = holes.reduce((rest, hole) => rest - Math.PI * hole.radius ** 2, whole);
    this.add({ type: 'plane', point: outer[0], direction: normal }, 1, area, boundary, corners, () => normal);
  }

  wall([x0, y0]: [number, number], [x1, y1]: [number, number], height: number) {
    // prettier-ignore
    const [a, b, c, d]: Vec3[] = [[x0, y0, 0], [x1, y1, 0], [x1, y1, height], [x0, y0, height]];
    const direction = normalise([y1 - y0, x0 - x1, 0]);
    const boundary = polygonBoundary([a, b, c, d], direction);
    this.add(
      { type: 'plane', point: a, direction },
      1,
      distance(a, b) * height,
      boundary,
      [a, b, c, a, c, d],
      () => direction,
    );
  }

  cylinder(circle: Hole, from: number, to: number, sense: 1 | -1) {
    const { x, y, radius } = circle;
    const normalAt = (angle: number): Vec3 => scale([Math.cos(angle), Math.sin(angle), 0], sense);
    const corners = range(FACETS).flatMap((i) => {
      const [start, end] = [i, i + 1].map((k) => (sense * 2 * Math.PI * k) / FACETS);
      const [a, b] = [onCircle(circle, from, start), onCircle(circle, from, end)];
      const [c, d] = [onCircle(circle, to, end), onCircle(circle, to, start)];
      return [a, b, c, a, c, d];
    });
    const boundary = [
      ...circleBoundary(circle, from, sense, normalAt),
      ...circleBoundary(circle, to, -sense, normalAt),
    ];
    const surface: Surface = { type: 'cylinder', point: [x, y, from], direction: [0, 0, 1], radius };
    const area = 2 * Math.PI * radius * (to - from);
    this.add(surface, sense, area, boundary, corners, (p) => normalAt(Math.atan2(p[1] - y, p[0] - x)));
  }

  finish(): Part {
    const segments = (face: Face) =>
      range(face.boundary.length / 18).map((i) => face.boundary.subarray(18 * i));
    const middles = this.faces.map(
      (face) =>
        new Set(
          segments(face).map((s) =>
            range(3)
              .map((k) => Math.round(1e5 * (s[k] + s[9 + k]) + 0.1))
              .join(),
          ),
        ),
    );
    this.faces.forEach((face, id) => {
      face.neighbours = range(middles.length).filter(
        (other) => other !== id && [...middles[id]].some((key) => middles[other].has(key)),
      );
    });
    const points = Float64Array.from(this.points);
    const mesh = {
      points,
      normals: Float32Array.from(this.normals),
      triangles: Uint32Array.from(this.triangles),
      parameters: new Float64Array((2 * points.length) / 3),
    };
    const edges = this.faces.flatMap((face) =>
      segments(face).flatMap((s) => [...s.subarray(0, 3), ...s.subarray(9, 12)]),
    );
    return {
      kind: 'cad',
      faces: this.faces,
      mesh,
      edges: Float64Array.from(edges),
      bounds: boundsOf(points),
    };
  }
}

/** An anticlockwise outline, raised from z = 0. Faces: bottom, top, a wall from each corner to the next, the holes. */
export function prismPart(outline: [number, number][], height: number, holes: Hole[] = []): Part {
  const builder = new Builder();
  builder.cap(outline, holes, 0, -1);
  builder.cap(outline, holes, height, 1);
  outline.forEach((corner, i) => builder.wall(corner, outline[(i + 1) % outline.length], height));
  for (const hole of holes) builder.cylinder(hole, 0, height, -1);
  return builder.finish();
}

/** From the origin to `size`. Faces: 0 bottom, 1 top, 2 front (y = 0), 3 right, 4 back, 5 left (x = 0), then the holes. */
export function blockPart([x, y, z]: Vec3 = [100, 60, 20], holes: Hole[] = []): Part {
  // prettier-ignore
  return prismPart([[0, 0], [x, 0], [x, y], [0, y]], z, holes);
}

/** About the z axis, from z = 0. Faces: 0 bottom, 1 top, 2 the outside, then the holes. */
export function pinPart(radius = 10, length = 40, holes: Hole[] = []): Part {
  const builder = new Builder();
  const outline = { x: 0, y: 0, radius };
  builder.cap(outline, holes, 0, -1);
  builder.cap(outline, holes, length, 1);
  builder.cylinder(outline, 0, length, 1);
  for (const hole of holes) builder.cylinder(hole, 0, length, -1);
  return builder.finish();
}
