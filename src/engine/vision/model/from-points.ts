import { bulged, distanceTo, type Curve } from '../curve';
import { angleFrom, minus, type Point } from '../plane';

/** The line or arc through the first, the middle and the last of the points, if all lie within `tolerance` of it. */
function through(points: Point[], tolerance: number): Curve | undefined {
  const [from, middle, to] = [points[0], points[points.length >> 1], points[points.length - 1]];
  const half = angleFrom(minus(middle, from), minus(to, middle));
  return [bulged(from, to, 0), ...(Math.abs(half) < 2 ? [bulged(from, to, Math.tan(half / 2))] : [])].find(
    (curve) => points.every((point) => distanceTo(curve, point) <= tolerance),
  );
}

/** Lines and arcs, each as long as it can be, through dense points on an exact curve. */
export function curvesThrough(points: Point[], tolerance: number): Curve[] {
  const curves: Curve[] = [];
  for (let start = 0; start < points.length - 1;) {
    let [good, bad] = [start + 1, points.length];
    while (bad - good > 1) {
      const end = bad === points.length && good === start + 1 ? bad - 1 : (good + bad) >> 1;
      if (through(points.slice(start, end + 1), tolerance)) good = end;
      else bad = end;
    }
    curves.push(through(points.slice(start, good + 1), tolerance)!);
    start = good;
  }
  return curves;
}
