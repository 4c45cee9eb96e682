import { useMemo, type ReactNode } from 'react';
import { datumOf, entryOf } from '../../../engine/plan/plan';
import { Lines } from '../../viewport/lines';
import { usePalette } from '../../viewport/palette';
import { useSelection } from '../selection';
import { useInspection } from '../store';

/** The selected datum's line targets, and the borders of its area targets. */
export function TargetLines(): ReactNode {
  const palette = usePalette();
  const { selection } = useSelection();
  const plan = useInspection(({ work }) => work.plan);
  const ends = useMemo(() => {
    const targets = (selection?.kind === 'datum' && datumOf(plan, selection.letter)?.targets) || [];
    return targets.flatMap((target) => {
      const area = (target.shape === 'area' && entryOf(plan.features, target.feature)?.area) || [];
      const path = target.shape === 'line' ? target.points : [...area, ...area.slice(0, 1)];
      return path.slice(1).flatMap((point, i) => [path[i], point]);
    });
  }, [selection, plan]);
  return <Lines ends={ends} colour={palette.datum} width={2} />;
}
