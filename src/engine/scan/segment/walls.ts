import type { Hit } from '../../geometry/hit';
import type { PartLocator } from '../../geometry/part-locator';
import { sampleTriangles } from '../../geometry/sample-surface';
import { seededRandom } from '../../math/random';
import { pointAt } from '../../math/vec3';
import { OPPOSED_COSINE } from '../deviate';

const PROBES_PER_FACE = 10;

/**
 * The two sides of the thin wall or narrow slot at a point: its nearest face, and the face opposite.
 * The hits last until the locator's next query.
 */
export function sidesAt(
  locator: PartLocator,
  x: number,
  y: number,
  z: number,
  reach: number,
): [Hit, Hit] | undefined {
  const { hits } = locator;
  const count = locator.near(x, y, z, reach, reach);
  for (let k = 1; k < count; k++) {
    const standsOver = hits[k].overhang <= 0.3 * Math.abs(hits[k].distance);
    if (standsOver && hits[k].facing(hits[0]) < OPPOSED_COSINE) return [hits[0], hits[k]];
  }
  return undefined;
}

/** For each face: the least distance to a face opposite, or Infinity if that is over `reach`; and those faces. */
export function findWalls(
  locator: PartLocator,
  reach: number,
): { thickness: number; opposite: Set<number> }[] {
  const walls = locator.part.faces.map(() => ({ thickness: Infinity, opposite: new Set<number>() }));
  const probes = sampleTriangles(locator.part, () => PROBES_PER_FACE, seededRandom(6));
  probes.faces.forEach((_, i) => {
    const sides = sidesAt(locator, ...pointAt(probes.points, i), reach);
    if (!sides) return;
    const thickness = Math.abs(sides[0].distance + sides[1].distance);
    // Where two bodies of an assembly touch, there is no wall to cross.
    if (thickness < 1e-3 * reach) return;
    sides.forEach(({ face }, side) => {
      walls[face].thickness = Math.min(walls[face].thickness, thickness);
      walls[face].opposite.add(sides[1 - side].face);
    });
  });
  return walls;
}
