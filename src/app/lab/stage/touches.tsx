import { useMemo, type ReactNode } from 'react';
import type { Bounds } from '../../../engine/geometry/bounds';
import type { ProbeProgram } from '../../../engine/sensors/cmm-program';
import { recentre } from '../../display/recentre';
import { useViewport } from '../../viewport/context';
import { Dots } from './dots';

/** The patterns' points, with those marked out that the probe cannot reach. */
export function TouchesView({
  program: { touches, unreachable },
  bounds,
}: {
  program: ProbeProgram;
  bounds: Bounds;
}): ReactNode {
  const { origin } = useViewport();
  const positions = useMemo(
    () =>
      recentre(
        [...touches, ...unreachable].flatMap(({ point }) => point),
        origin,
      ),
    [touches, unreachable, origin],
  );
  return <Dots positions={positions} count={positions.length / 3} marked={touches.length} bounds={bounds} />;
}
