import { IDENTITY, type Rigid } from '../math/rigid';
import type { Vec3 } from '../math/vec3';
import { nearestOnFace } from '../plan/face-point';
import { faceAt } from '../plan/feature';
import { patchOf } from '../plan/patch';
import { gaugesOfTarget } from './datum-seat';
import { fitRoughly, fittingOf, termsOf } from './pose-fit';
import type { Survey } from './survey';
import { ALL_FREEDOMS } from './twist';

/** Moving the scan brings other places of it under the points, so they are read again. */
const ROUNDS = 2;

/** Each point holds the scan along the CAD's normal there. Freedoms that the points leave keep a best fit. */
export function alignOnPoints(survey: Survey, points: readonly Vec3[]): Rigid {
  const { part } = survey.sampler;
  const places = points.map((point, i) => {
    const face = faceAt(part, point, `Reference point ${i + 1}`);
    return { ...nearestOnFace(part, face, point), patch: patchOf(part, face) };
  });
  let motion = IDENTITY;
  for (let round = 0; round < ROUNDS; round++) {
    const gauges = places.flatMap((place, i) =>
      gaugesOfTarget(survey, { shape: 'point', places: [place] }, motion, `reference point ${i + 1}`),
    );
    motion = fitRoughly(fittingOf(termsOf(gauges), motion, ALL_FREEDOMS, places)).motion;
  }
  return motion;
}
