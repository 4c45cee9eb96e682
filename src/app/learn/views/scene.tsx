import type { ReactNode } from 'react';
import type { CharacteristicResult } from '../../../engine/tolerance/result';
import { VerdictMark } from '../../inspect/results/verdict';
import { useFormat } from '../../shell/preferences';
import { Segmented } from '../../ui/button';
import type { Live } from '../use-live';
import './drawing.css';
import './scene.css';

/** The size of every scene's drawing, in its own units. */
export const [WIDTH, HEIGHT] = [960, 480];

interface SceneProps {
  /** What the drawing shows, for those who cannot see it. */
  label: string;
  live: Pick<Live<unknown>, 'busy' | 'problem'>;
  readings: ReactNode;
  controls: ReactNode;
  children: ReactNode;
}

/** A drawing, the numbers that it gives, and its controls. */
export function Scene({
  label,
  live: { busy, problem },
  readings,
  controls,
  children,
}: SceneProps): ReactNode {
  return (
    <section className="lesson-scene" aria-label="Scene" aria-busy={busy}>
      <svg className="lesson-drawing" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="group" aria-label={label}>
        {children}
      </svg>
      <div className="lesson-readings" role="status" aria-label="Readings">
        {problem ? <p data-verdict="fail">{problem}</p> : readings}
      </div>
      <div className="lesson-controls">{controls}</div>
    </section>
  );
}

export function Reading({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="lesson-reading">
      <span>{label}</span>
      <strong>{children}</strong>
    </div>
  );
}

/** A value with its verdict. */
export function Judged({ result }: { result: Pick<CharacteristicResult, 'value' | 'verdict'> }): ReactNode {
  const format = useFormat();
  return (
    <>
      {format.lengthWithUnit(result.value)} <VerdictMark verdict={result.verdict} />
    </>
  );
}

interface SliderProps {
  label: string;
  value: number;
  /** The value as it is read out. */
  text: string;
  range: [least: number, most: number, step: number];
  onChange(value: number): void;
}

export function Slider({ label, value, text, range: [min, max, step], onChange }: SliderProps): ReactNode {
  return (
    <label className="lesson-slider">
      <span>{label}</span>
      <b aria-hidden>{text}</b>
      <input
        type="range"
        aria-valuetext={text}
        {...{ min, max, step, value }}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </label>
  );
}

export function Choice<T>(props: Parameters<typeof Segmented<T>>[0]): ReactNode {
  return (
    <div className="lesson-choice">
      <span aria-hidden>{props.label}</span>
      <Segmented {...props} />
    </div>
  );
}
