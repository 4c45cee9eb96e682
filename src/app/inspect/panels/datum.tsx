import { Crosshair, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { datumOf, type DatumTarget } from '../../../engine/plan/plan';
import { useFormat } from '../../shell/preferences';
import { Button, IconButton } from '../../ui/button';
import { Field, isPositive, LengthInput } from '../../ui/fields';
import { Caution, Facts, Section } from '../../ui/section';
import { removeDatum, setTargets } from '../plan-edits';
import { pickPoints } from '../point-tool';
import { datumLettersOf } from '../results/filter';
import { useInspection } from '../store';
import { CharacteristicList } from './characteristic-list';
import { Heading } from './heading';

export function DatumPanel({ letter }: { letter: string }): ReactNode {
  const plan = useInspection(({ work }) => work.plan);
  const format = useFormat();
  const datum = datumOf(plan, letter);
  if (!datum) return null;
  const { feature, targets = [], note, unsupported } = datum;
  const pickTargets = (): void =>
    pickPoints({
      name: 'datum targets',
      prompt: `Click where datum ${letter} touches the part.`,
      least: 1,
      use: (points) =>
        setTargets(
          letter,
          points.map((at) => ({ shape: 'point', at })),
        ),
    });
  const areRound =
    targets.length > 0 && targets.every(({ shape }) => shape === 'point' || shape === 'circle');
  const resize = (diameter?: number): void => {
    const resized = (target: DatumTarget): DatumTarget => {
      if (!('at' in target)) return target;
      const { name, at } = target;
      return diameter ? { name, at, shape: 'circle', diameter } : { name, at, shape: 'point' };
    };
    setTargets(letter, targets.map(resized));
  };
  return (
    <>
      <Heading title={`Datum ${letter}`} subtitle={note ?? feature}>
        <IconButton
          icon={Trash2}
          label="Delete the datum, also from its frames"
          onClick={() => removeDatum(letter)}
        />
      </Heading>
      <Section title="Targets" note={targets.length || 'whole feature'}>
        {unsupported && <Caution>{unsupported}</Caution>}
        {targets.length > 0 && (
          <Facts
            rows={targets.map((target, i) => [
              target.name ?? `${letter}${i + 1}`,
              'at' in target ? format.point(target.at) : target.shape,
            ])}
          />
        )}
        {areRound && (
          <Field label="Target diameter">
            <LengthInput
              label="Target diameter"
              value={targets[0].shape === 'circle' ? targets[0].diameter : undefined}
              placeholder="Point"
              accepts={isPositive}
              onChange={resize}
              onClear={resize}
            />
          </Field>
        )}
        <div className="row">
          <Button icon={Crosshair} onClick={pickTargets}>
            Pick targets
          </Button>
          {targets.length > 0 && feature !== undefined && (
            <Button onClick={() => setTargets(letter, [])}>Use the whole feature</Button>
          )}
        </div>
      </Section>
      <CharacteristicList
        title="Used by"
        characteristics={plan.characteristics.filter((each) => datumLettersOf(plan, each).includes(letter))}
      />
    </>
  );
}
