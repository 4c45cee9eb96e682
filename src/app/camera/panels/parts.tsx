import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConstraintType } from '../../../engine/vision/model/model';
import { IconButton } from '../../ui/button';
import { Field, LengthInput, NumberInput, type NumberInputProps } from '../../ui/fields';
import { select } from '../view';

export function Heading({
  title,
  subtitle,
  children,
}: {
  title: string;
  subtitle?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <header className="details-heading row">
      <div className="grow">
        <h2 className="clipped">{title}</h2>
        <p className="muted clipped">{subtitle}</p>
      </div>
      {children}
      <IconButton icon={X} label="Select nothing" shortcut="Escape" onClick={() => select(null)} />
    </header>
  );
}

/** A length in the shown unit, or for an angle degrees. */
export function QuantityInput({ type, ...props }: NumberInputProps & { type: ConstraintType }): ReactNode {
  return type === 'angle' ? <NumberInput unit="°" {...props} /> : <LengthInput {...props} />;
}

export function NumberField({ length, ...props }: NumberInputProps & { length?: boolean }): ReactNode {
  return (
    <Field label={props.label}>{length ? <LengthInput {...props} /> : <NumberInput {...props} />}</Field>
  );
}

export const within =
  (least: number, most: number) =>
  (value: number): boolean =>
    value >= least && value <= most;
export const whole =
  (least: number, most: number) =>
  (value: number): boolean =>
    Number.isInteger(value) && within(least, most)(value);
