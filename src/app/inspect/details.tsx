import type { ReactNode } from 'react';
import { ShapesPanel } from '../measure/shapes-panel';
import { CharacteristicPanel } from './panels/characteristic';
import { DatumPanel } from './panels/datum';
import { FacesPanel } from './panels/faces';
import { Overview } from './panels/overview';
import { useSelection } from './selection';

export function Details(): ReactNode {
  const { selection } = useSelection();
  return (
    <aside className="details" aria-label="Details" key={selection?.kind}>
      {selection === null && <Overview />}
      {selection?.kind === 'faces' && <FacesPanel faces={selection.faces} />}
      {selection?.kind === 'characteristic' && <CharacteristicPanel key={selection.id} id={selection.id} />}
      {selection?.kind === 'datum' && <DatumPanel letter={selection.letter} />}
      {selection?.kind === 'shapes' && <ShapesPanel />}
    </aside>
  );
}
