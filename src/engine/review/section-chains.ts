import type { Mesh } from '../geometry/cloud';
import { PointTree } from '../geometry/point-tree';
import { addScaled, pointAt, subtract } from '../math/vec3';
import { gapBetween, type SectionFrame, type Spot } from './section-plane';

/** Where the plane crosses one triangle. All pieces run the same way round the material. */
export interface Piece {
  triangle: number;
  from: Spot;
  to: Spot;
}

export interface Chain {
  pieces: Piece[];
  closed: boolean;
}

// As shares of the part's size.
/**
 * The triangles are cut just beside the plane, so that a face in the plane is cut cleanly and not at random. The later
 * ones serve where the plane lies on the part's last face, or in the crack between two faces along a seam.
 */
const LIFTS = [1e-9, -1e-9, 1e-5, -1e-5];
/** Pieces are joined where they touch; what is then left, across the gaps between two faces' triangles. */
const JOINS = [1e-7, 3e-3];

/** Cuts the triangles, and joins the pieces end to end. `lift` is how far from the plane that was done. */
export function chainsOf(mesh: Mesh, frame: SectionFrame, size: number): { chains: Chain[]; lift: number } {
  const cutAt = (share: number): Chain[] => joined(piecesOf(mesh, frame, share * size), size);
  const [above, below, ...farther] = LIFTS;
  const upper = cutAt(above);
  const near = upper.length > 0 ? upper : cutAt(below);
  const isWhole = (chains: Chain[]): boolean => chains.every(({ closed }) => closed);
  for (const share of isWhole(near) ? [] : farther) {
    const chains = cutAt(share);
    if (chains.length > 0 && isWhole(chains)) return { chains, lift: Math.abs(share) * size };
  }
  return { chains: near, lift: 0 };
}

function joined(all: Piece[], size: number): Chain[] {
  const pieces = all.filter(({ from, to }) => gapBetween(from, to) > (JOINS[0] * size) / 10);
  if (pieces.length === 0) return [];
  const starts = new PointTree(pieces.flatMap(({ from }) => [...from, 0]));
  const next = new Int32Array(pieces.length).fill(-1);
  const isFollower = new Uint8Array(pieces.length);
  for (const share of JOINS) {
    const joins = pieces.flatMap(({ to }, piece) =>
      (next[piece] < 0 ? starts.within(...to, 0, share * size) : [])
        .filter((other) => other !== piece)
        .map((other) => ({ piece, other, gap: gapBetween(to, pieces[other].from) })),
    );
    for (const { piece, other } of joins.sort((a, b) => a.gap - b.gap))
      if (next[piece] < 0 && !isFollower[other]) [next[piece], isFollower[other]] = [other, 1];
  }

  const isUsed = new Uint8Array(pieces.length);
  const chains: Chain[] = [];
  // Open chains are walked from their starts first, and what is left is loops.
  for (const closed of [false, true]) {
    for (const first of pieces.keys()) {
      if (isUsed[first] || (!closed && isFollower[first])) continue;
      chains.push({ pieces: [], closed });
      for (let piece = first; piece >= 0 && !isUsed[piece]; piece = next[piece]) {
        isUsed[piece] = 1;
        chains.at(-1)!.pieces.push(pieces[piece]);
      }
    }
  }
  return chains;
}

function piecesOf({ points, triangles }: Mesh, frame: SectionFrame, lift: number): Piece[] {
  const heights = new Float64Array(points.length / 3).map(
    (_, vertex) => frame.heightOf(pointAt(points, vertex)) - lift,
  );
  const crossing = (below: number, above: number): Spot => {
    const [low, high] = [pointAt(points, below), pointAt(points, above)];
    return frame.spotOf(
      addScaled(low, subtract(high, low), heights[below] / (heights[below] - heights[above])),
    );
  };
  const pieces: Piece[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    let from: Spot | undefined, to: Spot | undefined;
    for (let corner = 0; corner < 3; corner++) {
      const a = triangles[at + corner];
      const b = triangles[at + ((corner + 1) % 3)];
      if (heights[a] > 0 && heights[b] <= 0) from = crossing(b, a);
      if (heights[a] <= 0 && heights[b] > 0) to = crossing(a, b);
    }
    if (from && to) pieces.push({ triangle: at / 3, from, to });
  }
  return pieces;
}
