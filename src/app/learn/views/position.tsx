import { useCallback, type ReactNode } from 'react';
import { plus, type Box } from '../../../engine/vision/plane';
import { Specification } from '../../inspect/frame/specification';
import { VerdictMark, VERDICTS } from '../../inspect/results/verdict';
import { useFormat } from '../../shell/preferences';
import { classroom, SAMPLES } from '../link';
import { PLATE } from '../scenes/parts';
import type { PositionScene } from '../scenes/position';
import { useSettings } from '../store';
import { useLive } from '../use-live';
import { circlePath, closedPath, DatumLetter, Handle, Key, Label, projection } from './drawing';
import { Plate } from './plate';
import { Choice, Reading, Scene, Slider } from './scene';

const SCALE = 6;
const MAGNIFICATION = 70;
const project = projection([0, 0], [60, 390], SCALE);
const aboutHole = PLATE.holes.map((hole) => projection([0, 0], project(hole), SCALE * MAGNIFICATION));
const LIMITS: Box = { min: [-0.14, -0.12], max: [0.14, 0.12] };

function Zones({ holes, result }: PositionScene): ReactNode {
  const centres = holes.map(({ zoneOffset }, i) => aboutHole[i](zoneOffset));
  const circle = (i: number, diameter: number): string =>
    circlePath(centres[i], (SCALE * MAGNIFICATION * diameter) / 2);
  return (
    <>
      <path className="accent thin" d={closedPath(centres)} />
      {holes.map(({ bonus }, i) => (
        <g key={i}>
          {bonus > 0 && (
            <path
              className="zone warm"
              d={circle(i, result.tolerance! + bonus) + circle(i, result.tolerance!)}
            />
          )}
          <path className="zone accent" d={circle(i, result.tolerance!)} />
        </g>
      ))}
    </>
  );
}

function HoleTable({ holes, result }: PositionScene): ReactNode {
  const format = useFormat();
  return (
    <>
      <Label at={[765, 60]} className="quiet">
        Position
      </Label>
      <Label at={[845, 60]} className="quiet">
        Allowed
      </Label>
      {holes.map(({ value, bonus, verdict }, i) => (
        <g key={i} data-verdict={verdict} transform={`translate(0 ${96 + 36 * i})`}>
          <Label at={[706, 0]} className="title">
            {i + 1}
          </Label>
          <Label at={[765, 0]}>{format.length(value)}</Label>
          <Label at={[845, 0]}>{format.length(result.tolerance! + bonus)}</Label>
          <Label at={[920, 0]} className="judged">
            {verdict === 'undecided' ? '?' : VERDICTS[verdict].text}
          </Label>
        </g>
      ))}
    </>
  );
}

export function PositionView(): ReactNode {
  const [settings, adjust] = useSettings('position');
  const { offsets, growth, bonus, floating } = settings;
  const live = useLive(useCallback(() => classroom.position(SAMPLES, settings), [settings]));
  const format = useFormat();
  const scene = live.answer;
  return (
    <Scene
      label="A plate's four holes and their zones"
      live={live}
      readings={
        scene && (
          <>
            <Reading label="The holes' size">
              <Specification characteristic={scene.characteristics[1]} nominal={PLATE.holeSize} count={4} />
            </Reading>
            <Reading label="Their position">
              <Specification characteristic={scene.characteristics[0]} />
            </Reading>
            <Reading label="The pattern">
              <VerdictMark verdict={scene.result.verdict} />
            </Reading>
          </>
        )
      }
      controls={
        <>
          <Choice
            label="Material condition"
            value={bonus}
            options={[
              [false, 'None'],
              [true, 'MMC'],
            ]}
            onChange={(chosen) => adjust({ bonus: chosen })}
          />
          <Choice
            label="Datums"
            value={floating}
            options={[
              [false, 'A | B | C'],
              [true, 'A alone'],
            ]}
            onChange={(chosen) => adjust({ floating: chosen })}
          />
          <Slider
            label="Holes as made"
            value={growth}
            text={`⌀${format.specified(PLATE.holeSize + growth)} ${format.unit}`}
            range={[0, 0.2, 0.01]}
            onChange={(chosen) => adjust({ growth: chosen })}
          />
        </>
      }
    >
      <Plate project={project} holes={PLATE.holes.map((hole, i) => plus(hole, offsets[i], MAGNIFICATION))} />
      <path className="centre-line" d={closedPath(PLATE.holes.map(project))} />
      <g opacity={floating ? 0.3 : 1}>
        <DatumLetter on={project([50, 0])} out={[0, 1]} letter="B" />
        <DatumLetter on={project([0, 30])} out={[-1, 0]} letter="C" />
      </g>
      <Label at={project([50, 30])} className="quiet">
        It lies on A
      </Label>
      {PLATE.holes.map(([x, y], i) => (
        <Label key={i} at={project([x - 13, y + (y < PLATE.width / 2 ? -5 : 5)])} className="title">
          {i + 1}
        </Label>
      ))}
      {scene && <Zones {...scene} />}
      {offsets.map((offset, i) => (
        <Handle
          key={i}
          label={`Hole ${i + 1}`}
          value={offset}
          limits={LIMITS}
          step={0.005}
          project={aboutHole[i]}
          onMove={(moved) => adjust({ offsets: offsets.with(i, moved) })}
        >
          <circle className="judged" data-verdict={scene?.holes[i].verdict} r={7} />
        </Handle>
      ))}
      {scene && <HoleTable {...scene} />}
      <Key at={[710, 280]} mark="dots">
        A hole's axis: drag it
      </Key>
      <Key at={[710, 308]} mark="centre-line">
        True position
      </Key>
      <Key at={[710, 336]} mark="accent">
        Tolerance zone
      </Key>
      <Key at={[710, 364]} mark="warm">
        Bonus
      </Key>
      <Label at={[699, 392]} anchor="start" className="quiet">
        Errors and zones × {MAGNIFICATION}
      </Label>
    </Scene>
  );
}
