import type { ReactNode } from 'react';
import type { Standard } from '../../../engine/plan/plan';
import { settingsInForce, type Settings, type Temperature } from '../../../engine/plan/settings';
import {
  Field,
  isPositive,
  LengthInput,
  NumberInput,
  SelectField,
  type NumberInputProps,
} from '../../ui/fields';
import { Section } from '../../ui/section';
import { changeSettings, editPlan } from '../plan-edits';
import { useInspection } from '../store';

const STEEL_EXPANSION = 11.5;
/** Where a cut-off of the user's own starts from, in point spacings; or in millimetres without a scan. */
const FIRST_CUTOFF = { spacings: 8, millimetres: 2.5 };

function NumberField({ length, ...props }: NumberInputProps & { length?: boolean }): ReactNode {
  return (
    <Field label={props.label}>{length ? <LengthInput {...props} /> : <NumberInput {...props} />}</Field>
  );
}

export function SettingsSection(): ReactNode {
  const plan = useInspection(({ work }) => work.plan);
  const spacing = useInspection(({ scene }) => scene.scan?.display.spacing);
  const settings = settingsInForce(plan.settings);
  const { filter, temperature } = settings;
  const cutoff =
    typeof filter === 'number'
      ? filter
      : spacing
        ? Number((FIRST_CUTOFF.spacings * spacing).toPrecision(2))
        : FIRST_CUTOFF.millimetres;
  const choice = <Key extends keyof Settings>(
    key: Key,
    label: string,
    options: [Settings[Key], string][],
  ): ReactNode => (
    <SelectField<Settings[Key]>
      label={label}
      value={settings[key]}
      options={options}
      onChange={(value) => changeSettings({ [key]: value })}
    />
  );
  const setTemperature = (change: Partial<Temperature>): void =>
    changeSettings({ temperature: { celsius: 20, expansion: STEEL_EXPANSION, ...temperature, ...change } });
  return (
    <Section title="Evaluation">
      <SelectField<Standard>
        label="Standard"
        value={plan.standard}
        options={[
          ['ISO', 'ISO GPS'],
          ['ASME', 'ASME Y14.5'],
        ]}
        onChange={(standard) => editPlan('changing the standard', (before) => ({ ...before, standard }))}
      />
      {choice('evaluation', 'Method', [
        ['standard', 'Minimum zone'],
        ['statistical', 'Statistical (4σ)'],
      ])}
      {choice('decision', 'Decision rule', [
        ['guarded', 'Value ± U'],
        ['simple', 'Value alone'],
      ])}
      {choice('filter', 'Filter', [
        ['auto', 'Automatic'],
        [cutoff, 'Chosen cut-off'],
        ['none', 'None'],
      ])}
      {typeof filter === 'number' && (
        <NumberField
          length
          label="Cut-off"
          value={filter}
          accepts={isPositive}
          onChange={(value) => changeSettings({ filter: value })}
        />
      )}
      <NumberField
        label="Roundness filter"
        unit="UPR"
        value={settings.undulations}
        placeholder="As above"
        accepts={(value) => value >= 2}
        onChange={(undulations) => changeSettings({ undulations })}
        onClear={() => changeSettings({ undulations: undefined })}
      />
      <NumberField
        length
        label="Scanner accuracy"
        value={settings.scannerAccuracy || undefined}
        placeholder="Not stated"
        accepts={(value) => value >= 0}
        onChange={(scannerAccuracy) => changeSettings({ scannerAccuracy })}
        onClear={() => changeSettings({ scannerAccuracy: undefined })}
      />
      <NumberField
        label="Part temperature"
        unit="°C"
        value={temperature?.celsius}
        placeholder="Not stated"
        accepts={(value) => value > -273}
        onChange={(celsius) => setTemperature({ celsius })}
        onClear={() => changeSettings({ temperature: undefined })}
      />
      {temperature && (
        <>
          <NumberField
            label="Known to within"
            unit="K"
            value={temperature.uncertainty ?? 1}
            accepts={(value) => value >= 0}
            onChange={(uncertainty) => setTemperature({ uncertainty })}
          />
          <NumberField
            label="Expansion, µm/(m·K)"
            value={temperature.expansion}
            onChange={(expansion) => setTemperature({ expansion })}
          />
        </>
      )}
      {choice('generalTolerance', 'General tolerances', [
        [undefined, 'None'],
        ['f', 'ISO 2768-f'],
        ['m', 'ISO 2768-m'],
        ['c', 'ISO 2768-c'],
        ['v', 'ISO 2768-v'],
      ])}
      {choice('patternFit', 'Pattern fit', [
        ['minimax', 'Minimax'],
        ['weighted', 'Weighted'],
      ])}
      <NumberField
        label="Least coverage"
        unit="%"
        scale={0.01}
        value={settings.minCoverage}
        accepts={(share) => share >= 0 && share <= 1}
        onChange={(minCoverage) => changeSettings({ minCoverage })}
      />
    </Section>
  );
}
