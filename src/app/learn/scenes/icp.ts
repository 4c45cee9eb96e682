import { Hit } from '../../../engine/geometry/hit';
import type { Part } from '../../../engine/geometry/part';
import { locatorOf } from '../../../engine/geometry/part-locator';
import { gaussian, seededRandom, type Random } from '../../../engine/math/random';
import { compose, IDENTITY, move, moveAll, turnAbout, type Rigid } from '../../../engine/math/rigid';
import { summarise } from '../../../engine/math/statistics';
import { distance, type Vec3 } from '../../../engine/math/vec3';
import { Contacts } from '../../../engine/scan/align/contacts';
import { leastMedianIcp } from '../../../engine/scan/align/least-median';
import { solveStep } from '../../../engine/scan/align/robust-icp';
import type { Target } from '../../../engine/scan/align/target';
import { DEGREE } from '../../../engine/units';
import { apart, around, between, leftOf, minus, plus, unit, type Point } from '../../../engine/vision/plane';
import { FULL_SCAN, madeScan, type Scanned } from './made-scan';
import { PLATE } from './parts';
import { ICP_STEPS, type Settings } from './settings';

export interface IcpStep {
  /** Where each point is, and the nearest point of the model. */
  pairs: [scan: Point, model: Point][];
  /** The rms distance of the part's own points from where they belong. */
  error: number;
}

export interface IcpScene {
  /** The points before this index are the part's, and the rest are outliers. */
  good: number;
  squares: IcpStep[];
  median: IcpStep[];
}

const COUNT = 200;
const NOISE = 0.05;
/** No point is too far away to count, so that the fit alone must cope with the outliers. */
const REACH = 100;
const LEVEL = PLATE.height / 2;
const PART_TO_SCAN = turnAbout([50, 30, 0], [0, 0, 11 * DEGREE], [-5, 4, 0]);

/** A point of the outline, `share` of the way round, moved into the air. */
function byOutline(share: number, gap: number): Point {
  const { outline } = PLATE;
  const lengths = outline.map((corner, i) => apart(corner, around(outline, i + 1)));
  let [side, along] = [0, share * lengths.reduce((a, b) => a + b)];
  while (along > lengths[side]) along -= lengths[side++];
  const [from, to] = [outline[side], around(outline, side + 1)];
  return plus(between(from, to, along / lengths[side]), leftOf(unit(minus(to, from))), -gap);
}

/** False reflections hang beside the part's right side and its back. */
const outlier = (share: number, random: Random): Point => byOutline(0.32 + 0.49 * share, 4 + 10 * random());

/** The plate without its flats and holes, which a point of the slice may be nearer to. */
function sidesOf(part: Part): Target {
  const sides = [...part.faces.keys()].filter((face) => {
    const { surface } = part.faces[face];
    return surface.type === 'plane' && Math.abs(surface.direction[2]) < 0.5;
  });
  const [locator, trial] = [locatorOf(part), new Hit()];
  return {
    nearest(x, y, z, hit) {
      hit.distance = Infinity;
      for (const face of sides) {
        locator.onFace(face, x, y, z, trial);
        if (Math.abs(trial.distance) < Math.abs(hit.distance)) hit.copy(trial);
      }
      return true;
    },
  };
}

function stepOf(points: Vec3[], good: number, pose: Rigid, target: Target): IcpStep {
  const hit = new Hit();
  const placed = points.map((point) => move(pose, move(PART_TO_SCAN, point)));
  return {
    pairs: placed.map(([x, y, z]) => {
      target.nearest(x, y, z, hit, REACH);
      return [
        [x, y],
        [hit.x, hit.y],
      ];
    }),
    error: summarise(placed.slice(0, good).map((point, i) => distance(point, points[i]))).rms,
  };
}

/** Aligns a level slice of a scan to the plate's sides, from one start by each method. */
export function icpScene(part: Part, { outliers }: Pick<Settings['icp'], 'outliers'>): IcpScene {
  const random = seededRandom(1);
  const good = Math.round(COUNT * (1 - outliers));
  const points = Array.from({ length: COUNT }, (_, i): Vec3 => {
    const place =
      i < good
        ? byOutline((i + 0.5) / good, NOISE * gaussian(random))
        : outlier((i - good + random()) / (COUNT - good), random);
    return [...place, LEVEL];
  });
  const target = sidesOf(part);
  const sample = { points: moveAll(PART_TO_SCAN, points.flat()), normals: new Float64Array(3 * COUNT) };

  const run = (next: (pose: Rigid) => Rigid): IcpStep[] => {
    const poses = [IDENTITY];
    while (poses.length <= ICP_STEPS) poses.push(next(poses.at(-1)!));
    return poses.map((pose) => stepOf(points, good, pose, target));
  };
  return {
    good,
    squares: run((pose) => {
      const contacts = new Contacts(sample, pose, target, REACH);
      return compose(contacts.motionOf(solveStep(contacts, new Float64Array(COUNT).fill(1), REACH)), pose);
    }),
    median: run((pose) => leastMedianIcp(sample, pose, target, REACH, random, 1)),
  };
}

/** The whole plate in the same pose, with the same share of outliers. */
export function icpScan(part: Part, { outliers }: Settings['icp']): Scanned {
  const random = seededRandom(1);
  const count = Math.round(FULL_SCAN.count * (1 - outliers));
  const { points } = madeScan(part, () => 0, { count, noise: NOISE });
  const strays = Array.from({ length: FULL_SCAN.count - count }, () => [
    ...outlier(random(), random),
    PLATE.height * random(),
  ]);
  return { points: moveAll(PART_TO_SCAN, [...points, ...strays.flat()]) };
}
