import type { ReactNode } from 'react';
import type { FormPlot } from '../../engine/fit/form-plot';
import { useFormat } from '../shell/preferences';
import { Contacts, Label, shareOf, Sheet, spanOf, Trace, WIDTH, zoneOf, type Place } from './plot-parts';

const [LEFT, RIGHT, TOP, BOTTOM] = [54, WIDTH - 8, 12, 122];

/** Deviations along a line, between the two walls of their zone. */
export function ProfilePlot({ plot }: { plot: FormPlot }): ReactNode {
  const format = useFormat();
  const [along, zone] = [spanOf(plot.x), zoneOf(plot)];
  const xAt = (share: number): number => LEFT + (RIGHT - LEFT) * share;
  const places = Array.from(plot.x, (x, i): Place => [
    xAt(shareOf(x, along)),
    BOTTOM - (BOTTOM - TOP) * shareOf(plot.deviations[i], zone),
  ]);
  const uprights = [0, 0.25, 0.5, 0.75, 1].map((share) => `M${xAt(share)} ${TOP}V${BOTTOM + 4}`).join('');
  return (
    <Sheet label="Profile plot" height={BOTTOM + 22}>
      <rect className="plot-zone" x={LEFT} y={TOP} width={RIGHT - LEFT} height={BOTTOM - TOP} />
      <path className="plot-grid" d={`${uprights}M${LEFT} ${(TOP + BOTTOM) / 2}H${RIGHT}`} />
      <path className="plot-wall" d={`M${LEFT} ${TOP}H${RIGHT}M${LEFT} ${BOTTOM}H${RIGHT}`} />
      <Label at={[LEFT - 8, TOP]} anchor="end">
        {format.deviation(plot.high)}
      </Label>
      <Label at={[LEFT - 8, BOTTOM]} anchor="end">
        {format.deviation(plot.low)}
      </Label>
      <Label at={[LEFT, BOTTOM + 14]}>0</Label>
      <Label at={[RIGHT, BOTTOM + 14]} anchor="end">
        {format.rough(along.to - along.from)} {format.unit}
      </Label>
      <Trace places={places} along={plot.x} />
      <Contacts plot={plot} places={places} />
    </Sheet>
  );
}
