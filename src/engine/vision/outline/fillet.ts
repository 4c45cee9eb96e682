import { footOn, grown, type Arc, type Curve, type Line } from '../curve';
import { crossingNear } from '../junction';
import { around } from '../plane';
import type { Contour } from './contour';
import type { EdgePoint } from './edges';
import { residualOf } from './fit-curve';
import type { Settled } from './settle';

const squaresOf = (curve: Curve, points: EdgePoint[]): number =>
  points.reduce((sum, point) => sum + residualOf(curve, point) ** 2, 0);

function tangentArc(before: Line, after: Line, arc: Arc, radius: number): Arc | undefined {
  const centre = crossingNear(
    grown(before, -arc.turn * radius),
    grown(after, -arc.turn * radius),
    arc.centre,
  );
  return centre && { ...arc, centre, radius, from: footOn(before, centre), to: footOn(after, centre) };
}

/** The arc that touches both lines and fits the points best, by Gauss-Newton steps on its radius. */
function fitFillet(before: Line, after: Line, arc: Arc, points: EdgePoint[]): Arc | undefined {
  let fillet = tangentArc(before, after, arc, arc.radius);
  for (let pass = 0; pass < 6 && fillet; pass++) {
    const [here, step]: [Arc, number] = [fillet, 1e-4 * fillet.radius];
    const wider = tangentArc(before, after, arc, here.radius + step)!;
    const slopes = points.map((point) => (residualOf(wider, point) - residualOf(here, point)) / step);
    const pull = slopes.reduce((sum, slope, i) => sum + slope * residualOf(here, points[i]), 0);
    const radius: number = here.radius - pull / slopes.reduce((sum, slope) => sum + slope * slope, 0);
    fillet = radius > 0 ? tangentArc(before, after, arc, radius) : undefined;
  }
  return fillet;
}

/**
 * A short arc by itself says little of its radius. Where one that is tangent to both of its lines fits the points as
 * well as their noise lets one tell, that one is taken.
 */
export function withFillets({ roughness, pixel }: Contour, { curves, fits }: Settled): Curve[] {
  const chain = [...curves];
  curves.forEach((arc, k) => {
    const [before, after, fit] = [around(chain, k - 1), around(chain, k + 1), fits[k]];
    if (arc.type !== 'arc' || before.type !== 'line' || after.type !== 'line' || chain.length < 4 || !fit)
      return;
    const fillet = fitFillet(before, after, arc, fit.kept);
    const free = squaresOf(fit.curve, fit.kept);
    const variance = Math.max(roughness ** 2, (0.01 * pixel) ** 2, free / fit.kept.length);
    if (!fillet || !(squaresOf(fillet, fit.kept) - free < 20 * variance)) return;
    chain[chain.indexOf(before)] = { ...before, to: fillet.from };
    chain[chain.indexOf(after)] = { ...after, from: fillet.to };
    chain[k] = fillet;
  });
  return chain;
}
