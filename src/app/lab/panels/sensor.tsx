import { useState, type ReactNode } from 'react';
import { InputError } from '../../../engine/errors';
import { BRIDGE_CMM, type CmmProfile } from '../../../engine/sensors/cmm-profile';
import {
  bestSigma,
  bestStandOff,
  depthVariance,
  LASER_PROFILES,
  type LaserProfile,
} from '../../../engine/sensors/laser-profile';
import { checkCmm, checkLaser } from '../../../engine/sensors/profile-file';
import { useFormat } from '../../shell/preferences';
import { CheckField, Field, LengthInput, NumberInput, SelectField } from '../../ui/fields';
import { Caution, Facts, Section } from '../../ui/section';
import { useMethod } from '../display';
import { edit, useMade } from '../store';
import { Heading } from './heading';

type NumberField<Profile> = {
  [Name in keyof Profile]: Profile[Name] extends number ? Name : never;
}[keyof Profile];
/** A `length` follows the chosen unit. `scale` is the stored value that is shown as 1. */
type Row<Profile> = [field: NumberField<Profile>, label: string, unit?: string, scale?: number];
type Groups<Profile> = [title: string, rows: Row<Profile>[], folded?: boolean][];

const LASER_GROUPS: Groups<LaserProfile> = [
  [
    'Beyond the model',
    [
      ['noiseGain', 'Noise gain', '×'],
      ['viewError', 'Error per view, rms', 'length'],
      ['dropouts', 'Drop-outs', '%', 0.01],
    ],
  ],
  [
    'Limits',
    [
      ['maxAlpha', 'α, along the sweep', '°'],
      ['maxBeta', 'β, across the sweep', '°'],
      ['nearest', 'Nearest stand-off', 'length'],
      ['farthest', 'Farthest stand-off', 'length'],
    ],
  ],
  [
    'Head and carrier',
    [
      ['maxSweep', 'Widest sweep', '°'],
      ['maxTravel', 'Longest travel', 'length'],
      ['baseline', 'Beam to detector', 'length'],
      ['headRadius', "Head's radius", 'length'],
      ['pointsPerSecond', 'Points a second'],
      ['speed', 'Speed, in mm/s'],
    ],
  ],
  [
    'Depth variance',
    [
      ['alphaVariance', 'Term in α, at 0°', 'µm²', 1e-6],
      ['alphaGrowth', 'Its exponent, per degree'],
      ['betaVariance', 'Term in β, at 0°', 'µm²', 1e-6],
      ['betaGrowth', 'Exponent in β, per degree'],
      ['rangeSquared', 'Factor of d², d in mm', 'µm²', 1e-6],
      ['rangeLinear', 'Factor of d', 'µm²', 1e-6],
      ['rangeConstant', 'Constant', 'µm²', 1e-6],
    ],
    true,
  ],
];

const CMM_GROUPS: Groups<CmmProfile> = [
  [
    'Error, A + L/K',
    [
      ['errorA', 'A', 'µm'],
      ['errorK', 'K, for L in mm'],
    ],
  ],
  [
    'Probe',
    [
      ['stylusRadius', 'Stylus radius', 'length'],
      ['stylusLength', 'Stylus length', 'length'],
      ['bodyRadius', "Body's radius", 'length'],
      ['pointsPerFeature', 'Points on a feature'],
    ],
  ],
  [
    'Time',
    [
      ['secondsPerTouch', 'A touch', 's'],
      ['secondsPerIndex', 'Turning the head', 's'],
      ['speed', 'Speed, in mm/s'],
    ],
  ],
];

const OWN = 'Edited profile';

export function SensorPanel(): ReactNode {
  const { laser, cmm } = useMade();
  const format = useFormat();
  if (useMethod() === 'cmm') {
    const change = (fields: Partial<CmmProfile>): void =>
      edit('changing the CMM', { cmm: checkCmm({ ...cmm, name: OWN, ...fields }, 'Not changed') });
    return (
      <ProfileEditor title="CMM" profile={cmm} presets={[BRIDGE_CMM]} groups={CMM_GROUPS} change={change}>
        <CheckField
          label="Take off the stylus radius"
          checked={cmm.compensate}
          onChange={(compensate) => change({ compensate })}
        />
      </ProfileEditor>
    );
  }
  const change = (fields: Partial<LaserProfile>): void =>
    edit('changing the scanner', { laser: checkLaser({ ...laser, name: OWN, ...fields }, 'Not changed') });
  const worst = Math.max(
    ...[laser.nearest, laser.farthest].map((range) =>
      depthVariance(laser, laser.maxAlpha, laser.maxBeta, range),
    ),
  );
  return (
    <ProfileEditor
      title="Laser scanner"
      profile={laser}
      presets={LASER_PROFILES}
      groups={LASER_GROUPS}
      change={change}
    >
      <Facts
        rows={[
          ['Best stand-off', `${format.rough(bestStandOff(laser))} ${format.unit}`],
          [
            'σ of a point',
            `${format.length(bestSigma(laser))} to ${format.lengthWithUnit(Math.sqrt(worst))}`,
          ],
        ]}
      />
      {laser.noiseGain === 1 && laser.viewError === 0 && (
        <p className="muted">
          This is repeatability alone. A real scanner errs more: give it a noise gain and an error per view.
        </p>
      )}
    </ProfileEditor>
  );
}

interface EditorProps<Profile> {
  title: string;
  profile: Profile;
  presets: readonly Profile[];
  groups: Groups<Profile>;
  /** Throws the reason if the profile would make no sense. */
  change(fields: Partial<Profile>): void;
  children: ReactNode;
}

function ProfileEditor<Profile extends { name: string }>({
  title,
  profile,
  presets,
  groups,
  change,
  children,
}: EditorProps<Profile>): ReactNode {
  const [refusal, setRefusal] = useState<{ group: string; reason: string } | null>(null);
  const choices = presets.some(({ name }) => name === profile.name) ? presets : [...presets, profile];
  const setter =
    (group: string, [field, label]: Row<Profile>) =>
    (value: number): boolean => {
      try {
        change({ [field]: value } as Partial<Profile>);
        setRefusal(null);
        return true;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        setRefusal({ group, reason: error.message.replace(String(field), label) });
        return false;
      }
    };
  return (
    <>
      <Heading title={title} subtitle="Sensor profile" />
      <div className="details-block stack">
        <SelectField
          label="Profile"
          value={profile.name}
          options={choices.map(({ name }) => [name, name])}
          onChange={(name) => change(choices.find((each) => each.name === name)!)}
        />
        {children}
      </div>
      {groups.map(([group, rows, folded]) => (
        <Section key={group} title={group} folded={folded}>
          {rows.map((row) => {
            const [field, label, unit, scale] = row;
            const input = { label, value: profile[field] as number, onChange: setter(group, row) };
            return (
              <Field key={label} label={label}>
                {unit === 'length' ? (
                  <LengthInput {...input} />
                ) : (
                  <NumberInput {...input} unit={unit} scale={scale} />
                )}
              </Field>
            );
          })}
          {refusal?.group === group && <Caution>{refusal.reason}</Caution>}
        </Section>
      ))}
    </>
  );
}
