import { Fragment, type ReactNode } from 'react';
import { referencesOf, type Characteristic } from '../../../engine/plan/plan';
import { CheckField, Field, isPositive, LengthInput } from '../../ui/fields';
import { reviseReference } from '../datum-edits';

const FLAGS = [
  ['orientationOnly', 'orientation only (><)'],
  ['freeState', 'free state (F)'],
] as const;

/** What a datum's compartment can say beyond its letter and its material modifier. */
export function DatumModifiers({ characteristic }: { characteristic: Characteristic }): ReactNode {
  return referencesOf(characteristic).map((reference, place) => {
    const { datum, material, boundary } = reference;
    const setBoundary = (size?: number): void =>
      reviseReference(characteristic.id, place, { boundary: size });
    return (
      <Fragment key={datum}>
        {material && (
          <Field label={`${datum}: simulator's size`}>
            <LengthInput
              label={`${datum}: simulator's size`}
              value={boundary}
              placeholder="From the plan"
              accepts={isPositive}
              onChange={setBoundary}
              onClear={setBoundary}
            />
          </Field>
        )}
        {FLAGS.map(([field, text]) => (
          <CheckField
            key={field}
            label={`${datum}: ${text}`}
            checked={reference[field] === true}
            onChange={(on) => reviseReference(characteristic.id, place, { [field]: on || undefined })}
          />
        ))}
      </Fragment>
    );
  });
}
