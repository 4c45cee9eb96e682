import type { ReactNode } from 'react';
import type { Characteristic } from '../../../engine/plan/plan';
import { useEvaluation } from '../evaluation';
import { Specification } from './specification';

export { labelOf } from './specification';

/** The specification of one of the open plan's characteristics. */
export function ControlFrame({ characteristic }: { characteristic: Characteristic }): ReactNode {
  const { id, feature } = characteristic;
  const nominal = useEvaluation(({ results }) => results.get(id)?.nominal);
  const count = useEvaluation(({ outline }) => outline.counts.get(feature ?? '') ?? 1);
  return <Specification characteristic={characteristic} nominal={nominal} count={count} />;
}
