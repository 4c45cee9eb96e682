import { useMemo, type ReactNode } from 'react';
import { pointAt } from '../../../engine/math/vec3';
import type { Figure } from '../../../engine/tolerance/figure';
import { outermost } from '../../display/outermost';
import { useMovingRig } from '../../viewport/context';
import { usePalette } from '../../viewport/palette';
import type { Place } from './callout-layout';

/** Two labels nearer than this many pixels would touch. */
const APART = 26;
/** Pixels left to the key, and beside the view's edges. */
const CLEAR = { bottom: 66, side: 20 };

/** Each datum simulator's letter, at the lowest place of its outline that is in sight and free. */
export function DatumLabels({ figure }: { figure: Figure }): ReactNode {
  const rig = useMovingRig();
  const { datum: color } = usePalette();
  const labelled = useMemo(
    () =>
      figure.solids.flatMap(({ label, base, lines }) =>
        label ? { label, rim: outermost(Array.from(lines, (vertex) => pointAt(base, vertex))) } : [],
      ),
    [figure],
  );
  const taken: Place[] = [];
  return labelled.map(({ label, rim }, index) => {
    const places = rim
      .map((point) => rig.project(point))
      .filter(
        ({ inSight, x, y }) =>
          inSight && y < rig.height - CLEAR.bottom && Math.min(x, rig.width - x) > CLEAR.side,
      )
      .sort((a, b) => b.y - a.y);
    const place = places.find(({ x, y }) =>
      taken.every((other) => Math.hypot(x - other.x, y - other.y) > APART),
    );
    if (!place) return null;
    taken.push(place);
    return (
      <span key={index} className="datum-box simulator-label" style={{ left: place.x, top: place.y, color }}>
        {label}
      </span>
    );
  });
}
