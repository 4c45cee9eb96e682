import { symmetricEigen } from '../../math/symmetric-eigen';
import { addScaled, cross, dot, normalise, pointAt } from '../../math/vec3';
import type { Freedom } from '../alignment';
import type { Contacts } from './contacts';

/** A motion is free when the surfaces resist less than this share of it: as if 1 point in 3000 stood in its way. */
export const FREE_STIFFNESS = 3e-4;

export function unconstrainedFreedoms(contacts: Contacts, weights: Float64Array): Freedom[] {
  const free = contacts.modes(weights).filter(({ value }) => value < FREE_STIFFNESS);
  // Free motions come mixed. Those mixtures that turn most and least part the rotations from the translations.
  const turning = free.flatMap((a) => free.map((b) => dot(pointAt(a.vector, 0), pointAt(b.vector, 0))));
  return symmetricEigen(turning, free.length).map(({ vector: mix }) => {
    const step = Array.from({ length: 6 }, (_, k) =>
      free.reduce((sum, { vector }, i) => sum + mix[i] * vector[k], 0),
    );
    return describeStep(contacts, step);
  });
}

export function describeStep(contacts: Contacts, step: ArrayLike<number>): Freedom {
  const shift = pointAt(step, 1);
  if (dot(shift, shift) > 0.99) return { kind: 'translation', direction: normalise(shift) };
  const turn = contacts.turnOf(step);
  const point = addScaled(contacts.centre, cross(turn, shift), 1 / (dot(turn, turn) || 1));
  return { kind: 'rotation', direction: normalise(turn), point };
}
