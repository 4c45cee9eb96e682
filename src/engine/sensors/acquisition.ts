import { diagonalOf } from '../geometry/bounds';
import type { Cloud } from '../geometry/cloud';
import type { Part } from '../geometry/part';
import { randomRigid, seededRandom } from '../math/random';
import { moveAll, type Rigid } from '../math/rigid';

/** What a simulated sensor took. */
export interface Acquisition {
  /** In the CAD's coordinates, in the order of taking, each point with its variance. */
  cloud: Cloud & { variances: Float32Array };
  /** The count of points so far, after each pass or touch. */
  ends: number[];
  /** Of the part's own points from the real surface. */
  meanDistance: number;
  /** The error that averaging does not lessen, at about 95%: what to state as the scanner's accuracy. */
  accuracy: number;
}

/** From the CAD's coordinates to a scanner's own. */
export function randomPose(part: Part, seed: number): Rigid {
  return randomRigid(seededRandom(~seed), diagonalOf(part.bounds));
}

export const posed = (cloud: Cloud, cadToScan: Rigid): Cloud => ({
  ...cloud,
  points: moveAll(cadToScan, cloud.points),
  normals:
    cloud.normals && Float32Array.from(moveAll({ ...cadToScan, translation: [0, 0, 0] }, cloud.normals)),
});
