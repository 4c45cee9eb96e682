import { dot } from '../../engine/math/vec3';
import type { FaceFacts } from '../session/scene';

/** Relative. A mesh's cylinders are fitted, so like holes differ a little. */
const SAME_WITHIN = { radius: 2e-3, area: 0.1, direction: 1e-4 };

/** The holes, pins or balls of a face's size, depth and direction, itself among them: the faces of each. */
export function facesLike(all: readonly FaceFacts[], face: number): number[][] {
  const { surface, sense, patch } = all[face];
  if (surface.type !== 'cylinder' && surface.type !== 'sphere') return [patch];
  const areaOf = (faces: number[]): number => faces.reduce((sum, each) => sum + all[each].area, 0);
  const isLike = ({ surface: other, ...facts }: FaceFacts): boolean =>
    other.type === surface.type &&
    facts.sense === sense &&
    Math.abs(other.radius / surface.radius - 1) < SAME_WITHIN.radius &&
    Math.abs(areaOf(facts.patch) / areaOf(patch) - 1) < SAME_WITHIN.area &&
    !(
      other.type === 'cylinder' &&
      surface.type === 'cylinder' &&
      1 - Math.abs(dot(other.direction, surface.direction)) > SAME_WITHIN.direction
    );
  return all.filter((facts, id) => facts.patch[0] === id && isLike(facts)).map((facts) => facts.patch);
}
