import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { chooseFiles } from './files';
import { keyOf, useShortcuts } from './keys';

export function OpenButton({ onChosen }: { onChosen(files: File[]): void }): ReactNode {
  const open = (): void => chooseFiles(onChosen);
  useShortcuts({ open });
  return (
    <Button look="quiet" icon={FolderOpen} title={`Open files (${keyOf('open')})`} onClick={open}>
      Open
    </Button>
  );
}
