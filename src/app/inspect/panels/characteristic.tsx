import { Trash2 } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { definitionOf } from '../../../engine/plan/characteristic-types';
import type { Characteristic } from '../../../engine/plan/plan';
import { FormPlotView } from '../../plots/form-plot-view';
import { Button, IconButton } from '../../ui/button';
import { Section } from '../../ui/section';
import { engine } from '../engine';
import { useEvaluation } from '../evaluation';
import { ControlFrame, labelOf } from '../frame/control-frame';
import { DatumModifiers } from '../frame/datum-modifiers';
import { ExtentField } from '../frame/extent';
import { FrameEditor, LimitsEditor } from '../frame/frame-editor';
import { Modifiers, modifiersSet } from '../frame/modifiers';
import { addCompositeRow, removeCharacteristic } from '../plan-edits';
import { useInspection } from '../store';
import { useAnswer } from '../use-answer';
import { Heading, Refusal } from './heading';
import { MembersSection } from './members';
import { EvidenceSection, FormValues, Outcome } from './outcome';

export function CharacteristicPanel({ id }: { id: string }): ReactNode {
  const characteristic = useInspection(({ work }) =>
    work.plan.characteristics.find((each) => each.id === id),
  );
  const hasNominal = useInspection(({ scene }) => scene.nominal !== null);
  const result = useEvaluation(({ results }) => results.get(id));
  const pending = useEvaluation((evaluation) => evaluation.pending.has(id));
  if (!characteristic) return null;
  const { type, name, feature, to, note, composite } = characteristic;
  const definition = hasNominal ? definitionOf(type) : undefined;
  const Editor = definition?.family === 'size' ? LimitsEditor : FrameEditor;
  const features = [feature, to].filter(Boolean).join(' to ');
  return (
    <>
      <Heading title={labelOf(type)} subtitle={[id, name, features].filter(Boolean).join(' · ')}>
        <IconButton
          icon={Trash2}
          label="Delete the characteristic"
          shortcut="Delete"
          onClick={() => removeCharacteristic(id)}
        />
      </Heading>
      <div className="details-block stack">
        {definition ? (
          <Editor characteristic={characteristic} definition={definition} />
        ) : (
          <ControlFrame characteristic={characteristic} />
        )}
        {composite !== undefined && (
          <p className="muted">A lower row of {composite}: its datums hold orientation only.</p>
        )}
        {note && <p className="muted">{note}</p>}
        <Refusal />
      </div>
      {definition && (
        <Section title="Modifiers" note={modifiersSet(characteristic)} folded>
          {to === undefined && <ExtentField characteristic={characteristic} />}
          <Modifiers characteristic={characteristic} definition={definition} />
          <DatumModifiers characteristic={characteristic} />
          {definition.modifiers.includes('composite') && composite === undefined && (
            <Button onClick={() => void addCompositeRow(characteristic)}>Add a composite row</Button>
          )}
        </Section>
      )}
      {result && (
        <div aria-busy={pending}>
          <Outcome result={result} />
          {(result.form || (characteristic.type === 'straightness' && result.value !== null)) && (
            <Section title="Form">
              {result.form && <FormValues form={result.form} />}
              <Plot characteristic={characteristic} />
            </Section>
          )}
          <MembersSection result={result} />
          <EvidenceSection result={result} />
        </div>
      )}
    </>
  );
}

function Plot({ characteristic }: { characteristic: Characteristic }): ReactNode {
  const { setup, plan } = useInspection(({ work }) => work);
  const plot = useAnswer(
    useCallback(() => engine.plot(setup, plan, characteristic), [setup, plan, characteristic]),
  );
  return plot && <FormPlotView plot={plot} />;
}
