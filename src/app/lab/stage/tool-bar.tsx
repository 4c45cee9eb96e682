import { House } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button';
import { useDisplay, useMethod, type View } from '../display';
import { keyOf, useShortcuts } from '../keys';
import { useResult } from '../results';
import { useMade } from '../store';

const VIEWS: [View, string][] = [
  ['faults', 'Faults'],
  ['path', 'Path'],
  ['accuracy', 'Accuracy'],
  ['scan', 'Playback'],
  ['deviation', 'Deviation'],
];

/** The views that have something to show, and which of them is shown: the one chosen, or else the last before it. */
export function useViews(): { open: View[]; view: View } {
  const { view: wanted, method } = useDisplay();
  const isPlanned = useMade().viewpoints !== null || method !== 'planned';
  const hasTrial = useResult('trial') !== undefined;
  const open = VIEWS.slice(0, hasTrial ? 5 : isPlanned ? 3 : 1).map(([view]) => view);
  return { open, view: open.includes(wanted) ? wanted : open.at(-1)! };
}

export function ToolBar({ onHome }: { onHome(): void }): ReactNode {
  const { open, view } = useViews();
  const isProbe = useMethod() === 'cmm';
  useShortcuts({
    home: onHome,
    view: () => useDisplay.setState({ view: open[(open.indexOf(view) + 1) % open.length] }),
  });
  return (
    <div className="tool-bar floating row" role="group" aria-label="View">
      {VIEWS.map(([name, title]) => (
        <Button
          key={name}
          look="quiet"
          aria-pressed={name === view}
          disabled={!open.includes(name)}
          onClick={() => useDisplay.setState({ view: name })}
        >
          {isProbe && name === 'accuracy' ? 'Reach' : title}
        </Button>
      ))}
      <hr />
      <IconButton icon={House} label="Home view" shortcut={keyOf('home')} onClick={onHome} />
    </div>
  );
}
