import type { Curve } from '../curve';
import { around, thinned } from '../plane';
import { cornerReach, sizeOf, slackOf, stretchOf, type Contour } from './contour';
import type { EdgePoint } from './edges';
import { fitPlainly, fitRobustly, residualOf, type Kind } from './fit-curve';
import { segment, type Piece } from './segment';
import { settle } from './settle';
import { follows, isSpeck, largestSpeck } from './specks';

/** A piece's points, clear of the corners at its ends. */
function coreOf(contour: Contour, { start, end }: Piece): EdgePoint[] {
  const trim = Math.min(Math.round((0.7 * cornerReach(contour)) / contour.pixel), (end - start) >> 2);
  return stretchOf(contour.points, start + trim, end - trim);
}

/** How much of its slack the simplest curve through the points uses: above 1 if none fits. */
function simplest(
  contour: Contour,
  points: EdgePoint[],
  skipped: EdgePoint[] = [],
): { kind: Kind; misfit: number } {
  const sample = thinned(points, 300);
  const slack = slackOf(contour, sizeOf(sample));
  for (const kind of ['line', 'round'] as const) {
    const curve = fitPlainly(kind, sample);
    if (!curve) continue;
    const misfit =
      points.reduce((most, point) => Math.max(most, Math.abs(residualOf(curve, point))), 0) / slack;
    if (misfit <= 1 && (skipped.length === 0 || isSpeck(contour, curve, skipped, slack)))
      return { kind, misfit };
  }
  return { kind: 'round', misfit: Infinity };
}

interface Run extends Piece {
  core: EdgePoint[];
}

/** Joins neighbours that are one line or arc, best first, also across a speck that lies between them. */
function merged(contour: Contour, pieces: Piece[]): Run[] {
  const { points, pixel } = contour;
  const longestGap = Math.min(points.length / 4, (3 * largestSpeck(contour)) / pixel);
  let runs: Run[] = pieces.map((piece) => ({ ...piece, core: coreOf(contour, piece) }));
  type Merger = { run: Run; misfit: number };
  const known = new Map<Run, Map<Run, Merger>>();
  const merger = (a: Run, b: Run, gapEnd: number): Merger => {
    const mergers = known.get(a) ?? known.set(a, new Map()).get(a)!;
    if (!mergers.has(b)) {
      const gap = stretchOf(points, a.end, gapEnd);
      const core = [...a.core, ...b.core];
      const dwarfed = gap.length > 4 * Math.min(a.core.length, b.core.length) || gap.length > core.length;
      const { kind, misfit } = simplest(contour, dwarfed ? [] : core, gap);
      const end = a.end + gap.length + b.end - b.start;
      // Two true lines stay two, though an arc would pass near both.
      const corner = kind === 'round' && a.kind === 'line' && b.kind === 'line' && misfit > 0.5;
      mergers.set(b, { run: { kind, start: a.start, end, core }, misfit: corner ? Infinity : misfit });
    }
    return mergers.get(b)!;
  };
  for (;;) {
    let best: (Merger & { first: number; count: number }) | undefined;
    runs.forEach((a, first) => {
      for (
        let count = 2, end = a.end;
        count <= Math.min(runs.length - 1, 24) && end - a.end <= longestGap;
        count++
      ) {
        const b = around(runs, first + count - 1);
        const option = merger(a, b, end);
        if (option.misfit < (best?.misfit ?? 1)) best = { ...option, first, count };
        end += b.end - b.start;
      }
    });
    if (!best) return runs;
    runs = [best.run, ...stretchOf(runs, best.first + best.count, best.first + runs.length)];
  }
}

/** A piece that is only the blur of a corner. In a sharp corner that reaches far along the two sides. */
function isBlur(contour: Contour, { start, end }: Piece): boolean {
  const points = stretchOf(contour.points, start, end);
  const clear = points.filter(({ crowded }) => !crowded).length;
  const length = (end - start) * contour.pixel;
  const reach = cornerReach(contour);
  return (
    length < 1.7 * reach + 2 * contour.pixel || (clear < 0.5 * points.length && sizeOf(points) < 3.5 * reach)
  );
}

/** The contour as one circle, or as a closed chain of lines and arcs. Empty if it is too small to tell. */
export function splitContour(contour: Contour): Curve[] {
  const { points } = contour;
  const whole = fitRobustly('round', points, slackOf(contour));
  const round = whole && follows(contour, whole.curve, points, slackOf(contour, contour.size));
  if (round) return settle(contour, [{ kind: 'round', start: 0, end: points.length }]).curves;

  const runs = merged(contour, segment(contour));
  const solid = runs.filter((run) => !isBlur(contour, run));
  const pieces = (solid.length >= 2 ? solid : runs).map(({ kind, start, end, core }) => ({
    kind: kind === 'round' && simplest(contour, core).kind === 'line' ? 'line' : kind,
    start,
    end,
  }));
  return pieces.length < 2 ? [] : settle(contour, pieces).curves;
}
