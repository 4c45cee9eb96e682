import type { ReactNode } from 'react';
import type { FormPlot } from '../../engine/fit/form-plot';

/** Plots are drawn this wide, and scale with their panel. */
export const WIDTH = 296;

export type Place = readonly [x: number, y: number];

export interface Span {
  from: number;
  to: number;
}

export function spanOf(values: Float32Array): Span {
  const from = values.reduce((a, b) => Math.min(a, b), Infinity);
  const to = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return { from, to: to > from ? to : from + 1 };
}

export const shareOf = (value: number, { from, to }: Span): number => (value - from) / (to - from);

/** Below this width, what is left is rounding, and magnifying it would show a form that is not there. */
const LEAST_ZONE = 1e-6;

export function zoneOf({ low, high }: FormPlot): Span {
  const spare = Math.max(0, LEAST_ZONE - (high - low)) / 2;
  return { from: low - spare, to: high + spare };
}

const written = ([x, y]: Place): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

export function Dots({ places }: { places: Place[] }): ReactNode {
  const width = places.length > 1500 ? 1.2 : places.length > 100 ? 2 : 3.5;
  return (
    <path
      className="plot-dots"
      strokeWidth={width}
      d={places.map((place) => `M${written(place)}h0`).join('')}
    />
  );
}

interface TraceProps {
  places: Place[];
  along: Float32Array;
  /** For a closed profile: how far `along` it comes back to its start. */
  period?: number;
}

/** The points joined in the order of `along`; or left as dots, where they are too many to make a readable line. */
export function Trace({ places, along, period = Infinity }: TraceProps): ReactNode {
  const order = [...places.keys()].sort((a, b) => along[a] - along[b]);
  const { from, to } = spanOf(along);
  const longest = (to - from) * Math.max(0.06, 7 / places.length);
  const joins = (i: number): boolean => i > 0 && along[order[i]] - along[order[i - 1]] < longest;
  const steps = order.map((at, i) => (joins(i) ? 'L' : 'M') + written(places[at]));
  if (from + period - to < longest) steps.push(`L${written(places[order[0]])}`);
  return (
    <>
      {places.length <= 1500 && <path className="plot-trace" d={steps.join('')} />}
      {(places.length <= 100 || places.length > 1500) && <Dots places={places} />}
    </>
  );
}

/** Triangles that point up for the upper wall and down for the lower, so that the side does not rest on colour. */
export function Contacts({ plot, places }: { plot: FormPlot; places: Place[] }): ReactNode {
  return plot.contacts.map((index) => {
    const isHigh = plot.deviations[index] > (plot.low + plot.high) / 2;
    const outline = isHigh ? 'm0 -5.5l5 9h-10z' : 'm0 5.5l5 -9h-10z';
    return <path key={index} className="plot-contact" d={`M${written(places[index])}${outline}`} />;
  });
}

interface LabelProps {
  at: Place;
  anchor?: 'start' | 'middle' | 'end';
  children: ReactNode;
}

export function Label({ at: [x, y], anchor = 'middle', children }: LabelProps): ReactNode {
  return (
    <text x={x} y={y} textAnchor={anchor} dominantBaseline="central">
      {children}
    </text>
  );
}

export function Sheet({
  label,
  height,
  children,
}: {
  label: string;
  height: number;
  children: ReactNode;
}): ReactNode {
  return (
    <svg role="img" aria-label={label} viewBox={`0 0 ${WIDTH} ${height}`}>
      {children}
    </svg>
  );
}
