import { footOn, headingAt, offsetFrom, type Curve, type Round } from './curve';
import { angleFrom, apart, between, cross, least, leftOf, minus, plus, unit, type Point } from './plane';

// Where two whole lines or circles meet.

/** The angle by which the way turns from `first` to `second` at `point`, in radians. */
export const kinkAt = (first: Curve, second: Curve, point: Point): number =>
  angleFrom(headingAt(first, point), headingAt(second, point));

function crossings(a: Curve, b: Curve): Point[] {
  if (a.type === 'line' && b.type === 'line') {
    const [u, v] = [minus(a.to, a.from), minus(b.to, b.from)];
    return cross(u, v) === 0 ? [] : [plus(a.from, u, cross(minus(b.from, a.from), v) / cross(u, v))];
  }
  if (b.type === 'line') return crossings(b, a);
  let middle = footOn(a, b.centre);
  let along = headingAt(a, middle);
  if (a.type !== 'line') {
    const span = apart(a.centre, b.centre);
    middle = between(a.centre, b.centre, 0.5 + (a.radius ** 2 - b.radius ** 2) / (2 * span * span));
    along = leftOf(unit(minus(b.centre, a.centre)));
  }
  const half = Math.sqrt(b.radius ** 2 - apart(middle, b.centre) ** 2);
  return half >= 0 ? [plus(middle, along, half), plus(middle, along, -half)] : [];
}

export const crossingNear = (a: Curve, b: Curve, near: Point): Point | undefined =>
  least(crossings(a, b), (point) => apart(point, near));

/** Where a circle and another curve come closest to touching, and the gap there: negative where they cut each other. */
export function touching(a: Curve, b: Curve): { point: Point; gap: number } {
  const [round, other] = (
    a.type !== 'line' && (b.type === 'line' || a.radius < b.radius) ? [a, b] : [b, a]
  ) as [Round, Curve];
  return {
    point: footOn(other, round.centre),
    gap: Math.abs(offsetFrom(other, round.centre)) - round.radius,
  };
}
