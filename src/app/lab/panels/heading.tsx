import type { ReactNode } from 'react';
import { DetailsHeading, type HeadingProps } from '../../ui/details-heading';
import { select } from '../display';

/** The overview `stays`: it is no selection, and cannot be closed. */
export function Heading({ stays, ...props }: HeadingProps & { stays?: boolean }): ReactNode {
  return <DetailsHeading {...props} deselect={stays ? undefined : () => select(null)} />;
}
