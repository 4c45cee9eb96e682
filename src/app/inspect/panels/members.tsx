import type { ReactNode } from 'react';
import type { Vec3 } from '../../../engine/math/vec3';
import type { CharacteristicResult, MemberResult } from '../../../engine/tolerance/result';
import { useFormat } from '../../shell/preferences';
import { Section } from '../../ui/section';
import { usePalette } from '../../viewport/palette';
import { quantity } from '../results/quantities';
import { VerdictMark } from '../results/verdict';

/** The holes, pins or faces of a characteristic, each judged by itself. Their numbers stand in the 3D view too. */
export function MembersSection({ result }: { result: CharacteristicResult }): ReactNode {
  const format = useFormat();
  const { members = [], tolerance = 0 } = result;
  const plotted = members.filter(({ bullsEye }) => bullsEye);
  if (members.length < 2 && plotted.length === 0) return null;
  const hasBonus = members.some(({ bonus }) => bonus);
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
      {members.length > 1 && (
        <table className="table" aria-label="Members">
          <thead>
            <tr>
              <th>No.</th>
              <th className="number">Value</th>
              <th className="number">{hasBonus ? 'Bonus' : '± U'}</th>
              <th>Verdict</th>
            </tr>
          </thead>
          <tbody>
            {members.map(({ value, bonus, uncertainty, verdict }, index) => (
              <tr key={index}>
                <th scope="row">{index + 1}</th>
                <td className="number">{quantity(format, result, value)}</td>
                <td className="number muted">{quantity(format, result, hasBonus ? bonus : uncertainty)}</td>
                <td>
                  <VerdictMark verdict={verdict} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Section>
  );
}

/** "+X" for a direction along that axis, and nothing for an oblique one. */
function axisName(direction: Vec3): string {
  const axis = direction.findIndex((part) => Math.abs(part) > 0.999);
  return axis < 0 ? '' : `${direction[axis] > 0 ? '+' : '−'}${'XYZ'[axis]}`;
}

interface BullsEyeProps {
  member: MemberResult;
  tolerance: number;
  /** The radius that the plot spans. */
  reach: number;
  number?: number;
}

/** A feature's axis, seen along its zone. The dashed ring is the zone with its bonus. */
function BullsEye({
  member: { bullsEye, bonus = 0, verdict },
  tolerance,
  reach,
  number,
}: BullsEyeProps): ReactNode {
  const { allowed } = usePalette();
  const { across, up, points } = bullsEye!;
  const scale = 40 / reach;
  const places = points.map(([x, y]) => [x * scale, -y * scale]);
  return (
    <svg
      className="bulls-eye"
      viewBox="-50 -50 100 100"
      data-verdict={verdict}
      role="img"
      aria-label={`Bull's-eye plot${number ? ` ${number}` : ''}`}
    >
      <path d="M-46 0H46M0 -46V46" stroke="var(--line-strong)" />
      {bonus > 0 && (
        <circle
          r={(scale * (tolerance + bonus)) / 2}
          stroke={allowed}
          strokeDasharray="4 3"
          fill={allowed}
          fillOpacity={0.06}
        />
      )}
      <circle r={(scale * tolerance) / 2} stroke={allowed} fill={allowed} fillOpacity={0.1} />
      <polyline points={places.join(' ')} stroke="var(--verdict)" fill="none" />
      <path d={places.map((place) => `M${place}h0`).join('')} className="axis-points" />
      <text x={49} y={-3} textAnchor="end">
        {axisName(across)}
      </text>
      <text x={3} y={-42}>
        {axisName(up)}
      </text>
      <text x={-48} y={-40} className="member-number">
        {number}
      </text>
    </svg>
  );
}
