import type { ReactNode } from 'react';
import type { Characteristic } from '../../../engine/plan/plan';
import { useFormat } from '../../shell/preferences';
import { Section } from '../../ui/section';
import { useEvaluation } from '../evaluation';
import { ControlFrame } from '../frame/control-frame';
import { quantity } from '../results/quantities';
import { VerdictMark } from '../results/verdict';
import { reveal } from '../selection';

export function CharacteristicList({
  title,
  characteristics,
}: {
  title: string;
  characteristics: Characteristic[];
}): ReactNode {
  const results = useEvaluation((evaluation) => evaluation.results);
  const format = useFormat();
  return (
    characteristics.length > 0 && (
      <Section title={title} note={characteristics.length}>
        <ul className="list">
          {characteristics.map((characteristic) => {
            const { id } = characteristic;
            const result = results.get(id);
            return (
              <li key={id}>
                <button type="button" className="list-item" onClick={() => reveal(id)}>
                  <span className="clipped grow">
                    <ControlFrame characteristic={characteristic} />
                  </span>
                  {result?.value != null && (
                    <span className="number">{quantity(format, result, result.value)}</span>
                  )}
                  {result && <VerdictMark verdict={result.verdict} bare />}
                </button>
              </li>
            );
          })}
        </ul>
      </Section>
    )
  );
}
