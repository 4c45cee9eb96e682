import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { PinKind } from '../../../engine/review/review';
import { useInspection } from '../../inspect/store';
import { useTool } from '../../inspect/tool';
import { Segmented } from '../../ui/button';
import type { Pick } from '../../viewport/picking';
import { addPin } from '../review-edits';
import { useWallMap } from '../walls/wall-map';

const KINDS: [PinKind, string][] = [
  ['deviation', 'Deviation'],
  ['thickness', 'Thickness'],
  ['note', 'Note'],
];

/** `writing` is the pin whose text box is to take the focus. */
export const usePinning = create<{ kind: PinKind; writing?: number }>(() => ({ kind: 'deviation' }));

async function pinAt(pick: Pick | null): Promise<void> {
  if (!pick || pick.face < 0) return;
  const { kind } = usePinning.getState();
  const id = await addPin(kind, pick.face, pick.position);
  if (kind === 'note') usePinning.setState({ writing: id });
}

export function startPinning(): void {
  const hasScan = useInspection.getState().scene.scan !== null;
  usePinning.setState({ kind: useWallMap.getState().map ? 'thickness' : hasScan ? 'deviation' : 'note' });
  useTool.setState({ tool: { name: 'pin', hint: <Hint />, onClick: (pick) => void pinAt(pick) } });
}

function Hint(): ReactNode {
  const { kind } = usePinning();
  return (
    <>
      <span>Click the part to pin a</span>
      <Segmented
        label="What to pin"
        value={kind}
        options={KINDS}
        onChange={(kind) => usePinning.setState({ kind })}
      />
    </>
  );
}
