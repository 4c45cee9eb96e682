import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button';
import { select } from '../display';

interface HeadingProps {
  title: string;
  subtitle?: string;
  /** The overview is no selection, and cannot be closed. */
  stays?: boolean;
  children?: ReactNode;
}

export function Heading({ title, subtitle, stays, children }: HeadingProps): ReactNode {
  return (
    <header className="details-heading row">
      <div className="grow">
        <h2 className="clipped">{title}</h2>
        <p className="muted clipped">{subtitle}</p>
      </div>
      {children}
      {!stays && (
        <IconButton icon={X} label="Select nothing" shortcut="Escape" onClick={() => select(null)} />
      )}
    </header>
  );
}
