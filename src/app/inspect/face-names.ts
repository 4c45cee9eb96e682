import type { FaceFacts } from '../session/scene';
import type { Format } from '../shell/format';

const SURFACE_NAMES: Record<FaceFacts['surface']['type'], string> = {
  plane: 'Plane',
  cylinder: 'Cylinder',
  cone: 'Cone',
  sphere: 'Sphere',
  torus: 'Torus',
  nurbs: 'Free form',
  facets: 'Facets',
};

/** The number is the face's id, as the command line gives it too. */
export const faceTitle = ({ surface }: FaceFacts, face: number): string =>
  `${SURFACE_NAMES[surface.type]} ${face}`;

/** The one size that tells a face from others of its kind, if it has one. */
export function faceSize({ surface }: FaceFacts, format: Format): string {
  if (surface.type === 'cylinder' || surface.type === 'sphere')
    return `Ø${format.specified(2 * surface.radius)}`;
  return surface.type === 'torus' ? `R${format.specified(surface.minorRadius)}` : '';
}
