import { useCallback, type ReactNode } from 'react';
import { footOn, type Curve } from '../../../engine/vision/curve';
import type { Box } from '../../../engine/vision/plane';
import { trimmed } from '../../shell/format';
import { useFormat } from '../../shell/preferences';
import { classroom } from '../link';
import type { Zone } from '../scenes/minimum-zone';
import { LAST_POWER, POWERS } from '../scenes/settings';
import { useSettings } from '../store';
import { useLive } from '../use-live';
import { Axes, chartProjection, circlePath, closedPath, Dots, Handle, Key, Label } from './drawing';
import { pathThrough, projection, type Axis } from './drawing';
import { Choice, HEIGHT, Reading, Scene, Slider } from './scene';

const SCALE = 9;
const project = projection([0, 0], [290, HEIGHT / 2], SCALE);
const LIMITS: Box = { min: [-30, -25], max: [30, 25] };
const CHART: Box = { min: [660, 60], max: [930, 300] };

const powerText = (step: number): string =>
  step === LAST_POWER ? '∞' : trimmed(POWERS[step], step < 4 ? 1 : 0);

const pathOf = (curve: Curve): string =>
  curve.type === 'line'
    ? pathThrough([curve.from, curve.to].map(project))
    : circlePath(project(curve.centre), SCALE * curve.radius);

function bandOf([a, b]: Zone['walls']): string {
  if (a.type !== 'line' || b.type !== 'line') return pathOf(a) + pathOf(b);
  return closedPath([a.from, a.to, b.to, b.from].map(project));
}

function WidthChart({ zones, step }: { zones: Zone[]; step: number }): ReactNode {
  const format = useFormat();
  const widths = zones.map(({ width }) => width);
  const [least, most] = [widths[LAST_POWER], Math.max(...widths)];
  const room = Math.max(most - least, 0.02 * most, 0.01);
  const x: Axis = {
    title: 'Power p',
    ends: [0, LAST_POWER],
    ticks: [0, 4, 8, 12, LAST_POWER].map((k) => [k, powerText(k)]),
  };
  const y: Axis = {
    title: `Width of the zone, ${format.unit}`,
    ends: [least - 0.15 * room, least + 1.05 * room],
    ticks: [least, least + room].map((width) => [width, format.rough(width)]),
  };
  const places = widths.map((width, k) => chartProjection(CHART, x, y)([k, width]));
  return (
    <>
      <Axes box={CHART} x={x} y={y} />
      <path className="accent" d={pathThrough(places)} />
      <Dots at={[places[step]]} size={15} className="accent" />
    </>
  );
}

export function MinimumZoneView(): ReactNode {
  const [settings, adjust] = useSettings('minimum-zone');
  const { shape, step, [shape]: points } = settings;
  const live = useLive(useCallback(() => classroom.zones(shape, points), [shape, points]));
  const format = useFormat();
  const zones = live.answer?.[0].fitted.type === shape ? live.answer : undefined;
  const [squares, zone, narrowest] = [0, step, LAST_POWER].map((k) => zones?.[k]);
  const excess = squares && narrowest?.width ? squares.width / narrowest.width - 1 : 0;

  return (
    <Scene
      label="Points, and the zone that holds them"
      live={live}
      readings={
        <>
          <Reading label="Least squares, p = 2">{format.lengthWithUnit(squares?.width)}</Reading>
          <Reading label={`Now, p = ${powerText(step)}`}>{format.lengthWithUnit(zone?.width)}</Reading>
          <Reading label="Minimum zone">{format.lengthWithUnit(narrowest?.width)}</Reading>
          <Reading label="Least squares overstates by">{format.percent(Math.max(0, excess))}</Reading>
        </>
      }
      controls={
        <>
          <Choice<'circle' | 'line'>
            label="Form"
            value={shape}
            options={[
              ['circle', 'Circularity'],
              ['line', 'Straightness'],
            ]}
            onChange={(chosen) => adjust({ shape: chosen })}
          />
          <Slider
            label="Power p"
            value={step}
            text={powerText(step)}
            range={[0, LAST_POWER, 1]}
            onChange={(chosen) => adjust({ step: chosen })}
          />
        </>
      }
    >
      {zone && (
        <svg width={580} height={HEIGHT}>
          <path className="zone" d={bandOf(zone.walls)} />
          <path className="earlier" d={squares!.walls.map(pathOf).join('')} />
          <path className="accent" d={zone.walls.map(pathOf).join('')} />
          <path className="centre-line" d={pathOf(zone.fitted)} />
          <path
            className="ink"
            d={points.map((point) => pathThrough([point, footOn(zone.fitted, point)].map(project))).join('')}
          />
        </svg>
      )}
      {points.map((point, i) => (
        <Handle
          key={i}
          label={`Point ${i + 1}`}
          value={point}
          limits={LIMITS}
          step={0.2}
          project={project}
          onMove={(moved) => adjust({ [shape]: points.with(i, moved) })}
        >
          <circle className="halo" r={6 + 11 * Math.sqrt(zone?.weights[i] ?? 0)} />
          <circle className="solid" r={6} />
        </Handle>
      ))}
      {zones && <WidthChart zones={zones} step={step} />}
      <Key at={[660, 385]} mark="accent">
        The zone at this p
      </Key>
      <Key at={[660, 412]} mark="earlier">
        The least-squares zone
      </Key>
      <circle className="halo" cx={660} cy={441} r={11} />
      <Label at={[678, 441]} anchor="start" className="quiet">
        {step === LAST_POWER ? 'A contact' : 'How much a point counts'}
      </Label>
    </Scene>
  );
}
