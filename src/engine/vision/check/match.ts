import { DEGREE } from '../../units';
import { areaOf, headingAt, lengthOf, polygonOf, type Curve } from '../curve';
import { kinkAt } from '../junction';
import { chainsOf, type Model } from '../model/model';
import { cornerReach, slackOf, type Contour } from '../outline/contour';
import type { EdgePoint } from '../outline/edges';
import type { CurveFit } from '../outline/fit-curve';
import { settle } from '../outline/settle';
import { follows } from '../outline/specks';
import { apart, around, dot, least, mover, polygonMoments, type Pose } from '../plane';
import { assignPoints } from './assign';

/** One of the model's elements as the image shows it, in the model's frame. */
export interface SeenElement {
  id: string;
  contour: Contour;
  /** Between its measured nodes. */
  curve: Curve;
  /** Null if it is too short to measure. */
  fit: CurveFit | null;
  /** Its points, clear of the corners. */
  points: EdgePoint[];
}

/** Why an outline is not the model's. */
export class Mismatch extends Error {}

/** At a kink below this, a node is where two curves touch, and not where they cross. */
export const TANGENT = DEGREE;

export const momentsOfContour = ({ points }: Contour): ReturnType<typeof polygonMoments> =>
  polygonMoments(points.map(({ at }) => at));

function moved(contour: Contour, pose: Pose): Contour {
  const move = mover(pose);
  const points = contour.points.map((point) => ({ ...point, at: move(point.at) }));
  return { ...contour, points: pose.mirror ? points.reverse() : points };
}

function checkElement({ id, contour, fit, points }: SeenElement, nominal: Curve, band: number): void {
  if (!fit) {
    if (lengthOf(nominal) > 4 * cornerReach(contour) + 12 * contour.pixel)
      throw new Mismatch(`${id} is missing`);
    return;
  }
  const { curve } = fit;
  const alike =
    curve.type === 'line' || nominal.type === 'line'
      ? dot(headingAt(curve, [0, 0]), headingAt(nominal, [0, 0])) > Math.cos(25 * DEGREE)
      : curve.turn === nominal.turn && Math.abs(Math.log(curve.radius / nominal.radius)) < Math.log(3);
  if (!alike || !follows(contour, curve, points, Math.max(band, slackOf(contour, lengthOf(nominal)))))
    throw new Mismatch(
      `${id} is not ${nominal.type === 'line' ? 'one straight line' : nominal.type === 'arc' ? 'one arc' : 'a circle'} as drawn`,
    );
}

/**
 * Fits each of the model's elements to its own points of a part that lies in `pose`. An edge may stray from its line
 * or circle by `band` millimetres.
 */
export function matchElements(contours: Contour[], pose: Pose, model: Model, band: number): SeenElement[] {
  const [outline, ...holes] = contours.map((contour) => moved(contour, pose));
  const centres = new Map(holes.map((hole) => [hole, momentsOfContour(hole).centroid]));
  return chainsOf(model).flatMap((chain, k) => {
    const { elements } = model.contours[k];
    const middle = polygonMoments(polygonOf(chain)).centroid;
    const contour =
      k === 0 ? outline : least([...centres.keys()], (hole) => apart(centres.get(hole)!, middle));
    if (k > 0) {
      const ratio = momentsOfContour(contour).area / areaOf(chain);
      if (apart(centres.get(contour)!, middle) > 0.15 * outline.size || ratio > 6 || ratio < 1 / 6)
        throw new Mismatch(`there is no hole like ${elements[0].id} in its place`);
      centres.delete(contour);
    }
    if (contour.points.length < 3 * chain.length)
      throw new Mismatch(`the contour of ${elements[0].id} is too small in this image`);
    const tangents = chain.map(
      (curve, i) =>
        curve.type !== 'circle' && Math.abs(kinkAt(around(chain, i - 1), curve, curve.from)) < TANGENT,
    );
    const { curves, fits, owned } = settle(contour, assignPoints(contour, chain), tangents);
    return elements.map(({ id }, i) => {
      const fit = fits[i];
      const [used, reach] = [new Set(fit ? [...fit.kept, ...fit.strays] : []), 2.5 * cornerReach(contour)];
      const curve = curves[i] ?? chain[i];
      const inner = ({ at }: EdgePoint): boolean =>
        curve.type === 'circle' || Math.min(apart(at, curve.from), apart(at, curve.to)) > reach;
      const seen = {
        id,
        contour,
        curve,
        fit,
        points: owned[i].filter((point) => used.has(point) || (inner(point) && !point.crowded)),
      };
      checkElement(seen, chain[i], band);
      return seen;
    });
  });
}
