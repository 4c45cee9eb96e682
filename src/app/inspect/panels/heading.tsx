import type { ReactNode } from 'react';
import { useFormat } from '../../shell/preferences';
import { DetailsHeading, type HeadingProps } from '../../ui/details-heading';
import { Caution } from '../../ui/section';
import { useRefusal } from '../plan-edits';
import { select } from '../selection';

export function Heading(props: HeadingProps): ReactNode {
  return <DetailsHeading {...props} deselect={() => select(null)} />;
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
