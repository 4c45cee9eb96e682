import type { ReactNode } from 'react';

import type { CharacteristicResult } from '../../../engine/tolerance/result';
import { useFormat } from '../../shell/preferences';
import { Section } from '../../ui/section';

import { quantity } from '../results/quantities';
import { VerdictMark } from '../results/verdict';
import { useRevealed } from '../selection';
import { BullsEye } from './bulls-eye';

const COLUMNS = [
  ['value', 'Value'],
  ['uncertainty', '± U'],
  ['bonus', 'Bonus'],
  ['min', 'Least'],
  ['max', 'Greatest'],
] as const;

/** The holes, pins or faces of a characteristic, each judged by itself. Their numbers stand in the 3D view too. */
export function MembersSection({ result }: { result: CharacteristicResult }): ReactNode {
  const format = useFormat();
  const { members = [], tolerance = 0 } = result;
  const plotted = members.filter(({ bullsEye }) => bullsEye);
  if (members.length < 2 && plotted.length === 0) return null;
  const hasBonus = members.some(({ bonus }) => bonus);
  const columns = COLUMNS.filter(([field]) =>
    field === 'bonus' ? hasBonus : members.some((member) => member[field] !== undefined),
  );
  // One scale for all, so that the plots can be compared.
  const reach = Math.max(
    ...plotted.map(({ bonus = 0, bullsEye }) =>
      Math.max((tolerance + bonus) / 2, ...bullsEye!.points.map((point) => Math.hypot(...point))),
    ),
  );
  return (
    <Section
      title={members.length > 1 ? 'Members' : 'Axis in its zone'}
      note={members.length > 1 ? members.length : undefined}
    >
      {plotted.length > 0 && (
        <div className={`bulls-eyes${plotted.length === 1 ? ' single' : ''}`}>
          {members.map(
            (member, index) =>
              member.bullsEye && (
                <BullsEye
                  key={index}
                  member={member}
                  tolerance={tolerance}
                  reach={reach || 1}
                  number={members.length > 1 ? index + 1 : undefined}
                />
              ),
          )}
        </div>
      )}
      {plotted.length > 0 && (
        <p className="muted caption">
          Seen along the zone. The ring is ⌀{format.specified(tolerance)}
          {hasBonus && ', and the dashed ring adds the bonus'}.
        </p>
      )}
      {members.length > 1 && (
        <table className="table" aria-label="Members">
          <thead>
            <tr>
              <th>No.</th>
              {columns.map(([field, title]) => (
                <th key={field} className="number">
                  {title}
                </th>
              ))}
              <th>
                <span className="for-readers">Verdict</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {members.map((member, index) => (
              <tr key={index}>
                <th scope="row">
                  <button
                    type="button"
                    className="pin listed"
                    aria-label={`Show member ${index + 1}`}
                    title="Show it closely"
                    onClick={() => useRevealed.setState({ faces: member.faces })}
                  >
                    {index + 1}
                  </button>
                </th>
                {columns.map(([field]) => (
                  <td key={field} className={`number${field === 'value' ? '' : ' muted'}`}>
                    {quantity(format, result, member[field])}
                  </td>
                ))}
                <td className="number">
                  <VerdictMark verdict={member.verdict} bare />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Section>
  );
}
