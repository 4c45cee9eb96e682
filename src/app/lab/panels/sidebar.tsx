import { Box, Play, Route, SlidersHorizontal, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { subtract } from '../../../engine/math/vec3';
import { FAULTS } from '../../../engine/sensors/faults';
import { UNIT_NAMES, type LengthUnit } from '../../../engine/units';
import { defaultAccuracy } from '../../../engine/viewpoints/scan-plan';
import { useInspection } from '../../inspect/store';
import { useFormat } from '../../shell/preferences';
import { Button, IconButton, Segmented } from '../../ui/button';
import { CheckField, Field, isPositive, LengthInput, NumberInput, SelectField } from '../../ui/fields';
import { Caution, Cautions, Facts, Section } from '../../ui/section';
import { planScan, plantExamples, scanAndInspect } from '../actions';
import { chooseMethod, select, useDisplay, useMethod } from '../display';
import { METHOD_NAMES, METHODS } from '../experiment';
import { readInUnits, takeFromInspect } from '../files';
import { keyOf } from '../keys';
import { useResult } from '../results';
import { edit, useMade } from '../store';
import { faceName } from '../words';
import { MachineSection } from './machine';

export function Sidebar(): ReactNode {
  const method = useMethod();
  return (
    <aside className="sidebar" aria-label="Steps and features">
      <div className="lab-steps">
        <PartSection />
        <FaultsSection />
        <SensorSection />
        <MachineSection />
        <ConditionsSection />
      </div>
      <div className="lab-actions">
        {method === 'planned' && (
          <Button icon={Route} title={`Plan the scan (${keyOf('plan')})`} onClick={planScan}>
            Plan
          </Button>
        )}
        <Button
          look="primary"
          icon={Play}
          title={`Acquire the part and inspect it (${keyOf('scan')})`}
          onClick={scanAndInspect}
        >
          {method === 'cmm' ? 'Probe' : 'Scan'} and inspect
        </Button>
      </div>
    </aside>
  );
}

function PartSection(): ReactNode {
  const { nominal, tolerances, tolerancesFrom } = useMade();
  const scene = useResult('scene');
  const format = useFormat();
  const inspected = useInspection(({ work }) => work.setup.nominal && work.plan !== tolerances);
  const bounds = scene?.display.bounds;
  return (
    <Section title="Part" note={bounds && format.extent(subtract(bounds.max, bounds.min))}>
      <p className="file-name row">
        <Box />
        <span className="clipped" title={nominal!.name}>
          {nominal!.name}
        </span>
      </p>
      <Facts
        rows={[
          [
            'Tolerances',
            <span key="from" className="clipped from" title={tolerancesFrom}>
              {tolerancesFrom}
            </span>,
          ],
        ]}
      />
      {nominal!.kind === 'mesh' && (
        <SelectField<LengthUnit | undefined>
          label="Mesh's unit"
          value={nominal!.options.units}
          options={[
            [undefined, scene?.unitsStated ? 'As in the file' : 'mm (assumed)'],
            ...(Object.entries(UNIT_NAMES) as [LengthUnit, string][]),
          ]}
          onChange={readInUnits}
        />
      )}
      {nominal!.kind === 'mesh' && scene?.faces.some(({ surface }) => surface.type !== 'plane') && (
        <Caution>
          A mesh is scanned on its facets, so even its perfect holes are small and out of round.
        </Caution>
      )}
      {inspected && <Button onClick={takeFromInspect}>Take the part from Inspect</Button>}
      <Cautions texts={scene?.warnings ?? []} />
    </Section>
  );
}

function FaultsSection(): ReactNode {
  const { faults } = useMade();
  const [scene, truth] = [useResult('scene'), useResult('truth')];
  const { selection } = useDisplay();
  const format = useFormat();
  return (
    <Section
      title="Faults"
      actions={<IconButton icon={WandSparkles} label="Plant example faults" onClick={plantExamples} />}
    >
      {faults.length === 0 ? (
        <p className="missing">The part is perfect. Click a face to give it a fault.</p>
      ) : (
        <ul className="list">
          {faults.map(({ kind, amount }, index) => (
            <li key={index}>
              <button
                type="button"
                className="list-item"
                aria-pressed={selection?.kind === 'fault' && selection.index === index}
                onClick={() => useDisplay.setState({ selection: { kind: 'fault', index }, view: 'faults' })}
              >
                {FAULTS[kind].title}
                <span className="muted clipped grow">
                  {scene && truth && faceName(scene.faces, truth.faultFaces[index][0], format)}
                </span>
                <span className="number">{format.specified(amount)}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

function SensorSection(): ReactNode {
  const made = useMade();
  const { method, selection } = useDisplay();
  const scene = useResult('scene');
  const format = useFormat();
  const automatic = (value?: number): string =>
    value === undefined ? 'Auto' : `Auto ${format.rough(value)}`;
  return (
    <Section title="Sensor">
      <Segmented
        label="Method"
        value={method}
        options={METHOD_NAMES.map((name) => [name, METHODS[name].short])}
        onChange={chooseMethod}
      />
      <div className="list">
        <button
          type="button"
          className="list-item profile"
          aria-pressed={selection?.kind === 'sensor'}
          title="Edit the sensor's profile"
          onClick={() => select({ kind: 'sensor' })}
        >
          <span className="muted">Profile</span>
          <span className="grow clipped number">{(method === 'cmm' ? made.cmm : made.laser).name}</span>
          <SlidersHorizontal />
        </button>
      </div>
      <SelectField
        label="Faces"
        value={made.onlyToleranced}
        options={[
          [false, 'Whole part'],
          [true, 'Toleranced only'],
        ]}
        onChange={(onlyToleranced) => edit('choosing the faces', { onlyToleranced })}
      />
      {method !== 'cmm' && (
        <>
          <Field label="Point spacing">
            <LengthInput
              label="Point spacing"
              value={made.spacing}
              placeholder={automatic(scene?.defaultSpacing)}
              accepts={isPositive}
              onChange={(spacing) => edit('changing the spacing', { spacing })}
              onClear={() => edit('changing the spacing', { spacing: undefined })}
            />
          </Field>
          <Field label="Required σ">
            <LengthInput
              label="Required σ"
              value={made.accuracy}
              placeholder={automatic(defaultAccuracy(made.laser))}
              accepts={isPositive}
              onChange={(accuracy) => edit('changing the accuracy', { accuracy })}
              onClear={() => edit('changing the accuracy', { accuracy: undefined })}
            />
          </Field>
        </>
      )}
      {method === 'planned' && made.viewpoints && made.outdated && (
        <Caution>The viewpoints were planned for other settings. Plan again to suit these.</Caution>
      )}
    </Section>
  );
}

function ConditionsSection(): ReactNode {
  const { randomPose, strays, seed } = useMade();
  const method = useMethod();
  return (
    <Section title="Conditions">
      <CheckField
        label="Random pose"
        checked={randomPose}
        onChange={(checked) => edit('changing the pose', { randomPose: checked })}
      />
      {method !== 'cmm' && (
        <Field label="Strays">
          <NumberInput
            label="Strays"
            value={strays}
            unit="%"
            scale={0.01}
            accepts={(share) => share >= 0 && share <= 0.5}
            onChange={(share) => edit('changing the strays', { strays: share })}
          />
        </Field>
      )}
      <Field label="Seed">
        <NumberInput
          label="Seed"
          value={seed}
          accepts={(n) => Number.isInteger(n) && n >= 0 && n < 2 ** 32}
          onChange={(n) => edit('changing the seed', { seed: n })}
        />
      </Field>
    </Section>
  );
}
