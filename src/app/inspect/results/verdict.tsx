import { Check, CircleHelp, Minus, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Verdict } from '../../../engine/tolerance/result';

export const VERDICTS: Record<Verdict, { text: string; Icon: LucideIcon }> = {
  pass: { text: 'Pass', Icon: Check },
  fail: { text: 'Fail', Icon: X },
  undecided: { text: 'Undecided', Icon: CircleHelp },
  'not-measured': { text: 'Not measured', Icon: Minus },
};

/** Each verdict has a shape of its own as well as a colour. */
export function VerdictMark({ verdict, children }: { verdict: Verdict; children?: ReactNode }): ReactNode {
  const { text, Icon } = VERDICTS[verdict];
  return (
    <span className="verdict" data-verdict={verdict}>
      <Icon />
      {children === undefined ? text : children}
    </span>
  );
}
