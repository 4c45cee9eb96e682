import type { CSSProperties, ReactNode } from 'react';
import { bestSigma } from '../../../engine/sensors/laser-profile';
import { SETUP_NAMES } from '../../../engine/sensors/rig';
import { useFormat } from '../../shell/preferences';
import { Segmented } from '../../ui/button';
import { deviationCss, type Range } from '../../viewport/colour-scale';
import { ACCURACY_SHADES } from '../accuracy-scale';
import { useDisplay } from '../display';
import type { ProgramView } from '../worker/views';
import { useColours } from './colours';

function Ramp({ from, to }: { from: number; to: number }): ReactNode {
  const stops = Array.from({ length: 9 }, (_, i) => deviationCss(from + ((to - from) * i) / 8));
  return <span className="ramp" style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />;
}

function Key({ colour, children }: { colour: string; children: ReactNode }): ReactNode {
  return (
    <span className="row">
      <span className="swatch dot" style={{ color: colour }} />
      {children}
    </span>
  );
}

export function HeightLegend({ title, range }: { title: string; range: Range }): ReactNode {
  const format = useFormat();
  return (
    <div className="lab-legend floating" role="group" aria-label="Legend">
      <span className="muted">{title}</span>
      <span className="row">
        {format.specified(range.lower)}
        <Ramp from={-1} to={1} />+{format.specified(range.upper)} {format.unit}
      </span>
    </div>
  );
}

export function AccuracyLegend({ program }: { program: ProgramView }): ReactNode {
  const format = useFormat();
  const { selection, beam } = useColours();
  const { best, required, short, missed, unreachable } = ACCURACY_SHADES;
  return (
    <div className="lab-legend floating" role="group" aria-label="Legend">
      {program.kind === 'laser' ? (
        <>
          <span className="row">
            <span className="muted">σ</span>{' '}
            {format.length(Math.min(bestSigma(program.plan.sensor), program.plan.accuracy))}
            <Ramp from={best} to={required} />
            {format.lengthWithUnit(program.plan.accuracy)}
          </span>
          <Key colour={deviationCss(short)}>Less accurate</Key>
          <Key colour={deviationCss(missed)}>Missed</Key>
          <Key colour={deviationCss(unreachable)}>Out of reach</Key>
        </>
      ) : (
        <>
          <Key colour={selection}>Touched</Key>
          <Key colour={beam}>Out of reach</Key>
        </>
      )}
    </div>
  );
}

export function SetupLegend({ count }: { count: number }): ReactNode {
  const shown = useDisplay(({ setup }) => setup);
  const { setups } = useColours();
  if (count < 2) return null;
  return (
    <div
      className="lab-legend setups floating"
      style={{ '--first': setups[0], '--second': setups[1] } as CSSProperties}
    >
      <Segmented<number | null>
        label="Setup shown"
        value={shown}
        options={[[null, 'Both setups'], ...SETUP_NAMES.map((name, index) => [index, name] as const)]}
        onChange={(setup) => useDisplay.setState({ setup })}
      />
    </div>
  );
}
