import { useMemo } from 'react';
import { definitionOf } from '../../../engine/plan/characteristic-types';
import type { Characteristic } from '../../../engine/plan/plan';
import type { Verdict } from '../../../engine/tolerance/result';
import type { Anchored } from '../../session/anchors';
import { useEvaluation } from '../evaluation';
import { datumLettersOf, useShownCharacteristics } from '../results/filter';
import { useSelection } from '../selection';
import { useInspection } from '../store';

/** All that is said of one feature, under one leader, as on a drawing: sizes, then frames, then datum letters. */
export interface Stack extends Anchored {
  key: string;
  characteristics: Characteristic[];
  letters: string[];
  /** Where there is no room for all, the lowest are shown. */
  urgency: number;
  /** It holds the selection, or is about a selected face. */
  inFocus: boolean;
}

export const URGENCY: Record<Verdict | 'datum' | 'selected', number> = {
  selected: 0,
  fail: 1,
  undecided: 2,
  datum: 3,
  pass: 4,
  'not-measured': 4,
};

/** A taller stack is continued under a second leader, so that each fits beside the part. */
const MOST_FRAMES = 6;

const isSize = ({ type }: Characteristic): number => Number(definitionOf(type)?.family === 'size');

export function useStacks(): Stack[] {
  const plan = useInspection(({ work }) => work.plan);
  const { outline, results } = useEvaluation();
  const { selection } = useSelection();
  const shown = useShownCharacteristics();

  return useMemo(() => {
    const stacks = new Map<string, Stack>();
    const join = (place: Anchored, rank: keyof typeof URGENCY, isSelected: boolean): Stack => {
      let key = `${place.faces.toSorted()} ${place.anchors.length > 1 ? '' : place.anchors[0].point}`;
      while (stacks.get(key)?.characteristics.length === MOST_FRAMES) key += '+';
      const stack = stacks.get(key) ?? {
        ...place,
        key,
        characteristics: [],
        letters: [],
        urgency: Infinity,
        inFocus: false,
      };
      stack.inFocus ||=
        isSelected ||
        (selection?.kind === 'faces' && selection.faces.some((face) => place.faces.includes(face)));
      stack.urgency = Math.min(stack.urgency, URGENCY[stack.inFocus ? 'selected' : rank]);
      stacks.set(key, stack);
      return stack;
    };
    for (const characteristic of shown.toSorted((a, b) => isSize(b) - isSize(a))) {
      const { id } = characteristic;
      const place = outline.characteristics.get(id);
      const isSelected = selection?.kind === 'characteristic' && selection.id === id;
      if (place)
        join(place, results.get(id)?.verdict ?? 'not-measured', isSelected).characteristics.push(
          characteristic,
        );
    }
    const used = shown.flatMap((each) => datumLettersOf(plan, each));
    for (const [letter, place] of outline.datums) {
      const isSelected = selection?.kind === 'datum' && selection.letter === letter;
      if (isSelected || shown.length === plan.characteristics.length || used.includes(letter))
        join(place, 'datum', isSelected).letters.push(letter);
    }
    return [...stacks.values()];
  }, [plan, outline, results, selection, shown]);
}
