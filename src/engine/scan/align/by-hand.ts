import { InputError } from '../../errors';
import type { Part } from '../../geometry/part';
import { locatorOf } from '../../geometry/part-locator';
import { matchPoints } from '../../math/match-points';
import { principalAxes } from '../../math/principal-axes';
import { move, type Rigid } from '../../math/rigid';
import { distance } from '../../math/vec3';
import type { PointPair } from '../alignment';
import type { Target } from './target';

/** The pose that the pairs give, and how far the worst pair stays apart. */
export function poseFromPairs(pairs: readonly PointPair[]): { pose: Rigid; gap: number } {
  if (pairs.length < 3)
    throw new InputError(`Aligning by hand needs three or more point pairs, not ${pairs.length}.`);
  const [scan, cad] = [pairs.map((pair) => pair.scan), pairs.map((pair) => pair.cad)];
  for (const points of [scan, cad]) {
    const { variances } = principalAxes(points.flat());
    if (!(variances[1] > 1e-4 * variances[0])) {
      throw new InputError(
        'The point pairs lie along one line, which leaves the turn about it open. Add a pair off that line.',
      );
    }
  }
  const pose = matchPoints(scan, cad);
  return { pose, gap: Math.max(...pairs.map((pair) => distance(move(pose, pair.scan), pair.cad))) };
}

/** Sees only points that are nearer to one of these faces than to any other. */
export function facesTarget(part: Part, faces: readonly number[]): Target {
  const unknown = faces.find((face) => !part.faces[face]);
  if (unknown !== undefined) {
    throw new InputError(
      `The model has no face ${unknown} to fit on: its faces are 0 to ${part.faces.length - 1}.`,
    );
  }
  if (faces.length === 0) throw new InputError('Choose at least one face to fit on.');
  const locator = locatorOf(part);
  const chosen = new Set(faces);
  return { nearest: (x, y, z, hit, reach) => locator.nearest(x, y, z, hit, reach) && chosen.has(hit.face) };
}
