import type { ReactNode } from 'react';
import type { ConstraintType } from '../../../engine/vision/model/model';
import { DetailsHeading, type HeadingProps } from '../../ui/details-heading';
import { Field, LengthInput, NumberInput, type NumberInputProps } from '../../ui/fields';
import { select } from '../view';

export function Heading(props: HeadingProps): ReactNode {
  return <DetailsHeading {...props} deselect={() => select(null)} />;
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
