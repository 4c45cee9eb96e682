import type { Curve } from '../curve';
import { sizeOf, stretchOf, type Contour } from './contour';
import type { EdgePoint } from './edges';
import { residualOf } from './fit-curve';
import { segmentStretch } from './segment';

/** Nothing smaller has a shape that the image could show. */
const grainOf = ({ pixel, blur, size }: Contour): number => Math.min(size / 6, 6 * pixel + 4 * blur);

/** Lint may be this large; a nick, only a quarter of it. */
export const largestSpeck = (contour: Contour): number =>
  Math.max(1.5 * grainOf(contour), 0.08 * contour.size);

/** A tool leaves lines and arcs of some length. Lint and burrs are ragged, or thin. */
function isMachined(contour: Contour, points: EdgePoint[]): boolean {
  const clean = segmentStretch(contour, points)
    .map(({ start, end }) => points.slice(start, end))
    .filter((piece) => piece.length * contour.pixel > grainOf(contour))
    .flat()
    .filter(({ crowded }) => !crowded);
  return clean.length > 0.45 * points.length;
}

/** Whether points that leave a curve are dust, lint or a nick on it, and no feature of the part. */
export function isSpeck(contour: Contour, curve: Curve, points: EdgePoint[], slack: number): boolean {
  const residuals = points.map((point) => residualOf(curve, point));
  const [deepest, highest] = [-Math.min(...residuals), Math.max(...residuals)];
  const height = Math.max(deepest, highest);
  const size = Math.max(sizeOf(points), height);
  if (size <= (highest > deepest ? 1.5 : 1) * grainOf(contour)) return true;
  if (size > largestSpeck(contour)) return false;
  if (height <= 2 * slack) return true;
  return (highest > deepest || size <= largestSpeck(contour) / 4) && !isMachined(contour, points);
}

/** The stretches of the points that lie farther than `slack` from the curve. */
function excursions(curve: Curve, points: EdgePoint[], slack: number): EdgePoint[][] {
  const away = points.map((point) => Math.abs(residualOf(curve, point)) > slack);
  const stretches: EdgePoint[][] = [];
  for (let start = away.indexOf(true); start >= 0;) {
    const back = away.indexOf(false, start);
    stretches.push(stretchOf(points, start, back < 0 ? points.length : back));
    start = back < 0 ? -1 : away.indexOf(true, back);
  }
  return stretches;
}

/** Whether the points follow a curve within `slack`, but for specks. */
export function follows(contour: Contour, curve: Curve, points: EdgePoint[], slack: number): boolean {
  const stretches = excursions(curve, points, slack);
  const share = curve.type === 'line' ? 0.4 : 0.15;
  return (
    stretches.flat().length <= share * points.length &&
    stretches.every((stretch) => isSpeck(contour, curve, stretch, slack))
  );
}
