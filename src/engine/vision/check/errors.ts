import { grown, mapped, type Curve } from '../curve';
import { errorModes } from '../outline/fit-curve';
import { mean, minus, mover, plus, type Point, type Pose } from '../plane';
import type { Fitted } from './actual';
import type { SeenElement } from './match';

/** Standard uncertainties that the scatter of the edge points does not show. Lengths are millimetres. */
export interface Budget {
  /** Of where the image puts an edge: all edges grow or shrink together. */
  edge: number;
  /** Of the scale, as a share. */
  scale: number;
  /** Of the camera's map, at each element by itself. */
  position: number;
  /** Of an edge along a row or column of pixels, whose rounding errors do not average out. */
  rounding: number;
}

/** Each independent error as the curves that it changes, at one standard deviation. */
export function errorsOf(seen: SeenElement[], budget: Budget, modelToPlane: Pose): Fitted[] {
  const fitted = seen.flatMap(({ id, fit, contour }) => (fit ? [{ id, fit, contour }] : []));
  const toPlane = mover(modelToPlane);
  const middle = mean(seen[0].contour.points.map(({ at }) => at));
  const everywhere = (change: (curve: Curve) => Curve): Fitted =>
    new Map(fitted.map(({ id, fit }) => [id, change(fit.curve)]));
  const own = fitted.flatMap(({ id, fit, contour: { pixel, blur } }) => {
    const { curve, kept } = fit;
    const crowding = (0.25 * blur * kept.filter(({ crowded }) => crowded).length) / kept.length;
    // An edge that crosses many rows and columns meets every phase of the pixels.
    const crossed =
      curve.type === 'line'
        ? Math.min(...minus(toPlane(curve.to), toPlane(curve.from)).map(Math.abs))
        : curve.radius;
    const rounding = budget.rounding / (1 + crossed / pixel);
    // The correction for the blur's pull on a curved edge holds to the second order only.
    const curvature = curve.type === 'line' ? 0 : (1.5 * blur ** 4) / curve.radius ** 3;
    const shifted = (by: Point): Curve => mapped(curve, (point) => plus(point, by, budget.position));
    const modes = [
      ...errorModes(fit),
      grown(curve, Math.hypot(crowding, curvature, rounding, budget.position / 2)),
    ];
    if (budget.position > 0) modes.push(shifted([1, 0]), shifted([0, 1]));
    const tilt = Math.hypot(budget.position, crowding);
    if (tilt > 0 && curve.type === 'line') modes.push({ ...curve, from: grown(curve, tilt).from });
    return modes.map((mode): Fitted => new Map([[id, mode]]));
  });
  const scaled = (curve: Curve): Curve =>
    mapped(curve, (point) => plus(point, minus(point, middle), budget.scale), 1 + budget.scale);
  return [...own, everywhere((curve) => grown(curve, budget.edge)), everywhere(scaled)];
}
