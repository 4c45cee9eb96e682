import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { keyOf, useShortcuts } from '../shell/keys';
import { IconButton } from './button';

interface HistoryProps {
  /** A label reads after "Undo" or "Redo". */
  past: readonly { label: string }[];
  future: readonly { label: string }[];
  undo(): void;
  redo(): void;
}

/** The buttons and keys of undo and redo, for a workspace's commands. */
export function History({ past, future, undo, redo }: HistoryProps): ReactNode {
  useShortcuts({ undo, redo });
  return (
    past.length + future.length > 0 && (
      <>
        <hr />
        <IconButton
          icon={Undo2}
          label={`Undo ${past.at(-1)?.label ?? ''}`}
          shortcut={keyOf('undo')}
          disabled={past.length === 0}
          onClick={undo}
        />
        <IconButton
          icon={Redo2}
          label={`Redo ${future.at(-1)?.label ?? ''}`}
          shortcut={keyOf('redo')}
          disabled={future.length === 0}
          onClick={redo}
        />
      </>
    )
  );
}
