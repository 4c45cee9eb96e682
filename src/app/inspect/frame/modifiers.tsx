import type { ReactNode } from 'react';
import type { Vec3 } from '../../../engine/math/vec3';
import type { Characteristic } from '../../../engine/plan/plan';
import { useFormat } from '../../shell/preferences';
import { Button } from '../../ui/button';
import { CheckField, Field, isPositive, LengthInput, SelectField, TextInput } from '../../ui/fields';
import { revise, withoutUndefined } from '../plan-edits';
import { pickPoints } from '../point-tool';
import type { EditorProps } from './frame-editor';

const LENGTHS = {
  maxTolerance: 'Most with bonus',
  projected: 'Projected zone (P)',
  unequal: 'Outside material (U)',
  offset: 'Zone offset (UZ)',
} as const;

const FLAGS = {
  median: 'Of the median line',
  tangentPlane: 'Tangent plane (T)',
  allAround: 'All around',
  allOver: 'All over',
  separate: 'Separate requirement',
  envelope: 'Envelope (E)',
  independent: 'Independent (I)',
  individually: 'Each by itself',
  freeState: 'Free state (F)',
} as const;

const PER_UNIT = { length: 'Per length', width: 'Per length × width', diameter: 'Per diameter' } as const;

const AXES: [Vec3, string][] = [
  [[1, 0, 0], 'X'],
  [[0, 1, 0], 'Y'],
  [[0, 0, 1], 'Z'],
];

const entriesOf = <Key extends string>(table: Record<Key, string>): [Key, string][] =>
  Object.entries(table) as [Key, string][];

/** The names of those that are set, for the heading of the folded list. */
export function modifiersSet(characteristic: Characteristic): string {
  return entriesOf({ ...LENGTHS, per: 'Per unit', ...FLAGS })
    .filter(([field]) => (characteristic[field] ?? false) !== false)
    .map(([, label]) => label)
    .join(', ');
}

/** The modifiers that a characteristic's type can have, beyond those in the frame itself. */
export function Modifiers({ characteristic, definition }: EditorProps): ReactNode {
  const { id, type, name = '', per, size, projected, simultaneous = '' } = characteristic;
  const takes = (field: keyof Characteristic): boolean =>
    definition.modifiers.includes(field) ||
    field === 'freeState' ||
    (field === 'individually' && definition.family === 'location');
  const length = (
    label: string,
    value: number | undefined,
    set: (value?: number) => void,
    signed = false,
  ): ReactNode => (
    <Field key={label} label={label}>
      <LengthInput
        label={label}
        value={value}
        placeholder="None"
        accepts={signed ? undefined : isPositive}
        onChange={set}
        onClear={set}
      />
    </Field>
  );
  const setPer = (field: keyof typeof PER_UNIT, value?: number): void => {
    const piece = {
      length: { length: value, width: per?.width },
      width: { length: per?.length ?? value, width: value },
      diameter: { length: undefined, diameter: value },
    }[field];
    revise(id, { per: (piece.length ?? value) === undefined ? undefined : withoutUndefined(piece) });
  };
  return (
    <>
      <Field label="Name">
        <TextInput label="Name" value={name} onCommit={(text) => revise(id, { name: text || undefined })} />
      </Field>
      {takes('size') && (
        <SelectField<Characteristic['size']>
          label="Size"
          value={size === 'two-point' ? undefined : size}
          options={[
            [undefined, 'Two-point'],
            ['least-squares', 'Least squares'],
            ['inscribed', 'Inscribed'],
            ['circumscribed', 'Circumscribed'],
          ]}
          onChange={(chosen) => revise(id, { size: chosen })}
        />
      )}
      {takes('direction') && <DirectionField characteristic={characteristic} />}
      {entriesOf(LENGTHS).map(
        ([field, label]) =>
          takes(field) &&
          (field !== 'maxTolerance' ||
            (characteristic.material ?? characteristic.maxTolerance) !== undefined) &&
          length(
            label,
            characteristic[field],
            (value) => revise(id, { [field]: value }),
            field === 'offset' || field === 'unequal',
          ),
      )}
      {projected !== undefined && (
        <Button
          onClick={() =>
            pickPoints({
              name: 'projection',
              prompt: 'Click the part on the side that the zone projects from.',
              least: 1,
              use: (points) => revise(id, { projectedToward: points.at(-1) }),
            })
          }
        >
          Choose the side that it projects from
        </Button>
      )}
      {takes('simultaneous') && (
        <Field label="One fit with group">
          <TextInput
            label="One fit with group"
            value={simultaneous}
            placeholder="None"
            onCommit={(text) => revise(id, { simultaneous: text || undefined })}
          />
        </Field>
      )}
      {takes('per') &&
        entriesOf(PER_UNIT).map(
          ([field, label]) =>
            (field === 'length' || type === 'flatness') &&
            length(label, per?.[field], (value) => setPer(field, value)),
        )}
      {entriesOf(FLAGS).map(
        ([field, label]) =>
          takes(field) && (
            <CheckField
              key={field}
              label={label}
              checked={characteristic[field] === true}
              onChange={(on) => revise(id, { [field]: on || undefined })}
            />
          ),
      )}
    </>
  );
}

function DirectionField({
  characteristic: { id, direction },
}: {
  characteristic: Characteristic;
}): ReactNode {
  const format = useFormat();
  const axis = AXES.find(([along]) => String(along) === String(direction))?.[0];
  const own: [Vec3, string][] = direction && !axis ? [[direction, format.direction(direction)]] : [];
  return (
    <SelectField<Vec3 | undefined>
      label="Direction"
      value={axis ?? direction}
      options={[[undefined, 'Automatic'], ...AXES, ...own]}
      onChange={(chosen) => revise(id, { direction: chosen })}
    />
  );
}
