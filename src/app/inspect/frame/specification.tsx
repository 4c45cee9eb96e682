import type { ReactNode } from 'react';
import { frameCells } from '../../../engine/plan/callout';
import { definitionOf } from '../../../engine/plan/characteristic-types';
import type { Characteristic } from '../../../engine/plan/plan';
import { useFormat } from '../../shell/preferences';
import './frame.css';
import { Notation, TypeSymbol } from './symbols';

export const labelOf = (type: string): string => definitionOf(type)?.label ?? type;

interface SpecificationProps {
  characteristic: Characteristic;
  nominal?: number;
  /** Of a pattern's members. */
  count?: number;
}

/** A feature control frame, or a dimension with its limits, as a drawing has it. */
export function Specification({ characteristic, nominal, count = 1 }: SpecificationProps): ReactNode {
  const { type, composite } = characteristic;
  const { unit } = useFormat();
  const { boxed, tolerance, datums, notes } = frameCells(characteristic, { nominal, unit });
  const words = [labelOf(type), tolerance, ...datums, ...notes].join(' ');
  return (
    <span className="specification" role="img" aria-label={words} title={words}>
      {count > 1 && <span className="muted">{count}×</span>}
      <span className={boxed ? 'frame' : 'dimension'}>
        <span>
          {composite === undefined ? <TypeSymbol type={type} /> : <span className="type-symbol">↳</span>}
        </span>
        {[tolerance, ...datums].map((text, index) => (
          <span key={index}>
            <Notation text={text} />
          </span>
        ))}
      </span>
      {notes.length > 0 && <small className="muted">{notes.join(', ')}</small>}
    </span>
  );
}
