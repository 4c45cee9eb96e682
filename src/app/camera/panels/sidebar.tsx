import { Aperture, FolderOpen, Ruler, Webcam, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { pixelSizeAt } from '../../../engine/vision/calibration/camera';
import type { MeasureSettings } from '../../../engine/vision/measure';
import { elementsOf, EMPTY_MODEL } from '../../../engine/vision/model/model';
import { VerdictMark } from '../../inspect/results/verdict';
import { chooseFiles, withoutEnding } from '../../shell/files';
import { useFormat } from '../../shell/preferences';
import { Button, IconButton } from '../../ui/button';
import { CheckField, SelectField } from '../../ui/fields';
import { Menu } from '../../ui/menu';
import { Facts, Section } from '../../ui/section';
import { adoptModel, framed, openFiles } from '../actions';
import { attempt, runTask } from '../engine';
import { answerOf, useAnswers, useShown } from '../outcomes';
import { edit, solutionOf, useWork } from '../store';
import { select, showDrawing, showPicture, usePicture, useView } from '../view';
import { hasShape, rigOf } from '../work';
import { NumberField, within } from './parts';

export const STATUS_NAMES = {
  complete: 'Fully dimensioned',
  'under-constrained': 'Under-constrained',
  'over-constrained': 'Over-constrained',
  impossible: 'Impossible',
};

function ModelSection(): ReactNode {
  const { model, name } = useWork();
  const { picture, part, scaled } = useShown();
  const fromPhotograph = async (): Promise<void> => {
    const chains = part!.contours.map((elements) => elements.map(({ curve }) => curve));
    const made = await runTask('Dimensioning', (engine) =>
      engine.modelOfPhotograph(chains, part!.pixel, picture!.name),
    );
    adoptModel('making a model from the image', made, withoutEnding(picture!.name));
  };
  const blankSheet = (): void => {
    if (hasShape(model)) adoptModel('starting a sketch', EMPTY_MODEL, 'part');
    showDrawing('lines');
  };
  return (
    <Section title="Model" note={hasShape(model) ? name : 'none'}>
      {hasShape(model) && (
        <Facts
          rows={[
            ['State', STATUS_NAMES[solutionOf(model).status]],
            ['Elements', elementsOf(model).length],
            ['Constraints', model.constraints.length],
          ]}
        />
      )}
      <Menu
        label="Start from"
        look="plain"
        items={[
          { text: 'An empty sheet', run: blankSheet },
          {
            text: 'This image of a good part',
            disabled: !part || !scaled,
            run: () => attempt(fromPhotograph),
          },
          { text: 'A DXF or a saved model', run: () => chooseFiles(openFiles) },
          // After the menu has closed, or the same click would open it again over the dialog.
          {
            text: 'A face of the CAD model',
            run: () => setTimeout(() => useView.setState({ dialog: 'faces' })),
          },
        ]}
      />
    </Section>
  );
}

function Images(): ReactNode {
  const work = useWork();
  const shown = usePicture();
  const known = useAnswers();
  const looking = useView(({ tab }) => tab === 'image');
  const openSimulator = (): void => {
    const simulator = framed(work.simulator, work.model);
    if (simulator !== work.simulator) edit('framing the part', { simulator });
    select({ kind: 'simulator' });
  };
  return (
    <Section
      title="Images"
      actions={
        <>
          <IconButton icon={FolderOpen} label="Open images" onClick={() => chooseFiles(openFiles)} />
          <IconButton
            icon={Webcam}
            label="Take a frame from a webcam"
            onClick={() => useView.setState({ dialog: 'webcam' })}
          />
        </>
      }
    >
      {work.pictures.length === 0 && <p className="muted">Drop photographs or flatbed scans here.</p>}
      <ul className="list pictures">
        {work.pictures.map((picture) => {
          const { id, name, role, frames } = picture;
          const answer = answerOf(work, picture, known);
          const verdict = answer?.fault ? 'not-measured' : answer?.outcome?.report.verdict;
          return (
            <li key={id}>
              <button
                type="button"
                className="list-item"
                title={name}
                aria-pressed={looking && picture === shown}
                onClick={() => showPicture(id)}
              >
                <span className="clipped grow">{name}</span>
                {frames.length > 1 && <span className="muted">× {frames.length}</span>}
                {role !== 'part' && <span className="muted">{role}</span>}
                {verdict && <VerdictMark verdict={verdict} />}
              </button>
              <IconButton
                icon={X}
                label={`Remove ${name}`}
                onClick={() =>
                  edit(`removing ${name}`, { pictures: work.pictures.filter((each) => each !== picture) })
                }
              />
            </li>
          );
        })}
      </ul>
      <Button icon={Aperture} onClick={openSimulator}>
        Simulated camera
      </Button>
    </Section>
  );
}

function Scale(): ReactNode {
  const format = useFormat();
  const work = useWork();
  const picture = usePicture();
  const camera = picture ? rigOf(work, picture).camera : work.camera;
  const pixel = camera && pixelSizeAt(camera, camera.lens.centre) / format.millimetresPerUnit;
  return (
    <Section title="Scale" note={camera ? undefined : 'not set'}>
      {camera && (
        <Facts
          rows={[
            ['One pixel', `${pixel!.toPrecision(5)} ${format.unit}`],
            ['From', `${camera.source ?? 'a file'}${picture?.rig ? ', simulated' : ''}`],
          ]}
        />
      )}
      <Button icon={Ruler} onClick={() => select({ kind: 'scale' })}>
        {work.camera ? 'Change the scale' : 'Set the scale'}
      </Button>
    </Section>
  );
}

function Settings(): ReactNode {
  const { settings } = useWork();
  const set = (change: MeasureSettings): void =>
    edit('changing a setting', { settings: { ...settings, ...change } });
  const field = (
    name: Exclude<keyof MeasureSettings, 'part' | 'placing'>,
    label: string,
    placeholder: string,
    range: [number, number],
    unit?: string,
  ): ReactNode => (
    <NumberField
      label={label}
      unit={unit}
      placeholder={placeholder}
      value={settings[name]}
      accepts={within(...range)}
      onChange={(value) => set({ [name]: value })}
      onClear={() => set({ [name]: undefined })}
    />
  );
  return (
    <Section title="Settings">
      <SelectField
        label="Parts are"
        value={settings.part}
        options={
          [
            [undefined, 'Automatic'],
            ['dark', 'Dark on light'],
            ['light', 'Light on dark'],
          ] as const
        }
        onChange={(part) => set({ part })}
      />
      {field('threshold', 'Threshold', 'automatic', [0, 255])}
      {field('dust', 'Dust up to', 'automatic', [0, 10_000], 'px')}
      {field('gamma', 'Gamma', '1, linear', [0.2, 5])}
      {field('edgeUncertainty', 'U of an edge', 'not stated', [0, 100], 'px')}
      {field('scaleUncertainty', 'U of the scale', 'not stated', [0, 50], '%')}
      <CheckField
        label="Judge the placing"
        checked={settings.placing ?? false}
        onChange={(placing) => set({ placing })}
      />
    </Section>
  );
}

export function Sidebar(): ReactNode {
  return (
    <aside className="sidebar" aria-label="Steps and features">
      <ModelSection />
      <Images />
      <Scale />
      <Settings />
    </aside>
  );
}
