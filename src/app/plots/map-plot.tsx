import { useMemo, type ReactNode } from 'react';
import type { FormPlot } from '../../engine/fit/form-plot';
import { DEGREE } from '../../engine/units';
import { useFormat } from '../shell/preferences';
import { deviationCss } from '../viewport/colour-scale';
import { bandPaths, BANDS } from './bands';
import { Contacts, Label, shareOf, Sheet, spanOf, zoneOf, type Place, type Span } from './plot-parts';

const [LEFT, TOP, MOST_WIDTH, MOST_HEIGHT] = [34, 8, 252, 190];
/** Fewer points than this are drawn as they are: a map between them would be made up. */
const LEAST_FOR_A_MAP = 200;

const colourOf = (band: number): string => deviationCss((2 * (band + 0.5)) / BANDS - 1);

interface Drawing {
  across: Span;
  up: Span;
  width: number;
  height: number;
  places: Place[];
  map: ReactNode;
}

function draw(plot: FormPlot): Drawing {
  const [spread, up, zone] = [spanOf(plot.x), spanOf(plot.y), zoneOf(plot)];
  const isUnrolled = plot.kind === 'unrolled';
  const across = isUnrolled && spread.to - spread.from > 300 * DEGREE ? { from: 0, to: 2 * Math.PI } : spread;
  const aspect = isUnrolled ? 0.52 : Math.max(0.16, (up.to - up.from) / (across.to - across.from));
  const width = Math.round(Math.min(MOST_WIDTH, MOST_HEIGHT / aspect));
  const height = Math.round(width * aspect);
  const places = Array.from(plot.x, (x, i): Place => [
    width * shareOf(x, across),
    height * (1 - shareOf(plot.y[i], up)),
  ]);
  const shares = Array.from(plot.deviations, (deviation) => shareOf(deviation, zone));
  const map =
    places.length < LEAST_FOR_A_MAP
      ? places.map(([x, y], i) => (
          <circle
            key={i}
            className="plot-point"
            cx={x}
            cy={y}
            r={4}
            fill={deviationCss(0.999 * (2 * shares[i] - 1))}
          />
        ))
      : bandPaths(places, shares, width, height).map((d, band) => (
          <path key={band} d={d} fill={colourOf(band)} shapeRendering="crispEdges" />
        ));
  return { across, up, width, height, places, map };
}

/** A plane's height map, or a surface of revolution unrolled, coloured from one wall of the zone to the other. */
export function MapPlot({ plot }: { plot: FormPlot }): ReactNode {
  const format = useFormat();
  const { across, up, width, height, places, map } = useMemo(() => draw(plot), [plot]);
  const isUnrolled = plot.kind === 'unrolled';
  const ticks = isUnrolled ? [0, 0.25, 0.5, 0.75, 1] : [0, 1];
  const tickText = (share: number): string => {
    const reach = share * (across.to - across.from);
    return isUnrolled
      ? `${Math.round(reach / DEGREE)}°`
      : `${format.rough(reach)}${share ? ` ${format.unit}` : ''}`;
  };
  const key = height + 28;
  return (
    <Sheet label={isUnrolled ? 'Unrolled map' : 'Height map'} height={TOP + key + 25}>
      <g transform={`translate(${LEFT + Math.round((MOST_WIDTH - width) / 2)} ${TOP})`}>
        <rect className="plot-sheet" width={width} height={height} />
        {map}
        <rect className="plot-axis" width={width} height={height} />
        <path
          className="plot-axis"
          d={ticks.map((share) => `M${share * width} ${height}v4`).join('') + `M0 0h-4M0 ${height}h-4`}
        />
        {ticks.map((share) => (
          <Label
            key={share}
            at={[share * width + (share === 1 ? 8 : 0), height + 13]}
            anchor={share === 1 ? 'end' : 'middle'}
          >
            {tickText(share)}
          </Label>
        ))}
        <Label at={[-7, 0]} anchor="end">
          {format.rough(up.to - up.from)}
        </Label>
        <Label at={[-7, height]} anchor="end">
          0
        </Label>
        <Contacts plot={plot} places={places} />
      </g>
      <g transform={`translate(${LEFT} ${TOP + key})`}>
        {Array.from({ length: BANDS }, (_, band) => (
          <rect
            key={band}
            x={(band * MOST_WIDTH) / BANDS}
            width={MOST_WIDTH / BANDS}
            height={7}
            fill={colourOf(band)}
            shapeRendering="crispEdges"
          />
        ))}
        <Label at={[0, 17]} anchor="start">
          {format.deviation(plot.low)}
        </Label>
        <Label at={[MOST_WIDTH / 2, 17]}>{format.unit}</Label>
        <Label at={[MOST_WIDTH, 17]} anchor="end">
          {format.deviation(plot.high)}
        </Label>
      </g>
    </Sheet>
  );
}
