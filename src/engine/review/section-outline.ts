import { diagonalOf } from '../geometry/bounds';
import type { Part } from '../geometry/part';
import { ExactFaces, normalOf } from './exact-faces';
import { chainsOf, type Chain } from './section-chains';
import { along, gapBetween, type SectionFrame, type Spot } from './section-plane';

export interface Outline {
  spots: Spot[];
  /** The last spot joins the first. Only a part that is no solid gives open outlines. */
  closed: boolean;
}

/** How far an outline's straight pieces may lie from the exact curve, in millimetres. */
const SAG = 5e-4;
const MOST_HALVINGS = 7;
const NEWTON_STEPS = 6;
/** Two faces that meet at less than this sine are tangent, and their meeting point is not fixed by them. */
const LEAST_CORNER = 0.1;

/** The plane's cut through the part's exact faces. The triangles only say which faces it meets, and in what order. */
export function outlinesOf(part: Part, frame: SectionFrame): Outline[] {
  const size = diagonalOf(part.bounds);
  const { chains, lift } = chainsOf(part.mesh, frame, size);
  const refiner = new Refiner(new ExactFaces(part), frame, size, lift);
  return chains.map((chain) => ({
    spots: withoutStraights(refiner.spotsOf(chain), chain.closed, 1e-9 * size),
    closed: chain.closed,
  }));
}

class Refiner {
  constructor(
    private readonly exact: ExactFaces,
    private readonly frame: SectionFrame,
    private readonly size: number,
    private readonly lift: number,
  ) {}

  spotsOf({ pieces, closed }: Chain): Spot[] {
    const last = pieces.at(-1)!;
    const { faceOf } = this.exact.rays;
    const corners = pieces.map(({ from, triangle }, i) => {
      const before = i > 0 || closed ? pieces.at(i - 1)!.triangle : triangle;
      return this.settle(from, triangle, faceOf[before] === faceOf[triangle] ? undefined : before);
    });
    corners.push(closed ? corners[0] : this.settle(last.to, last.triangle));
    const spots = pieces.flatMap(({ triangle }, i) => [
      corners[i],
      ...this.between(corners[i], corners[i + 1], triangle, MOST_HALVINGS),
    ]);
    return closed ? spots : [...spots, corners.at(-1)!];
  }

  private between(from: Spot, to: Spot, triangle: number, halvings: number): Spot[] {
    const middle: Spot = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const onFace = this.settle(middle, triangle);
    // Where the outline strays by more than a piece's length, the plane only grazes the face.
    const sag = gapBetween(middle, onFace);
    if (halvings === 0 || sag < SAG || sag > gapBetween(from, to)) return [];
    return [
      ...this.between(from, onFace, triangle, halvings - 1),
      onFace,
      ...this.between(onFace, to, triangle, halvings - 1),
    ];
  }

  /** Newton's method within the plane: onto one triangle's surface, or onto two where they form a corner. */
  private settle(start: Spot, triangle: number, other?: number): Spot {
    const { exact, size } = this;
    const slack = Math.max(this.lift, exact.slackOf(triangle), exact.slackOf(other ?? triangle));
    if (slack === 0) return start;
    let spot = start;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [d, g] = this.distanceAndSlope(triangle, spot);
      const [e, h] = other === undefined ? [d, g] : this.distanceAndSlope(other, spot);
      const determinant = g[0] * h[1] - g[1] * h[0];
      const before = spot;
      spot =
        Math.abs(determinant) > LEAST_CORNER * Math.hypot(...g) * Math.hypot(...h)
          ? along(spot, [d * h[1] - e * g[1], e * g[0] - d * h[0]], -1 / determinant)
          : along(spot, g, -d / (g[0] ** 2 + g[1] ** 2));
      if (gapBetween(before, spot) < 1e-10 * size) break;
    }
    // On a face that lies nearly in the plane the search runs away, and the triangle's own place is the better one.
    return gapBetween(start, spot) <= 20 * slack ? spot : start;
  }

  private distanceAndSlope(triangle: number, spot: Spot): [number, Spot] {
    const hit = this.exact.project(triangle, this.frame.pointOf(spot));
    return [hit.distance, this.frame.spotOf(normalOf(hit))];
  }
}

/** Leaves out each spot that lies on the line from the last one kept to the next. */
function withoutStraights(spots: Spot[], closed: boolean, slack: number): Spot[] {
  const kept: Spot[] = [];
  spots.forEach((spot, i) => {
    const [before, after] = [kept.at(-1) ?? spots.at(-1)!, spots[i + 1] ?? kept[0] ?? spot];
    const twiceArea =
      (spot[0] - before[0]) * (after[1] - before[1]) - (spot[1] - before[1]) * (after[0] - before[0]);
    const isEnd = !closed && (i === 0 || i === spots.length - 1);
    if (isEnd || Math.abs(twiceArea) > slack * gapBetween(before, after)) kept.push(spot);
  });
  return kept.length > 1 ? kept : spots;
}
