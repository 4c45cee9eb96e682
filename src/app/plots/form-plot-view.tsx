import type { ComponentType, ReactNode } from 'react';
import type { FormPlot } from '../../engine/fit/form-plot';
import { MapPlot } from './map-plot';
import './plots.css';
import { ProfilePlot } from './profile-plot';
import { EndViewPlot, PolarPlot } from './round-plots';

const PLOTS: Record<FormPlot['kind'], ComponentType<{ plot: FormPlot }>> = {
  polar: PolarPlot,
  unrolled: MapPlot,
  height: MapPlot,
  profile: ProfilePlot,
  'end-view': EndViewPlot,
};

/** A feature's deviations inside their zone, in the chart that suits its shape. */
export function FormPlotView({ plot }: { plot: FormPlot }): ReactNode {
  const Plot = PLOTS[plot.kind];
  return (
    <figure className="form-plot">
      <Plot plot={plot} />
      {plot.contacts.length > 0 && (
        <figcaption className="muted">
          Triangles mark the {plot.contacts.length} points that hold the zone.
        </figcaption>
      )}
    </figure>
  );
}
