import type { Hold } from '../fit/shape';
import type { Primitive } from '../geometry/surface';
import { addScaled, cross, distance, dot, length, normalise, scale, subtract, type Vec3 } from '../math/vec3';
import { DEGREE } from '../units';
import type { FaceSource } from './draft';
import { pooled, shareOf, worstOf, type FaceFitter, type FittedFace } from './fit-face';

const NEAR = Math.sin(1 * DEGREE);

/**
 * Makes nearly parallel or perpendicular directions exactly so, and nearly common axes common. Larger faces lead.
 * A face is refitted with what is snapped held, and is left alone if it would then miss the tolerance. Changes `faces`.
 */
export function snapFaces(
  sources: FaceSource[],
  groups: number[][],
  faces: FittedFace[],
  fitter: FaceFitter,
  tolerance: number,
): void {
  const directions: Vec3[] = [];
  const axes: { point: Vec3; direction: Vec3 }[] = [];
  const wholes = groups
    .flatMap((group) =>
      group.every((face) => faces[face].carrier === faces[group[0]].carrier)
        ? [group]
        : group.map((face) => [face]),
    )
    .map((group) => ({ group, source: pooled(group.map((face) => sources[face])) }));
  for (const { group, source } of wholes.sort((a, b) => b.source.points.length - a.source.points.length)) {
    const [face] = group;
    const { surface } = faces[face].carrier;
    if (surface.type === 'nurbs' || faces[face].origin !== 'fitted') continue;
    const limit = Math.max(tolerance, worstOf(faces[face].residuals));
    for (const trial of trialsFor(surface, directions, axes, 10 * tolerance)) {
      const snapped = fitter.primitive(source, surface.type, trial);
      if (!snapped || worstOf(snapped.residuals) > limit) continue;
      for (const each of group) faces[each] = { ...shareOf(snapped, sources[each]), snapped: true };
      break;
    }
    const settled = faces[face].carrier.surface;
    if (!('direction' in settled)) continue;
    directions.push(settled.direction);
    if (settled.type !== 'plane') axes.push(settled);
  }
}

/** The strictest first. */
function* trialsFor(
  surface: Primitive,
  directions: Vec3[],
  axes: { point: Vec3; direction: Vec3 }[],
  reach: number,
): Generator<{ start: Primitive; hold: Hold }> {
  const own = 'direction' in surface ? surface.direction : null;
  const isParallel = (other: Vec3): boolean => !own || length(cross(own, other)) < NEAR;
  const turned = (direction: Vec3): Primitive =>
    own
      ? ({ ...surface, direction: scale(normalise(direction), Math.sign(dot(own, direction))) } as Primitive)
      : surface;
  for (const axis of surface.type === 'plane' ? [] : axes.filter(({ direction }) => isParallel(direction))) {
    const point = addScaled(
      axis.point,
      axis.direction,
      dot(subtract(surface.point, axis.point), axis.direction),
    );
    if (distance(point, surface.point) > reach) continue;
    const slides = surface.type === 'sphere' || surface.type === 'torus';
    yield {
      start: { ...turned(axis.direction), point },
      hold: { direction: true, ...(slides ? { slideAlong: [axis.direction] } : { point: true }) },
    };
    break;
  }
  if (!own) return;
  const parallel = directions.find(isParallel);
  if (parallel) yield { start: turned(parallel), hold: { direction: true } };
  const [first, ...others] = directions.filter((other) => Math.abs(dot(own, other)) < NEAR);
  if (!first) return;
  const second = others.find((other) => length(cross(first, other)) > 0.2);
  if (second) yield { start: turned(cross(first, second)), hold: { direction: true } };
  yield { start: turned(addScaled(own, first, -dot(own, first))), hold: { turnAbout: first } };
}
