import { Keyboard } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Facts, type Fact } from '../ui/section';
import { COMMON_KEYS, keyOf, useShortcuts } from './keys';
import type { Workspace } from './workspaces';

export function Help({
  keys = { help: COMMON_KEYS.help },
  mouse = [],
}: Pick<Workspace, 'keys' | 'mouse'>): ReactNode {
  const [open, setOpen] = useState(false);
  useShortcuts({ help: () => setOpen(true) });
  const shortcuts = Object.values(keys).map(({ keys, does }): Fact => [does, <kbd>{keys[0]}</kbd>]);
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
          <Facts rows={[...mouse, ...shortcuts]} />
          <Button onClick={() => setOpen(false)}>Close</Button>
        </Dialog>
      )}
    </>
  );
}
