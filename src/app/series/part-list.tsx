import { ArrowUp, Box, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { partProblem, tally, verdictWords } from '../../engine/report/wording';
import { remediesFor } from '../inspect/remedies';
import { VerdictMark } from '../inspect/results/verdict';
import { useInspection } from '../inspect/store';
import { Button, IconButton } from '../ui/button';
import { TextInput } from '../ui/fields';
import { inspectAgain, setupOf, type Outcome, type SeriesPart } from './series';
import { moveEarlier, removePart, rereadPart, setSerial, showPart } from './series-edits';

export function PartList({
  parts,
  outcomes,
}: {
  parts: SeriesPart[];
  outcomes: (Outcome | undefined)[];
}): ReactNode {
  return (
    <ol className="series-parts" aria-label="Parts">
      {parts.map((part, index) => (
        <PartItem key={part.views[0].id} part={part} number={index + 1} outcome={outcomes[index]} />
      ))}
    </ol>
  );
}

function PartItem({
  part,
  number,
  outcome,
}: {
  part: SeriesPart;
  number: number;
  outcome?: Outcome;
}): ReactNode {
  const work = useInspection((inspection) => inspection.work);
  const [first] = part.views;
  const name = part.views.map((view) => view.name).join(' + ');
  const result = outcome?.result;
  const problem = result && partProblem(result);
  const setup = setupOf(work, part);
  const remedies = remediesFor(outcome?.error, setup, work.setup, ({ views }) => rereadPart(part, views));
  const isUnread = outcome?.error !== undefined;
  return (
    <li>
      <div className="row">
        <span className="number muted">{number}</span>
        <strong className="clipped grow" title={name}>
          {name}
        </strong>
        <IconButton
          icon={Box}
          label={`Show ${name} in 3D`}
          disabled={isUnread}
          onClick={() => void showPart(part)}
        />
        <IconButton
          icon={ArrowUp}
          label={`Move ${name} earlier`}
          disabled={number === 1}
          onClick={() => moveEarlier(part)}
        />
        <IconButton icon={X} label={`Remove ${name}`} onClick={() => removePart(part)} />
      </div>
      <div className="row">
        <span className="grow" title={result && tally(result.characteristics)}>
          {result ? (
            <VerdictMark verdict={result.characteristics.length > 0 ? result.verdict : 'not-measured'}>
              {verdictWords(result)}
            </VerdictMark>
          ) : (
            <span className="muted">Waiting</span>
          )}
        </span>
        <TextInput
          label={`Serial number of ${name}`}
          placeholder="Serial number"
          value={first.serial ?? ''}
          onCommit={(text) => setSerial(first, text)}
        />
      </div>
      {problem && <p className="caution">{problem}</p>}
      {isUnread && (
        <div className="row wrap">
          {/* The nominal is the whole series', and is not changed for one part's sake. */}
          {[
            ...remedies.filter(({ text }) => !text.includes('nominal')),
            { text: 'Try again', run: () => inspectAgain(setup) },
          ].map(({ text, run }) => (
            <Button key={text} onClick={run}>
              {text}
            </Button>
          ))}
        </div>
      )}
    </li>
  );
}
