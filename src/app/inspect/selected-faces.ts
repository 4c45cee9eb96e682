import { entryOf } from '../../engine/plan/plan';
import { useEvaluation } from './evaluation';
import { useDisplay } from './display';
import { NO_FILTER, useFilter } from './results/filter';
import { select, useSelection } from './selection';
import { useInspection } from './store';
import { leaveTool } from './tool';

const NONE: number[] = [];

/** The faces of whatever is selected. */
export function useSelectedFaces(): number[] {
  const { selection } = useSelection();
  const outline = useEvaluation((evaluation) => evaluation.outline);
  if (selection?.kind === 'faces') return selection.faces;
  if (selection?.kind === 'characteristic') return outline.characteristics.get(selection.id)?.faces ?? NONE;
  return (selection?.kind === 'datum' && outline.datums.get(selection.letter)?.faces) || NONE;
}

// What is selected or being picked must not outlive the thing that it points to.
useInspection.subscribe(({ scene, work: { plan } }, before) => {
  const { selection } = useSelection.getState();
  const isOtherPart = scene.nominal !== before.scene.nominal;
  const isGone =
    (selection?.kind === 'characteristic' && !plan.characteristics.some(({ id }) => id === selection.id)) ||
    (selection?.kind === 'datum' && !entryOf(plan.datums, selection.letter));
  if (isOtherPart || isGone) select(null);
  if (scene !== before.scene) leaveTool();
  if (isOtherPart) useDisplay.setState({ range: null });
  if (isOtherPart || plan.characteristics.length !== before.work.plan.characteristics.length)
    useFilter.setState(NO_FILTER);
});

useSelection.subscribe(() => useDisplay.setState({ magnification: null }));
