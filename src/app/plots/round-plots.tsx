import type { ReactNode } from 'react';
import type { FormPlot } from '../../engine/fit/form-plot';
import { DEGREE } from '../../engine/units';
import { useFormat } from '../shell/preferences';
import { Contacts, Dots, Label, shareOf, Sheet, Trace, WIDTH, zoneOf, type Place } from './plot-parts';

const HEIGHT = 250;
const [INNER, OUTER] = [56, 102];
const centre = { cx: WIDTH / 2, cy: HEIGHT / 2 };
const placeAt = (angle: number, radius: number): Place => [
  centre.cx + radius * Math.cos(angle),
  centre.cy - radius * Math.sin(angle),
];

function Spokes({ count, from }: { count: number; from: number }): ReactNode {
  const spoke = (_: unknown, i: number): string =>
    `M${placeAt((2 * Math.PI * i) / count, from)}L${placeAt((2 * Math.PI * i) / count, OUTER + 5)}`;
  return <path className="plot-grid" d={Array.from({ length: count }, spoke).join('')} />;
}

/** A roundness chart: the radius is suppressed, so the ring between the two circles is the zone. */
export function PolarPlot({ plot }: { plot: FormPlot }): ReactNode {
  const format = useFormat();
  const zone = zoneOf(plot);
  const places = Array.from(plot.x, (angle, i) =>
    placeAt(angle, INNER + (OUTER - INNER) * shareOf(plot.deviations[i], zone)),
  );
  return (
    <Sheet label="Polar plot" height={HEIGHT}>
      <circle className="plot-ring" {...centre} r={(INNER + OUTER) / 2} strokeWidth={OUTER - INNER} />
      <Spokes count={12} from={INNER} />
      <circle className="plot-grid" {...centre} r={(INNER + OUTER) / 2} />
      <circle className="plot-wall" {...centre} r={INNER} />
      <circle className="plot-wall" {...centre} r={OUTER} />
      {[0, 90, 180, 270].map((degrees) => (
        <Label key={degrees} at={placeAt(degrees * DEGREE, OUTER + (degrees % 180 ? 14 : 22))}>
          {degrees}°
        </Label>
      ))}
      <Label at={[centre.cx, centre.cy - 8]}>outer {format.deviation(plot.high)}</Label>
      <Label at={[centre.cx, centre.cy + 8]}>inner {format.deviation(plot.low)}</Label>
      <Trace places={places} along={plot.x} period={2 * Math.PI} />
      <Contacts plot={plot} places={places} />
    </Sheet>
  );
}

/** An axis seen from its end, inside its cylindrical zone. */
export function EndViewPlot({ plot }: { plot: FormPlot }): ReactNode {
  const format = useFormat();
  const scale = OUTER / zoneOf(plot).to;
  const places = Array.from(plot.x, (x, i): Place => [centre.cx + scale * x, centre.cy - scale * plot.y[i]]);
  return (
    <Sheet label="End view of the axis" height={HEIGHT}>
      <circle className="plot-zone" {...centre} r={OUTER} />
      <Spokes count={4} from={0} />
      <circle className="plot-grid" {...centre} r={OUTER / 2} />
      <circle className="plot-wall" {...centre} r={OUTER} />
      <Label at={placeAt(-Math.PI / 2, OUTER + 14)}>Ø {format.lengthWithUnit(2 * plot.high)}</Label>
      <Dots places={places} />
      <Contacts plot={plot} places={places} />
    </Sheet>
  );
}
