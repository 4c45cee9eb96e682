import type { ReactNode } from 'react';
import type { CharacteristicResult } from '../../../engine/tolerance/result';
import { CAPABLE_SHARE } from '../../../engine/viewpoints/capability';
import { labelOf, Specification } from '../../inspect/frame/specification';
import { quantity } from '../../inspect/results/quantities';
import { VerdictMark } from '../../inspect/results/verdict';
import { useFormat } from '../../shell/preferences';
import { Facts, Section } from '../../ui/section';
import { METHOD_NAMES, METHODS, type Method } from '../experiment';
import { useResult } from '../results';
import { useMade } from '../store';
import { CapabilityMark, errorText } from '../table/cells';
import { Heading } from './heading';

export function CharacteristicPanel({ index }: { index: number }): ReactNode {
  const characteristic = useMade().tolerances.characteristics[index];
  const truth = useResult('truth')?.characteristics[index];
  const format = useFormat();
  const { id, type, feature, name } = characteristic;
  return (
    <>
      <Heading title={labelOf(type)} subtitle={`${id} · ${name ?? feature ?? ''}`} />
      <div className="details-block stack">
        <div>
          <Specification
            characteristic={characteristic}
            nominal={truth?.nominal}
            count={truth?.members?.length}
          />
        </div>
        {truth && truth.value !== null && (
          <div className="outcome">
            <span>
              <strong>{quantity(format, truth, truth.value)}</strong>{' '}
              <span className="muted">is the true value</span>
            </span>
            <VerdictMark verdict={truth.verdict} />
          </div>
        )}
        {truth?.reason && <p className="muted">{format.sentence(truth.reason)}</p>}
      </div>
      {truth &&
        METHOD_NAMES.map((method) => (
          <MethodSection key={method} method={method} index={index} truth={truth} />
        ))}
    </>
  );
}

function MethodSection({
  method,
  index,
  truth,
}: {
  method: Method;
  index: number;
  truth: CharacteristicResult;
}): ReactNode {
  const result = useResult('trial', method)?.characteristics[index];
  const study = useResult('study', method)?.[index];
  const { repeats } = useMade();
  const format = useFormat();
  if (!result) return null;
  const shown = (value?: number | null): string => quantity(format, truth, value);
  const { value, uncertainty, evidence } = result;
  const isMisled = value !== null && truth.value !== null && Math.abs(value - truth.value) > uncertainty!;
  return (
    <Section title={METHODS[method].title} actions={<VerdictMark verdict={result.verdict} />}>
      {value !== null && (
        <Facts
          rows={[
            ['Measured', `${shown(value)} ± ${shown(uncertainty)}`],
            ['Error', errorText(format, truth, result)],
            evidence && [
              'Points, and coverage',
              `${format.count(evidence.points)}, ${format.percent(evidence.coverage)}`,
            ],
          ]}
        />
      )}
      {isMisled && <p className="muted">The error is larger than U. A fault may lie between the points.</p>}
      {(result.reason ?? study?.reason) && (
        <p className="muted">{format.sentence(result.reason ?? study!.reason!)}</p>
      )}
      {study && (
        <Facts
          rows={[
            [`Over ${repeats} acquisitions`, <CapabilityMark key="mark" study={study} />],
            study.share !== undefined && [
              'Bias, and spread σ',
              `${shown(study.bias)}, ${shown(study.spread)}`,
            ],
            study.share !== undefined && [
              `Of the tolerance (at most ${format.percent(CAPABLE_SHARE)})`,
              format.percent(study.share),
            ],
          ]}
        />
      )}
    </Section>
  );
}
