import { Check, CircleHelp, Minus, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Verdict } from '../../../engine/tolerance/result';

export const VERDICTS: Record<Verdict, { text: string; Icon: LucideIcon }> = {
  pass: { text: 'Pass', Icon: Check },
  fail: { text: 'Fail', Icon: X },
  undecided: { text: 'Undecided', Icon: CircleHelp },
  'not-measured': { text: 'Not measured', Icon: Minus },
};

interface VerdictProps {
  verdict: Verdict;
  /** The mark alone; its word is left to screen readers. */
  bare?: boolean;
  children?: ReactNode;
}

/** Each verdict has a shape of its own as well as a colour. */
export function VerdictMark({ verdict, bare, children }: VerdictProps): ReactNode {
  const { text, Icon } = VERDICTS[verdict];
  return (
    <span className="verdict" data-verdict={verdict} title={bare ? text : undefined}>
      <Icon />
      {bare ? <span className="for-readers">{text}</span> : (children ?? text)}
    </span>
  );
}
