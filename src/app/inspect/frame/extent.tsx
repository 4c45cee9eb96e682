import type { ReactNode } from 'react';
import { entryOf, type Characteristic } from '../../../engine/plan/plan';
import { SelectField } from '../../ui/fields';
import { useEvaluation } from '../evaluation';
import { narrow } from '../plan-edits';
import { pickPoints } from '../point-tool';
import { useInspection } from '../store';

const PICKS = {
  line: { prompt: 'Click along the line, on the marked face.', least: 2 },
  area: { prompt: 'Click the corners of the area, in order round it.', least: 3 },
};

/** Whether a characteristic holds on the whole of its faces, or on a line or an area that is picked on them. */
export function ExtentField({
  characteristic: { id, feature = '' },
}: {
  characteristic: Characteristic;
}): ReactNode {
  const entry = useInspection(({ work }) => entryOf(work.plan.features, feature));
  const faces = useEvaluation(({ outline }) => outline.characteristics.get(id)?.faces);
  if (!entry || !faces) return null;
  return (
    <SelectField<keyof typeof PICKS | undefined>
      label="Applies to"
      value={entry.line ? 'line' : entry.area ? 'area' : undefined}
      options={[
        [undefined, 'Whole feature'],
        ['line', 'A line on it'],
        ['area', 'An area of it'],
      ]}
      onChange={(kind) =>
        kind
          ? pickPoints({
              name: `extent: ${kind}`,
              ...PICKS[kind],
              faces,
              use: (points) => narrow(id, faces, { [kind]: points }),
            })
          : void narrow(id, faces)
      }
    />
  );
}
