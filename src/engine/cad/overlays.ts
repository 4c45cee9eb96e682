import { Hit } from '../geometry/hit';
import { PartLocator } from '../geometry/part-locator';
import { assemble } from './assemble';
import type { Sheet } from './sheet';

/**
 * Those of the `open` faces that lie on the other faces. CAD systems export such patches to mark a datum target or a
 * tolerance's area; measured to, they would take points from the real face, with either sign.
 */
export function findOverlays(sheets: readonly Sheet[], open: readonly number[], reach: number): number[] {
  const isOpen = new Set(open);
  const closed = sheets.filter((_, face) => !isOpen.has(face));
  if (!open.length || !closed.length) return [];
  const locator = new PartLocator(assemble(closed, [], reach));
  const hit = new Hit();
  return open.filter((face) => {
    const { points } = sheets[face];
    for (let i = 0; i < points.length; i += 3) {
      if (!locator.nearest(points[i], points[i + 1], points[i + 2], hit, reach)) return false;
    }
    return true;
  });
}

/** Keeps the face's number and outline, and takes it out of the measuring. */
export function asOutline<T extends Sheet>(sheet: T): T {
  const none = new Float64Array();
  return {
    ...sheet,
    points: none,
    parameters: none,
    normals: new Float32Array(),
    triangles: new Uint32Array(),
  };
}
