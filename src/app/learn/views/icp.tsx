import { Pause, Play } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import type { Box } from '../../../engine/vision/plane';
import { useFormat } from '../../shell/preferences';
import { Button } from '../../ui/button';
import { classroom, SAMPLES } from '../link';
import type { IcpScene } from '../scenes/icp';
import { ICP_STEPS } from '../scenes/settings';
import { adjust, useSettings } from '../store';
import { useLive } from '../use-live';
import { Axes, chartProjection, Dots, Key, Label, pathThrough, projection, type Axis } from './drawing';
import { Plate } from './plate';
import { Reading, Scene, Slider } from './scene';

const METHODS = [
  { name: 'squares', title: 'Least squares', middle: 235, line: 'earlier' },
  { name: 'median', title: 'Least median of squares', middle: 715, line: 'accent' },
] as const;
const CHART: Box = { min: [80, 372], max: [660, 452] };
const STEP_MS = 650;

/** On a scale of powers of ten. */
function ErrorChart({ scene, step }: { scene: IcpScene; step: number }): ReactNode {
  const format = useFormat();
  const x: Axis = { ends: [0, ICP_STEPS], ticks: scene.median.map((_, k) => [k, String(k)]) };
  const y: Axis = {
    title: `Error at each step, ${format.unit}`,
    ends: [-2.2, 1.1],
    ticks: [-2, -1, 0, 1].map((power) => [power, format.rough(10 ** power)]),
  };
  const project = chartProjection(CHART, x, y);
  return (
    <>
      <Axes box={CHART} x={x} y={y} />
      {METHODS.map(({ name, line }) => {
        const places = scene[name]
          .slice(0, step + 1)
          .map(({ error }, k) => project([k, Math.max(y.ends[0], Math.log10(error))]));
        return (
          <g key={name}>
            <path className={line} d={pathThrough(places)} />
            <Dots at={places} size={9} className={line} />
          </g>
        );
      })}
    </>
  );
}

function PlayButton({ step }: { step: number }): ReactNode {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => {
      adjust('icp', { step: Math.min(ICP_STEPS, step + 1) });
      if (step + 1 >= ICP_STEPS) setPlaying(false);
    }, STEP_MS);
    return () => clearTimeout(timer);
  }, [playing, step]);
  const toggle = (): void => {
    if (!playing && step === ICP_STEPS) adjust('icp', { step: 0 });
    setPlaying(!playing);
  };
  return (
    <Button icon={playing ? Pause : Play} onClick={toggle}>
      {playing ? 'Pause' : 'Play'}
    </Button>
  );
}

export function IcpView(): ReactNode {
  const [{ outliers, step }, change] = useSettings('icp');
  const live = useLive(useCallback(() => classroom.icp(SAMPLES, outliers), [outliers]));
  const format = useFormat();
  const scene = live.answer;

  return (
    <Scene
      label="One scan, aligned to a plate by two methods"
      live={live}
      readings={METHODS.map(({ name, title }) => (
        <Reading key={name} label={`${title}: error of the alignment`}>
          {format.lengthWithUnit(scene?.[name][step].error)}
        </Reading>
      ))}
      controls={
        <>
          <PlayButton step={step} />
          <Slider
            label="Step"
            value={step}
            text={String(step)}
            range={[0, ICP_STEPS, 1]}
            onChange={(chosen) => change({ step: chosen })}
          />
          <Slider
            label="Outliers"
            value={outliers}
            text={format.percent(outliers)}
            range={[0, 0.5, 0.05]}
            onChange={(chosen) => change({ outliers: chosen })}
          />
        </>
      }
    >
      {METHODS.map(({ name, title, middle }) => {
        const project = projection([52, 35], [middle, 188], 3.1);
        const pairs = scene?.[name][step].pairs.map((pair) => pair.map(project)) ?? [];
        const places = pairs.map(([place]) => place);
        return (
          <g key={name}>
            <Plate project={project} />
            <path className="tie" d={pairs.map(pathThrough).join('')} />
            <Dots at={places.slice(scene?.good)} size={5} className="warm" />
            <Dots at={places.slice(0, scene?.good)} size={5.5} className="accent" />
            <Label at={[middle, 16]} className="title">
              {title}
            </Label>
          </g>
        );
      })}
      {scene && <ErrorChart scene={scene} step={step} />}
      <Key at={[715, 374]} mark="dots accent">
        A point of the part
      </Key>
      <Key at={[715, 400]} mark="dots warm">
        An outlier
      </Key>
      {METHODS.map(({ name, title, line }, i) => (
        <Key key={name} at={[715, 426 + 26 * i]} mark={line}>
          {title}
        </Key>
      ))}
    </Scene>
  );
}
