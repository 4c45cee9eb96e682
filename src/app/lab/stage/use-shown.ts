import { useMemo, useState } from 'react';
import { useDisplay } from '../display';
import { useBusy, useResult } from '../results';
import { useMade } from '../store';

/** While the next answer is being worked out, the last one stays in the picture, if it is of the same `subjects`. */
export function useLasting<T>(answer: T | undefined, ...subjects: unknown[]): T | undefined {
  const [last, setLast] = useState({ answer, subjects });
  if (answer && answer !== last.answer) setLast({ answer, subjects });
  const isBusy = useBusy() > 0;
  return (
    answer ??
    (isBusy && subjects.every((subject, i) => subject === last.subjects[i]) ? last.answer : undefined)
  );
}

export function useSelectedFaces(): readonly number[] {
  const { selection } = useDisplay();
  const { characteristics } = useMade().tolerances;
  const [scene, truth] = [useResult('scene'), useResult('truth')];
  return useMemo(() => {
    if (selection?.kind === 'face') return scene?.faces[selection.face]?.patch ?? [];
    if (selection?.kind === 'fault') return truth?.faultFaces[selection.index] ?? [];
    if (selection?.kind !== 'characteristic') return [];
    return truth?.featureFaces[characteristics.findIndex(({ id }) => id === selection.id)] ?? [];
  }, [selection, characteristics, scene, truth]);
}
