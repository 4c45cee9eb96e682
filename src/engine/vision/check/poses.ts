import { solvePositive } from '../../math/cholesky';
import { distanceTo, headingAt, nearestOn, pointOn, polygonOf, reversedChain, type Curve } from '../curve';
import type { Contour } from '../outline/contour';
import {
  angleFrom,
  apart,
  around,
  carrying,
  chained,
  cross,
  dot,
  extentOf,
  least,
  leftOf,
  minus,
  modulo,
  mover,
  plus,
  polygonMoments,
  thinned,
  TURN,
  type Point,
  type Pose,
} from '../plane';

/** The places in `model` from which, going round, its elements are of the kinds of `measured`: the thesis's matches of topology. */
export function cyclicMatches(measured: Curve[], model: Curve[]): number[] {
  if (measured.length !== model.length) return [];
  return [...model.keys()].filter((start) =>
    measured.every(({ type }, k) => type === around(model, start + k).type),
  );
}

export interface Candidate {
  /** From the measuring plane to the model. */
  pose: Pose;
  /** The rms distance of the edge from the model, in millimetres. */
  misfit: number;
}

/** Points of the part, with the curves that they may belong to. */
interface Group {
  points: Point[];
  curves: Curve[];
}

function misfitOf(groups: Group[], pose: Pose): number {
  const move = mover(pose);
  let [squares, count] = [0, 0];
  for (const { points, curves } of groups) {
    for (const point of points) {
      const moved = move(point);
      let nearest = Infinity;
      for (const curve of curves) nearest = Math.min(nearest, distanceTo(curve, moved));
      squares += nearest ** 2;
      count++;
    }
  }
  return Math.sqrt(squares / count);
}

/** Iterative closest points, to the curves' tangents. */
function refined(groups: Group[], start: Pose, pivot: Point, size: number): Pose {
  let pose = start;
  for (let pass = 0; pass < 10; pass++) {
    const move = mover(pose);
    // The damping holds still what a round part leaves free.
    const [matrix, step] = [Float64Array.of(1e-3, 0, 0, 0, 1e-3, 0, 0, 0, 1e-3), new Float64Array(3)];
    for (const { points, curves } of groups) {
      for (const point of points.map(move)) {
        const curve = least(curves, (each) => distanceTo(each, point));
        const normal = leftOf(headingAt(curve, point));
        const row = [...normal, cross(minus(point, pivot), normal) / size];
        const miss = dot(minus(nearestOn(curve, point), point), normal);
        for (let i = 0; i < 3; i++) {
          step[i] += row[i] * miss;
          for (let j = 0; j < 3; j++) matrix[3 * i + j] += row[i] * row[j];
        }
      }
    }
    if (!solvePositive(matrix, step)) break;
    pose = chained(pose, carrying(pivot, plus(pivot, [step[0], step[1]]), step[2] / size));
    if (Math.hypot(...step) < 1e-5 * size) break;
  }
  return pose;
}

/**
 * The ways in which the part lies on the model about equally well, either side up. They start from each cyclic match
 * of the outline's elements, and from a scan of all angles, which needs no agreement on elements.
 */
export function candidatePoses(contours: Contour[], outline: Curve[], chains: Curve[][]): Candidate[] {
  const places = contours.map(({ points }) => points.map(({ at }) => at));
  const rim = polygonOf(chains[0], 0.05);
  const [centre, pivot, size] = [
    polygonMoments(places[0]).centroid,
    polygonMoments(rim).centroid,
    extentOf(rim),
  ];
  const groupsOf = (count: number): Group[] => [
    { points: thinned(places[0], count), curves: chains[0] },
    {
      points: places
        .slice(1)
        .flatMap((hole) => thinned(hole, Math.max(3, Math.ceil(count / 2 / places.length)))),
      curves: chains.slice(1).flat(),
    },
  ];
  const [coarse, fine] = [groupsOf(40 + chains[0].length), groupsOf(160 + 3 * chains[0].length)];
  const count = Math.min(720, 90 + 3 * chains.flat().length);

  const starts = [true, false].flatMap((mirror) => {
    const poseAt = (angle: number): Pose => carrying(centre, pivot, angle, mirror);
    const misfits = Array.from({ length: count }, (_, k) => misfitOf(coarse, poseAt((TURN * k) / count)));
    const dips = [...misfits.keys()].filter(
      (k) => misfits[k] <= Math.min(around(misfits, k - 1), around(misfits, k + 1)),
    );
    const ordered = mirror ? reversedChain(outline) : outline;
    const matched = (outline.length > 1 ? cyclicMatches(ordered, chains[0]) : []).map((start) => {
      const rays = ordered.map((curve, k) => [
        minus(mover(poseAt(0))(pointOn(curve, 0)), pivot),
        minus(pointOn(around(chains[0], start + k), 0), pivot),
      ]);
      return angleFrom(
        [1, 0],
        rays.reduce((sum, [a, b]) => plus(sum, [dot(a, b), cross(a, b)]), [0, 0] as Point),
      );
    });
    // Upright is always tried, for a round part that fits at any angle.
    return [0, ...matched, ...dips.map((k) => (TURN * k) / count)].map((angle) => ({
      pose: poseAt(angle),
      misfit: misfitOf(coarse, poseAt(angle)),
    }));
  });
  const byMisfit = (a: Candidate, b: Candidate): number => a.misfit - b.misfit;
  const lowest = Math.min(...starts.map(({ misfit }) => misfit));
  const candidates = starts
    .filter(({ misfit }) => misfit <= 2 * lowest + 0.02 * size)
    .sort(byMisfit)
    .slice(0, Math.max(16, Math.min(96, 4000 / chains.flat().length)))
    .map(({ pose }) => refined(coarse, pose, pivot, size))
    .map((pose) => ({ pose, misfit: misfitOf(fine, pose) }))
    .sort(byMisfit);
  const same = (a: Pose, b: Pose): boolean =>
    a.mirror === b.mirror &&
    Math.abs(modulo(a.angle - b.angle + Math.PI, TURN) - Math.PI) < 0.02 &&
    apart(mover(a)(centre), mover(b)(centre)) < 0.05 * size;
  return candidates
    .filter(
      ({ pose, misfit }, k) =>
        misfit <= 2 * candidates[0].misfit + 0.002 * size &&
        !candidates.slice(0, k).some((other) => same(other.pose, pose)),
    )
    .slice(0, 12);
}
