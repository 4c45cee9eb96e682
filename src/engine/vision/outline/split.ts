import type { Curve } from '../curve';
import { crossingNear } from '../junction';
import { apart, around, modulo, thinned } from '../plane';
import { cornerReach, sizeOf, slackOf, stretchOf, type Contour } from './contour';
import type { EdgePoint } from './edges';
import { withFillets } from './fillet';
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
function isBlur(contour: Contour, { kind, start, end }: Piece): boolean {
  const { pixel, blur } = contour;
  const points = stretchOf(contour.points, start, end);
  const reach = cornerReach(contour);
  if (points.filter(({ crowded }) => crowded).length > points.length / 2) return sizeOf(points) < 3.5 * reach;
  const arc = kind === 'round' ? fitPlainly(kind, points) : null;
  const chord = apart(points[0].at, points[points.length - 1].at);
  // Blur rounds a right angle to a radius of about 2 σ, and a blunt one to more, over a short arc.
  return chord < 1.5 * reach + pixel || (arc?.type === 'circle' && arc.radius < 3 * blur + pixel);
}

/** An arc that hardly turns, and that a line fits, is a line. */
function kindOf(contour: Contour, { kind, core }: Run): Kind {
  const arc = kind === 'round' ? fitPlainly(kind, core) : null;
  return arc?.type === 'circle' &&
    (sizeOf(core) > 0.3 * arc.radius || simplest(contour, core).kind === 'round')
    ? kind
    : 'line';
}

/** Two lines that do not meet near the blur between them have a short side there: a step, or a narrow end. */
function bridge(contour: Contour, before: Run, after: Run): Piece[] {
  const count = modulo(after.start - before.end, contour.points.length);
  const [a, b] = [before, after].map(({ kind, core }) => (kind === 'line' ? fitPlainly(kind, core) : null));
  if (!a || !b || count < 2) return [];
  const { at } = around(contour.points, before.end + (count >> 1));
  const corner = crossingNear(a, b, at);
  return corner && apart(corner, at) < 6 * cornerReach(contour)
    ? []
    : [{ kind: 'line', start: before.end, end: before.end + count }];
}

/** Whether one circle fits. A polygon of many sides lies as near to one, but nearer still to its own lines. */
function isCircle(contour: Contour): boolean {
  const { points, size, roughness, pixel } = contour;
  const fit = fitRobustly('round', points, slackOf(contour));
  if (!fit || !follows(contour, fit.curve, points, slackOf(contour, size))) return false;
  const squares = fit.kept.reduce((sum, point) => sum + residualOf(fit.curve, point) ** 2, 0);
  if (Math.sqrt(squares / fit.kept.length) < Math.max(2.5 * roughness, 0.1 * pixel)) return true;
  const sides = segment(contour).filter((piece) => piece.kind === 'line' && !isBlur(contour, piece));
  return sides.reduce((sum, { start, end }) => sum + end - start, 0) < 0.8 * points.length;
}

/** The contour as one circle, or as a closed chain of lines and arcs. Empty if it is too small to tell. */
export function splitContour(contour: Contour): Curve[] {
  if (isCircle(contour))
    return settle(contour, [{ kind: 'round', start: 0, end: contour.points.length }]).curves;
  const runs = merged(contour, segment(contour));
  const solid = runs.filter((run) => !isBlur(contour, run));
  const pieces = (solid.length >= 2 ? solid : runs)
    .map((run) => ({ ...run, kind: kindOf(contour, run) }))
    .flatMap((run, k, all) => [run, ...bridge(contour, run, around(all, k + 1))]);
  return pieces.length < 2 ? [] : withFillets(contour, settle(contour, pieces));
}
