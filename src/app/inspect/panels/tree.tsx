import { memo, useEffect, useRef, useState, type ReactNode } from 'react';
import { datumOf, emptyPlan } from '../../../engine/plan/plan';
import type { FaceFacts } from '../../session/scene';
import { useFormat } from '../../shell/preferences';
import { Button } from '../../ui/button';
import { Menu, type MenuItem } from '../../ui/menu';
import { Section } from '../../ui/section';
import { css, faceColour } from '../../viewport/colour-scale';
import { useDisplay } from '../display';
import { useEvaluation } from '../evaluation';
import { faceSize, faceTitle } from '../face-names';
import { chooseAndOpen } from '../open-files';
import { editPlan, suggestPlan } from '../plan-edits';
import { useSelectedFaces } from '../selected-faces';
import { select, selectFaces, useSelection } from '../selection';
import { useInspection } from '../store';
import { hasEntries } from '../work';

const FACES_AT_A_TIME = 300;

export function PlanSection(): ReactNode {
  const plan = useInspection(({ work }) => work.plan);
  const selected = useSelection(({ selection }) => (selection?.kind === 'datum' ? selection.letter : null));
  const nominal = useInspection(({ scene }) => scene.nominal);
  const letters = Object.keys(plan.datums).sort();
  const own = nominal?.plan;
  const ways: MenuItem[] = [
    { text: 'Open a plan file…', run: chooseAndOpen },
    { text: 'Suggest a plan', disabled: !nominal, run: suggestPlan },
    {
      text: "Use the model's own tolerances",
      disabled: !own || own === plan,
      run: () => editPlan("using the model's tolerances", () => own!),
    },
    {
      text: 'Clear the plan',
      run: () =>
        editPlan('clearing the plan', ({ standard, settings }) => ({ ...emptyPlan(standard), settings })),
    },
  ];
  return (
    hasEntries(plan) && (
      <Section
        title="Plan"
        note={`${letters.length} ${letters.length === 1 ? 'datum' : 'datums'}`}
        actions={<Menu label="Change" items={ways} />}
        folded={letters.length > 6}
      >
        <ul className="list">
          {letters.map((letter) => {
            const { feature, targets } = datumOf(plan, letter)!;
            return (
              <li key={letter}>
                <button
                  type="button"
                  className="list-item"
                  aria-label={`Datum ${letter}`}
                  aria-pressed={letter === selected}
                  onClick={() => select({ kind: 'datum', letter })}
                >
                  <span className="datum-box">{letter}</span>
                  <span className="clipped grow">{feature}</span>
                  {targets && (
                    <span className="muted number">
                      {targets.length} {targets.length === 1 ? 'target' : 'targets'}
                    </span>
                  )}
                </button>
              </li>
            );
          })}
        </ul>
      </Section>
    )
  );
}

export function FacesSection(): ReactNode {
  const { nominal, scan } = useInspection(({ scene }) => scene);
  const names = useEvaluation(({ outline }) => outline.names);
  const selected = useSelectedFaces();
  const [listed, setListed] = useState(FACES_AT_A_TIME);
  if (!nominal) return null;
  const coverage = scan?.measurement?.coverage;
  return (
    <Section title="Faces" note={coverage ? `${nominal.faces.length} · coverage` : nominal.faces.length}>
      <ul className="list face-list">
        {nominal.faces.map(
          (facts, face) =>
            (face < listed || face === selected[0]) && (
              <FaceItem
                key={face}
                face={face}
                facts={facts}
                name={names.get(face)}
                coverage={coverage?.[face]}
                selected={selected.includes(face)}
                leads={face === selected.at(-1)}
              />
            ),
        )}
        {nominal.faces.length > listed && (
          <li>
            <Button look="quiet" onClick={() => setListed(listed + FACES_AT_A_TIME)}>
              List more faces
            </Button>
          </li>
        )}
      </ul>
    </Section>
  );
}

interface FaceItemProps {
  face: number;
  facts: FaceFacts;
  name?: string;
  coverage?: number;
  selected: boolean;
  /** It is the one of the selected faces that is brought into sight. */
  leads: boolean;
}

const FaceItem = memo(function FaceItem({ face, facts, name, coverage, selected, leads }: FaceItemProps) {
  const format = useFormat();
  const byFace = useDisplay(({ paint }) => paint === 'face');
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (leads) item.current!.scrollIntoView({ block: 'nearest' });
  }, [leads]);
  return (
    <li ref={item}>
      <button
        type="button"
        className="list-item"
        aria-pressed={selected}
        onClick={(event) => selectFaces(facts.patch, event)}
      >
        {byFace && <span className="swatch dot" style={{ color: css(faceColour(face)) }} />}
        <span className="clipped grow">
          {faceTitle(facts, face)}&ensp;
          <span className="muted">
            {[faceSize(facts, format), name !== faceTitle(facts, face).toLowerCase() && name]
              .filter(Boolean)
              .join(' · ')}
          </span>
        </span>
        {coverage !== undefined && (
          <>
            <span className="coverage-bar" style={{ backgroundSize: `${100 * coverage}%` }} />
            <span className="muted number coverage">{format.percent(coverage)}</span>
          </>
        )}
      </button>
    </li>
  );
});
