import { useMemo } from 'react';
import { create } from 'zustand';
import { lettersOf, referencesOf, type Characteristic, type Plan } from '../../../engine/plan/plan';
import type { CharacteristicResult, Verdict } from '../../../engine/tolerance/result';
import { useEvaluation } from '../evaluation';
import { reveal, useSelection } from '../selection';
import { useInspection } from '../store';

/** Narrows the table and the callouts alike. Null lets all through. */
interface Filter {
  type: string | null;
  datum: string | null;
  verdict: Verdict | null;
}

export const NO_FILTER: Filter = { type: null, datum: null, verdict: null };
export const useFilter = create<Filter>(() => NO_FILTER);

export const datumLettersOf = (plan: Plan, characteristic: Characteristic): string[] =>
  referencesOf(characteristic).flatMap((reference) => lettersOf(plan, reference));

function filtered(
  plan: Plan,
  results: ReadonlyMap<string, CharacteristicResult>,
  { type, datum, verdict }: Filter,
): Characteristic[] {
  return plan.characteristics.filter(
    (characteristic) =>
      (type === null || characteristic.type === type) &&
      (datum === null || datumLettersOf(plan, characteristic).includes(datum)) &&
      (verdict === null || results.get(characteristic.id)?.verdict === verdict),
  );
}

export function useShownCharacteristics(): Characteristic[] {
  const plan = useInspection(({ work }) => work.plan);
  const results = useEvaluation((evaluation) => evaluation.results);
  const filter = useFilter();
  return useMemo(() => filtered(plan, results, filter), [plan, results, filter]);
}

/** Selects the next shown characteristic, or the one before, going round at the ends. */
export function step(direction: 1 | -1, among: 'all' | 'failures'): void {
  const { results } = useEvaluation.getState();
  const { selection } = useSelection.getState();
  const shown = filtered(useInspection.getState().work.plan, results, useFilter.getState()).map(
    ({ id }) => id,
  );
  if (direction < 0) shown.reverse();
  const after = selection?.kind === 'characteristic' ? shown.indexOf(selection.id) + 1 : 0;
  const id = [...shown.slice(after), ...shown.slice(0, after)].find(
    (id) => among === 'all' || results.get(id)?.verdict !== 'pass',
  );
  if (id !== undefined) reveal(id);
}
