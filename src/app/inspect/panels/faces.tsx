import { Grid2x2 } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { definitionOf } from '../../../engine/plan/characteristic-types';
import { nextDatumLetter } from '../../../engine/plan/edit-plan';
import { scale } from '../../../engine/math/vec3';
import { DEGREE } from '../../../engine/units';
import type { FaceFacts } from '../../session/scene';
import type { Format } from '../../shell/format';
import { useFormat } from '../../shell/preferences';
import { Button } from '../../ui/button';
import { Facts, Section, type Fact } from '../../ui/section';
import { addDatum } from '../datum-edits';
import { engine, planning } from '../engine';
import { useEvaluation } from '../evaluation';
import { faceTitle } from '../face-names';
import { labelOf } from '../frame/control-frame';
import { TypeSymbol } from '../frame/symbols';
import { facesLike } from '../like-faces';
import { addCharacteristic } from '../plan-edits';
import { select } from '../selection';
import { useInspection } from '../store';
import { useAnswer } from '../use-answer';
import { CharacteristicList } from './characteristic-list';
import { Heading, Refusal } from './heading';
import { deviationFacts } from './overview';

function surfaceFacts({ surface, sense }: FaceFacts, format: Format): Fact[] {
  if (!('point' in surface)) return [];
  if (surface.type === 'plane') return [['Normal', format.direction(scale(surface.direction, sense))]];
  const facts: Fact[] = [['Side', sense > 0 ? 'Outer' : 'Inner']];
  if (surface.type === 'cone') facts.push(['Apex angle', format.angle((2 * surface.halfAngle) / DEGREE)]);
  else if (surface.type === 'torus') facts.push(['Tube radius', format.lengthWithUnit(surface.minorRadius)]);
  else facts.push(['Diameter', format.lengthWithUnit(2 * surface.radius)]);
  return [
    ...facts,
    surface.type === 'sphere'
      ? ['Centre', format.point(surface.point)]
      : ['Axis', format.direction(surface.direction)],
  ];
}

export function FacesPanel({ faces }: { faces: number[] }): ReactNode {
  const { setup, nominal, scan } = useInspection(({ scene }) => scene);
  const plan = useInspection(({ work }) => work.plan);
  const outline = useEvaluation((evaluation) => evaluation.outline);
  const format = useFormat();
  const deviation = useAnswer(useCallback(() => engine.deviationOn(setup, faces), [setup, faces]));
  if (!nominal) return null;

  const first = nominal.faces[faces[0]];
  const isOneSurface = faces.every((face) => first.patch.includes(face));
  const sum = (of: (face: number) => number): number =>
    faces.reduce((total, face) => total + of(face) * nominal.faces[face].area, 0);
  const pattern = isOneSurface ? facesLike(nominal.faces, faces[0]) : [];
  const coverage = scan?.measurement?.coverage;
  const titles = faces.map((face) => faceTitle(nominal.faces[face], face));
  const onFaces = plan.characteristics.filter(({ id }) =>
    outline.characteristics.get(id)?.faces.some((face) => faces.includes(face)),
  );
  return (
    <>
      <Heading
        title={isOneSurface ? titles[0] : `${faces.length} faces`}
        subtitle={
          faces.length > 1 ? titles.join(', ') : (outline.names.get(faces[0]) ?? 'Shift-click to add faces')
        }
      />
      {pattern.length > 1 && (
        <div className="details-block stack">
          <Button icon={Grid2x2} onClick={() => select({ kind: 'faces', faces: pattern.flat() })}>
            Select the pattern of {pattern.length}
          </Button>
        </div>
      )}
      <Offer faces={faces} />
      <CharacteristicList title="Tolerances here" characteristics={onFaces} />
      <Section title="Nominal geometry">
        <Facts
          rows={[...(isOneSurface ? surfaceFacts(first, format) : []), ['Area', format.area(sum(() => 1))]]}
        />
      </Section>
      {coverage && (
        <Section title="Deviation">
          <Facts
            rows={[
              ['Coverage', format.percent(sum((face) => coverage[face]) / sum(() => 1))],
              ...(deviation ? deviationFacts(deviation, format) : []),
            ]}
          />
        </Section>
      )}
    </>
  );
}

/** The tolerances that make sense for the faces, and the datum that they could become. */
function Offer({ faces }: { faces: number[] }): ReactNode {
  const { setup, plan } = useInspection(({ work }) => work);
  const datums = useEvaluation(({ outline }) => outline.datums);
  const proposals = useAnswer(
    useCallback(() => planning(setup, 'proposals', plan, faces), [setup, plan, faces]),
  );
  const isThis = (own: number[]): boolean =>
    own.length === faces.length && own.every((face) => faces.includes(face));
  const letter = [...datums].find(([, callout]) => isThis(callout.faces))?.[0];
  const typesOf = (sensible: boolean): string[] =>
    (proposals ?? [])
      .filter(({ problem }) => !problem === sensible)
      .map(({ characteristic }) => characteristic.type);
  const wantingDatum = typesOf(false).filter((type) => definitionOf(type)?.datums === 'required');
  return (
    <Section title="Add">
      <div className="offer">
        <Button onClick={() => (letter ? select({ kind: 'datum', letter }) : addDatum(faces))}>
          <span className="datum-box" aria-hidden>
            {letter ?? nextDatumLetter(plan)}
          </span>
          {letter ? `Is datum ${letter}` : `Datum ${nextDatumLetter(plan)}`}
        </Button>
        {typesOf(true).map((type) => (
          <Button key={type} onClick={() => void addCharacteristic(faces, type)}>
            <TypeSymbol type={type} />
            {labelOf(type)}
          </Button>
        ))}
      </div>
      {wantingDatum.length > 0 && (
        <p className="muted">
          With a suitable datum, also {wantingDatum.map(labelOf).join(', ').toLowerCase()}.
        </p>
      )}
      <Refusal />
    </Section>
  );
}
