import { cross, length, normalise, perpendiculars, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { Member } from './member';
import { extentOfPatches } from './patch';

const MOST_CHORDS = 60;

/** In a plane or a width: along the longer side of the smallest rectangle round it, of those tried. */
export function longestDirectionOf({ patches, direction }: Member): Vec3 {
  const normal = direction!;
  const { vertices } = patches[0];
  const chords = Array.from({ length: Math.min(MOST_CHORDS, vertices.length / 3 - 1) }, (_, i) =>
    subtract(pointAt(vertices, i + 1), pointAt(vertices, i)),
  );
  const span = (along: Vec3): number => extentOfPatches(patches, along).reduce((from, to) => to - from);
  const area = (along: Vec3): number => span(along) * span(cross(normal, along));
  const best = [
    perpendiculars(normal)[0],
    ...chords.filter((chord) => length(chord) > 0).map(normalise),
  ].reduce((a, b) => (area(b) < 0.99 * area(a) ? b : a));
  return span(cross(normal, best)) > 1.01 * span(best) ? cross(normal, best) : best;
}
