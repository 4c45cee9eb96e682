import { dot, scale, type Vec3 } from '../math/vec3';
import { encloses } from './all-around';
import { hasSize, type Member } from './member';
import type { Span } from './pair';
import { meanByArea } from './patch';

/** Where a distance ends on a hole, a pin, a ball or a width: ahead of its middle along the distance, at it, or behind it. */
export type Side = 1 | 0 | -1;

export interface SidedSpan extends Span {
  /** At the reference, and at the member. */
  sides: [Side, Side];
}

/** Every reading of a distance: between the middles first, then with either end on a side of its feature. */
export function readingsOf(span: Span, from: Member, to: Member, fromMiddleOnly: boolean): SidedSpan[] {
  const starts: Side[] = fromMiddleOnly ? [0] : sidesAlong(from, span.direction);
  return starts.flatMap((start) =>
    sidesAlong(to, span.direction).map((end): SidedSpan => {
      const along = span.nominal + (end * (to.size ?? 0) - start * (from.size ?? 0)) / 2;
      return along < 0
        ? { direction: scale(span.direction, -1), nominal: -along, sides: [-start as Side, -end as Side] }
        : { direction: span.direction, nominal: along, sides: [start, end] };
    }),
  );
}

/** A round end has one side only. */
function sidesAlong(member: Member, direction: Vec3): Side[] {
  if (!hasSize(member)) return [0];
  if (member.kind === 'width' || encloses(member.patches)) return [0, 1, -1];
  return [0, ...([1, -1] as const).filter((side) => side * bulgeOf(member, direction) > -0.2)];
}

/** How far the round face lies ahead of its centre along the direction: 2/π for half a cylinder, and 0 for a whole one. */
export function bulgeOf({ patches, sense }: Member, direction: Vec3): number {
  return sense * dot(meanByArea(patches, 'meanNormal'), direction);
}
