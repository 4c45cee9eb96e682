import { InputError } from '../../errors';
import type { Photograph } from '../image/read-image';
import { apart, between, boxOf, leftOf, minus, plus, times, type Point } from '../plane';
import { findLattices, type Mark } from './lattice';
import { findSaddles, reduced, refineSaddle, sample } from './saddles';

const shapeOf = (marks: Mark[]): number[] => {
  const { min, max } = boxOf(marks.map(({ cell }) => cell));
  return [max[0] - min[0] + 1, max[1] - min[1] + 1].sort((a, b) => b - a);
};

const spacingAt = (marks: Mark[], { cell, pixel }: Mark): number =>
  marks.reduce(
    (shortest, other) =>
      apart(other.cell, cell) === 1 ? Math.min(shortest, apart(other.pixel, pixel)) : shortest,
    Infinity,
  );

/** Drops outer rows and columns that are under half full: the board's rim can look like a few more corners. */
function trimmed(marks: Mark[]): Mark[] {
  const box = boxOf(marks.map(({ cell }) => cell));
  for (const axis of [0, 1]) {
    for (const end of [box.min[axis], box.max[axis]]) {
      const rest = marks.filter(({ cell }) => cell[axis] !== end);
      if (marks.length - rest.length < (box.max[1 - axis] - box.min[1 - axis] + 1) / 2)
        return rest.length > 0 ? trimmed(rest) : rest;
    }
  }
  return marks;
}

function boardsAt(image: Photograph, factor: number): Mark[][] {
  const small = reduced(image, factor);
  const saddles = findSaddles(small);
  // Neighbours are joined by the side of a square: dark on one hand and light on the other, all the way.
  const linked = (a: Point, b: Point): boolean => {
    const aside = times(leftOf(minus(b, a)), 0.15);
    const jumps = [0.3, 0.5, 0.7].map(
      (share) =>
        sample(small, plus(between(a, b, share), aside)) - sample(small, minus(between(a, b, share), aside)),
    );
    const needed = 0.4 * Math.max(saddles.get(a)!, saddles.get(b)!);
    return apart(a, b) > 4 && (jumps.every((jump) => jump > needed) || jumps.every((jump) => jump < -needed));
  };
  return findLattices([...saddles.keys()], linked).map((marks) =>
    marks.map(({ cell, pixel }) => ({ cell, pixel: plus(times(pixel, factor), [1, 1], (factor - 1) / 2) })),
  );
}

/** The inner corners of a board of `columns` × `rows` of them. The frame may cut some off, and glare may hide a few. */
export function findChessboard(image: Photograph, columns: number, rows: number): Mark[] {
  const [long, short] = [Math.max(columns, rows), Math.min(columns, rows)];
  const refined = (marks: Mark[]): Mark[] =>
    marks.flatMap((mark) => {
      const [[x, y], spacing] = [mark.pixel, spacingAt(marks, mark)];
      const radius = Math.max(
        2,
        Math.min(0.3 * spacing, 40, x, y, image.width - 1 - x, image.height - 1 - y),
      );
      const pixel = refineSaddle(image, mark.pixel, radius);
      return apart(pixel, mark.pixel) < 0.2 * spacing ? [{ cell: mark.cell, pixel }] : [];
    });
  const isWhole = (marks: Mark[]): boolean => shapeOf(marks).join() === [long, short].join();

  // Corners show best where a square is some tens of pixels wide, so several sizes are tried.
  const usual = Math.max(1, Math.round(Math.max(image.width, image.height) / 900));
  const factors = new Set([usual, 2 * usual, Math.ceil(usual / 2), 4 * usual, Math.ceil(usual / 4)]);
  const boards: Mark[][] = [];
  for (const factor of factors) {
    boards.push(...boardsAt(image, factor));
    const whole = boards.map(trimmed).find((marks) => marks.length === long * short && isWhole(marks));
    if (whole) return refined(whole);
  }
  const [best = []] = boards.sort((a, b) => b.length - a.length);
  const core = trimmed(best);
  if (core.length >= 0.7 * long * short && isWhole(core)) return refined(core);
  if (best.length < 12) throw new InputError(`${image.name} shows no chessboard.`);
  const atRim = best.some((mark) => {
    const [x, y] = mark.pixel;
    return Math.min(x, y, image.width - x, image.height - y) < spacingAt(best, mark);
  });
  const shape = shapeOf(core.length > 0 ? core : best);
  if (atRim && shape[0] <= long && shape[1] <= short) return refined(best);
  throw new InputError(
    `${image.name} shows a chessboard of ${shape.join(' × ')} inner corners, not ${long} × ${short}. Count the corners where four squares meet.`,
  );
}
