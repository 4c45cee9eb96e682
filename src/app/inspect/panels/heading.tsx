import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormat } from '../../shell/preferences';
import { IconButton } from '../../ui/button';
import { Caution } from '../../ui/section';
import { useRefusal } from '../plan-edits';
import { select } from '../selection';

interface HeadingProps {
  title: string;
  subtitle?: string;
  /** Buttons that act on the selection. */
  children?: ReactNode;
}

/** The head of the panel for whatever is selected. */
export function Heading({ title, subtitle, children }: HeadingProps): ReactNode {
  return (
    <header className="details-heading row">
      <div className="grow">
        <h2 className="clipped">{title}</h2>
        <p className="muted clipped" title={subtitle}>
          {subtitle}
        </p>
      </div>
      {children}
      <IconButton icon={X} label="Select nothing" shortcut="Escape" onClick={() => select(null)} />
    </header>
  );
}

export function Refusal(): ReactNode {
  const { reason } = useRefusal();
  const format = useFormat();
  return (
    reason && (
      <div role="alert">
        <Caution>Not changed. {format.sentence(reason)}</Caution>
      </div>
    )
  );
}
