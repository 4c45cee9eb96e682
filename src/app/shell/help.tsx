import { Keyboard } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Facts, type Fact } from '../ui/section';
import { keyOf, SHORTCUTS, useShortcuts } from './keys';

const MOUSE: Fact[] = [
  ['Orbit about the point under the cursor', 'Drag'],
  ['Pan', 'Right-drag, or Shift and drag'],
  ['Zoom to the cursor', 'Wheel'],
  ['Select several faces', 'Shift or Ctrl, and click'],
];

export function Help(): ReactNode {
  const [open, setOpen] = useState(false);
  useShortcuts({ help: () => setOpen(true) });
  const keys = Object.values(SHORTCUTS).map(({ keys, does }): Fact => [does, <kbd>{keys[0]}</kbd>]);
  return (
    <>
      <IconButton
        icon={Keyboard}
        label="Mouse and keys"
        shortcut={keyOf('help')}
        onClick={() => setOpen(true)}
      />
      {open && (
        <Dialog title="Mouse and keys" onClose={() => setOpen(false)}>
          <Facts rows={[...MOUSE, ...keys]} />
          <Button onClick={() => setOpen(false)}>Close</Button>
        </Dialog>
      )}
    </>
  );
}
