import type { ReactNode } from 'react';
import { operandsOf } from '../../../engine/vision/model/model-file';
import { useShown } from '../outcomes';
import { useWork } from '../store';
import { useView } from '../view';
import { ConstraintPanel } from './constraint';
import { DrawingOverview, ShapesPanel } from './drawing';
import { ImageOverview } from './image';
import { FoundPanel, ScalePanel } from './scale';
import { SimulatorPanel } from './simulator';

/** A selection whose subject is gone, as after an undo, counts as none. */
function Panel(): ReactNode {
  const { model } = useWork();
  const { part } = useShown();
  const { selection, tab } = useView();
  if (selection?.kind === 'simulator') return <SimulatorPanel />;
  if (selection?.kind === 'scale') return <ScalePanel />;
  if (selection?.kind === 'shapes' && selection.ids.every((id) => operandsOf(model, id).length > 0))
    return <ShapesPanel ids={selection.ids} />;
  const constraint =
    selection?.kind === 'constraint' && model.constraints.find(({ id }) => id === selection.id);
  if (constraint) return <ConstraintPanel key={constraint.id} constraint={constraint} />;
  const element = selection?.kind === 'found' && part?.contours[selection.contour]?.[selection.index];
  if (element) return <FoundPanel element={element} part={part} />;
  return tab === 'drawing' ? <DrawingOverview /> : <ImageOverview />;
}

export function Details(): ReactNode {
  return (
    <aside className="details" aria-label="Details">
      <Panel />
    </aside>
  );
}
