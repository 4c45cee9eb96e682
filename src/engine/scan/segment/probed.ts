import type { Part } from '../../geometry/part';
import type { PartLocator } from '../../geometry/part-locator';
import { sampleTriangles } from '../../geometry/sample-surface';
import { seededRandom } from '../../math/random';
import { median } from '../../math/statistics';
import { distance, pointAt } from '../../math/vec3';
import { CONTESTED, type Deviations } from '../deviate';
import { NO_FACE, type MeasuredScan } from '../measured-scan';
import { sortWallSides, type NormalOf } from './thin-walls';

const MOST = { inAll: 20_000, onFace: 250 };
/** A probe touches nothing but the part, save for a slip. */
const LEAST_ON_PART = 0.98;
const PLACES_PER_FACE = 60;
/** In a face's own spacings, √(area per point): a place this close to a point is covered. */
const CLOSE = 1.2;

/** Whether the points are as few as a touch probe takes. Their neighbours are then too far off to judge them by. */
export function isProbed(part: Part, { faces }: Deviations): boolean {
  if (faces.length > MOST.inAll) return false;
  const counts = pointsByFace(part, faces).map(({ length }) => length);
  const onPart = counts.reduce((sum, count) => sum + count, 0);
  return onPart >= LEAST_ON_PART * faces.length && counts.every((count) => count <= MOST.onFace);
}

/** Each point is of its nearest face, unless another is nearly as near. None is taken for a stray. */
export function segmentProbed(
  locator: PartLocator,
  points: Float64Array,
  nearest: Deviations,
  reach: number,
  normalOf: NormalOf,
): MeasuredScan {
  const { part } = locator;
  sortWallSides(locator, points, nearest, reach, normalOf);
  const { deviations, faces, flags } = nearest;
  flags.forEach((flag, i) => flag & CONTESTED && (faces[i] = NO_FACE));

  const own = pointsByFace(part, faces);
  const spacings = own.map(({ length }, face) => Math.sqrt(part.faces[face].area / length));
  // Points that huddle in one corner are closer together than their count suggests, and leave the rest uncovered.
  const places = sampleTriangles(
    part,
    (face) => (own[face].length > 0 ? PLACES_PER_FACE : 0),
    seededRandom(5),
  );
  const coverage = new Float64Array(part.faces.length);
  places.faces.forEach((face, k) => {
    const place = pointAt(places.points, k);
    const isNear = (i: number): boolean => distance(place, pointAt(points, i)) <= CLOSE * spacings[face];
    if (own[face].some(isNear)) coverage[face]++;
  });
  return {
    points,
    deviations,
    faces,
    spacing: median(own.flatMap((some, face) => some.map(() => spacings[face]))) || 0,
    coverage: coverage.map((count) => Math.min(1, count / PLACES_PER_FACE)),
    probed: true,
  };
}

function pointsByFace(part: Part, faces: Int32Array): number[][] {
  const own = part.faces.map((): number[] => []);
  faces.forEach((face, i) => face !== NO_FACE && own[face].push(i));
  return own;
}
