import type { ReactNode } from 'react';
import { useDisplay } from '../display';
import { useResult } from '../results';
import { useMade } from '../store';
import { CharacteristicPanel } from './characteristic';
import { FacePanel, FaultPanel } from './fault';
import { Overview } from './overview';
import { SensorPanel } from './sensor';
import { useViewpoints, ViewpointPanel } from './viewpoint';

/** The selection's panel. A selection that an undo has taken away gives the overview. */
function Panel(): ReactNode {
  const { selection } = useDisplay();
  const { faults, tolerances } = useMade();
  const scene = useResult('scene');
  const viewpoints = useViewpoints();
  if (selection?.kind === 'sensor') return <SensorPanel />;
  if (selection?.kind === 'face' && scene?.faces[selection.face])
    return <FacePanel {...selection} faces={scene.faces} />;
  if (selection?.kind === 'fault' && faults[selection.index]) return <FaultPanel index={selection.index} />;
  if (selection?.kind === 'viewpoint' && viewpoints[selection.index])
    return <ViewpointPanel index={selection.index} />;
  const index = tolerances.characteristics.findIndex(
    ({ id }) => selection?.kind === 'characteristic' && id === selection.id,
  );
  return index >= 0 ? <CharacteristicPanel index={index} /> : <Overview />;
}

export function Details(): ReactNode {
  return (
    <aside className="details" aria-label="Details">
      <Panel />
    </aside>
  );
}
