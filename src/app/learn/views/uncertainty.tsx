import { Dices } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { Box, Point } from '../../../engine/vision/plane';
import { Specification } from '../../inspect/frame/specification';
import { VerdictMark } from '../../inspect/results/verdict';
import { useFormat } from '../../shell/preferences';
import { Button } from '../../ui/button';
import { classroom, SAMPLES } from '../link';
import { PLATE } from '../scenes/parts';
import type { UncertaintyScene } from '../scenes/uncertainty';
import { useSettings } from '../store';
import { useLive } from '../use-live';
import { Axes, chartProjection, closedPath, Dots, Key, Label, pathThrough, type Axis } from './drawing';
import { Reading, Scene, Slider } from './scene';

const PROFILE: Box = { min: [80, 40], max: [930, 310] };
const SCALE: Box = { min: [80, 365], max: [930, 445] };
const [HIGHEST, LARGEST] = [0.075, 0.2];

function Profile({ surface, raw, judged, result }: UncertaintyScene): ReactNode {
  const format = useFormat();
  const x: Axis = { ends: [0, PLATE.length], ticks: [] };
  const y: Axis = {
    title: `The top face from the side, ${format.unit}`,
    ends: [-HIGHEST, HIGHEST],
    ticks: [-0.05, 0, 0.05].map((height) => [height, format.rough(height)]),
  };
  const project = chartProjection(PROFILE, x, y);
  const shown = (points: Point[]): Point[] => points.filter(([, z]) => Math.abs(z) < HIGHEST).map(project);
  const isFiltered = Boolean(result.evidence?.cutoff);
  const walls = [-0.5, 0.5]
    .map((side) => side * result.value!)
    .map((z) => pathThrough(shown(x.ends.map((end) => [end, z]))));
  return (
    <>
      <Axes box={PROFILE} x={x} y={y} />
      {isFiltered && <Dots at={shown(raw)} size={3} className="faint" />}
      <Dots at={shown(judged)} size={3} className="accent" />
      <path className="accent thin" d={walls.join('')} />
      <path className="truth" d={pathThrough(surface.map(project))} />
      <Key at={[400, 20]} mark="truth">
        True surface
      </Key>
      <Key at={[550, 20]} mark="accent thin">
        Minimum zone
      </Key>
      <Key at={[710, 20]} mark={isFiltered ? 'dots faint' : 'dots accent'}>
        Scanned
      </Key>
      {isFiltered && (
        <Key at={[825, 20]} mark="dots accent">
          Filtered
        </Key>
      )}
    </>
  );
}

function Decision({ result, flatness }: UncertaintyScene): ReactNode {
  const format = useFormat();
  const [value, uncertainty, tolerance] = [result.value!, result.uncertainty!, result.tolerance!];
  const x: Axis = {
    ends: [0, LARGEST],
    ticks: [0, 0.05, 0.1, 0.15, 0.2].map((length) => [length, format.rough(length)]),
  };
  const y: Axis = { ends: [0, 1], ticks: [] };
  const project = chartProjection(SCALE, x, y);
  const at = (length: number, height: number): Point =>
    project([Math.min(LARGEST, Math.max(0, length)), height]);
  const [low, high] = [value - uncertainty, value + uncertainty];
  const caps = [low, high].filter((end) => end > 0 && end < LARGEST);
  return (
    <g data-verdict={result.verdict}>
      <path className="zone" d={closedPath([at(0, 0), at(0, 1), at(tolerance, 1), at(tolerance, 0)])} />
      <Axes box={SCALE} x={x} y={y} />
      <path className="accent thin" d={pathThrough([at(tolerance, 0), at(tolerance, 1)])} />
      <Label at={at(0, 1.25)} anchor="start">
        In tolerance
      </Label>
      <Label at={at(tolerance + 0.003, 1.25)} anchor="start">
        Out of tolerance
      </Label>
      <path className="truth" d={pathThrough([at(flatness, 0), at(flatness, 1)])} />
      <path
        className="interval"
        d={[[at(low, 0.5), at(high, 0.5)], ...caps.map((end) => [at(end, 0.33), at(end, 0.67)])]
          .map(pathThrough)
          .join('')}
      />
      <Dots at={[at(value, 0.5)]} size={18} className="judged" />
      <Key at={[630, 345]} mark="truth">
        True flatness
      </Key>
      <Key at={[800, 345]} mark="interval">
        Value ± U
      </Key>
    </g>
  );
}

export function UncertaintyView(): ReactNode {
  const [settings, adjust] = useSettings('uncertainty');
  const { flatness, noise, cutoff, seed } = settings;
  const live = useLive(useCallback(() => classroom.uncertainty(SAMPLES, settings), [settings]));
  const format = useFormat();
  const scene = live.answer;
  const withUnit = (length: number): string => `${format.specified(length)} ${format.unit}`;
  return (
    <Scene
      label="A wavy face with its scanned points, and the flatness with its uncertainty against the tolerance"
      live={live}
      readings={
        scene && (
          <>
            <Reading label="Tolerance">
              <Specification characteristic={scene.characteristic} />
            </Reading>
            <Reading label="Value ± U">
              {format.length(scene.result.value)} ± {format.length(scene.result.uncertainty)}
            </Reading>
            <Reading label="U from noise">{format.length(scene.result.budget?.noise)}</Reading>
            <Reading label="U from the filter">{format.length(scene.result.budget?.filter)}</Reading>
            <Reading label="Verdict">
              <VerdictMark verdict={scene.result.verdict} />
            </Reading>
          </>
        )
      }
      controls={
        <>
          <Slider
            label="True flatness"
            value={flatness}
            text={withUnit(flatness)}
            range={[0, 0.1, 0.005]}
            onChange={(chosen) => adjust({ flatness: chosen })}
          />
          <Slider
            label="Noise σ"
            value={noise}
            text={withUnit(noise)}
            range={[0, 0.015, 0.001]}
            onChange={(chosen) => adjust({ noise: chosen })}
          />
          <Slider
            label="Filter cut-off"
            value={cutoff}
            text={cutoff ? `${format.rough(cutoff)} ${format.unit}` : 'None'}
            range={[0, 40, 2]}
            onChange={(chosen) => adjust({ cutoff: chosen })}
          />
          <Button icon={Dices} onClick={() => adjust({ seed: seed + 1 })}>
            Scan again
          </Button>
        </>
      }
    >
      {scene && <Profile {...scene} />}
      {scene && <Decision {...scene} />}
    </Scene>
  );
}
