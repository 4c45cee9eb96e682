import { samplePoints } from '../fit/search';
import { boundsOf, diagonalOf } from '../geometry/bounds';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { pointAt } from '../math/vec3';
import { worstOf } from './fit-face';
import type { Model } from './models';

/**
 * The kernel's check passes a face that is sound but is the wrong piece of its surface. This finds those:
 * faces that most of their own points are not on, or that reach far beyond their points and edges.
 */
export function facesAstray(
  part: Part,
  ids: number[],
  { sources, faces, frame, tolerance }: Model,
): number[] {
  const [locator, hit] = [locatorOf(part), new Hit()];
  return ids.filter((id, face) => {
    const points = samplePoints(sources[id].points, 40);
    const paths = frame.edges.flatMap(({ left, right, path }) => (left === id || right === id ? path : []));
    const expected = boundsOf([...points, ...paths.flat(), ...sources[id].extent.flat()]);
    const spare = 0.3 * diagonalOf(expected);
    const { firstTriangle, triangleCount } = part.faces[face];
    const isBeyond = (vertex: number): boolean =>
      pointAt(part.mesh.points, vertex).some(
        (value, axis) => value < expected.min[axis] - spare || value > expected.max[axis] + spare,
      );
    if (part.mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount)).some(isBeyond))
      return true;
    const reach = 2 * (worstOf(faces[id].residuals) + tolerance);
    let off = 0;
    for (let i = 0; 3 * i < points.length; i++)
      if (!locator.nearest(...pointAt(points, i), hit, reach)) off += 3;
    return off > 0.6 * points.length;
  });
}
