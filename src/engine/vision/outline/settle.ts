import { distanceTo, footOn, type Curve } from '../curve';
import { crossingNear, kinkAt, touching } from '../junction';
import { apart, around, between, least, modulo, type Point } from '../plane';
import { cornerReach, slackOf, stretchOf, type Contour } from './contour';
import type { EdgePoint } from './edges';
import { FEWEST, fitRobustly, type CurveFit } from './fit-curve';
import type { Piece } from './segment';

export interface Settled {
  /** From node to node. A piece that has no fit is given by its chord. */
  curves: Curve[];
  fits: (CurveFit | null)[];
  /** All of each piece's points. */
  owned: EdgePoint[][];
}

/** Below this kink, in radians, two curves run into each other and blur leaves their junction nearly alone. */
const SMOOTH = 0.15;

/** Where two fitted curves meet. `near` is where the points pass from one to the other. */
function nodeOf(
  contour: Contour,
  a: Curve | undefined,
  b: Curve | undefined,
  near: Point,
  reach: number,
  tangent?: boolean,
): Point {
  if (!a || !b) return (a ?? b) ? footOn((a ?? b)!, near) : near;
  if (a.type !== 'line' || b.type !== 'line') {
    const { point, gap } = touching(a, b);
    const touches = tangent ?? (Math.abs(gap) < slackOf(contour) && Math.abs(kinkAt(a, b, near)) < 0.6);
    if (touches && apart(point, near) < reach) return point;
  }
  const crossing = crossingNear(a, b, near);
  return crossing && apart(crossing, near) < reach ? crossing : between(footOn(a, near), footOn(b, near));
}

function fitPiece(contour: Contour, { kind }: Piece, points: EdgePoint[]): CurveFit | null {
  const clear = points.filter(({ crowded }) => !crowded);
  const enough = clear.length >= Math.max(FEWEST[kind], (kind === 'round' ? 0.6 : 0.2) * points.length);
  return fitRobustly(kind, enough ? clear : points, 0.1 * contour.pixel);
}

/**
 * Fits each piece clear of its corners, finds the nodes where the fits meet, hands the points out again at those
 * nodes, and repeats until nothing moves. `tangents` says, if it is known, which pieces start tangent to the one before.
 */
export function settle(contour: Contour, start: Piece[], tangents?: boolean[]): Settled {
  const { points, pixel } = contour;
  if (start.length === 1) {
    const fit = fitPiece(contour, start[0], points);
    return { curves: fit ? [fit.curve] : [], fits: [fit], owned: [points] };
  }
  const reach = cornerReach(contour);
  const count = start.length;
  // Each piece starts halfway across whatever was dropped before it.
  const cuts = [start[0].start];
  for (let k = 1; k <= count; k++)
    cuts.push(
      cuts[k - 1] +
        (start[k - 1].end - start[k - 1].start) +
        modulo(around(start, k).start - start[k - 1].end, points.length),
    );
  cuts.pop();
  const cutAt = (k: number): number => around(cuts, k) + points.length * Math.floor(k / count);
  const gapBefore = (k: number): number => modulo(start[k].start - around(start, k - 1).end, points.length);
  cuts.forEach((_, k) => (cuts[k] -= gapBefore(k) >> 1));

  let fits = start.map((piece) => {
    const trim = Math.min(Math.round(reach / pixel), (piece.end - piece.start) >> 2);
    return fitPiece(contour, piece, stretchOf(points, piece.start + trim, piece.end - trim));
  });
  for (let pass = 0, moved = true; ; pass++) {
    const nodes = start.map((_, k) => {
      const span = pixel * Math.min(cutAt(k + 1) - cutAt(k), cutAt(k) - cutAt(k - 1));
      const near = between(around(points, cuts[k] - 1).at, around(points, cuts[k]).at);
      return nodeOf(
        contour,
        around(fits, k - 1)?.curve,
        fits[k]?.curve,
        near,
        span + 6 * reach,
        tangents?.[k],
      );
    });
    const curves = fits.map((fit, k): Curve => {
      const ends = { from: nodes[k], to: around(nodes, k + 1) };
      return fit?.curve.type === 'circle'
        ? { ...fit.curve, type: 'arc', ...ends }
        : { type: 'line', ...ends };
    });
    const ownedNow = (): EdgePoint[][] => start.map((_, k) => stretchOf(points, cutAt(k), cutAt(k + 1)));
    if (!moved || pass === 8) return { curves, fits, owned: ownedNow() };

    moved = pass === 0;
    nodes.forEach((node, k) => {
      const [from, to] = [(cutAt(k - 1) + 2 * cutAt(k)) / 3, (cutAt(k + 1) + 2 * cutAt(k)) / 3].map(
        Math.round,
      );
      const indices = Array.from({ length: to - from + 1 }, (_, i) => from + i);
      const cut = least(indices, (i) => apart(around(points, i).at, node));
      moved ||= Math.abs(cut - cuts[k]) > 1;
      cuts[k] = cut;
    });
    const margins = curves.map(
      (curve, k) => (Math.abs(kinkAt(around(curves, k - 1), curve, nodes[k])) < SMOOTH ? 0.4 : 1) * reach,
    );
    fits = ownedNow().map((owned, k) => {
      const clear = owned.filter(
        ({ at }) =>
          distanceTo(around(curves, k - 1), at) > margins[k] &&
          distanceTo(around(curves, k + 1), at) > around(margins, k + 1),
      );
      // A model's element is measured well or not at all; a listed one keeps its rougher fit.
      return fitPiece(contour, start[k], clear) ?? (tangents ? null : fits[k]);
    });
  }
}
