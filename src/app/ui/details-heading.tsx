import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button';

export interface HeadingProps {
  title: string;
  subtitle?: string;
  /** Buttons that act on the selection. */
  children?: ReactNode;
}

/** The head of the panel for whatever is selected. Without `deselect` it cannot be closed. */
export function DetailsHeading({
  title,
  subtitle,
  children,
  deselect,
}: HeadingProps & { deselect?(): void }): ReactNode {
  return (
    <header className="details-heading row">
      <div className="grow">
        <h2 className="clipped">{title}</h2>
        <p className="muted clipped" title={subtitle}>
          {subtitle}
        </p>
      </div>
      {children}
      {deselect && <IconButton icon={X} label="Select nothing" shortcut="Escape" onClick={deselect} />}
    </header>
  );
}
