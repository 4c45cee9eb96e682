import type { CSSProperties, ReactNode } from 'react';
import type { CharacteristicResult } from '../../../engine/tolerance/result';
import { usageOf } from './quantities';

/** The measured value against its limits, with its uncertainty as a paler band. */
export function UsageBar({ result }: { result: CharacteristicResult }): ReactNode {
  const usage = usageOf(result);
  if (!usage) return null;
  // The limits stand short of the bar's ends, so that an excess can be seen.
  const [start, width] = usage.twoSided ? [30, 40] : [0, 70];
  const percent = (place: number): number => Math.max(0, Math.min(98, start + width * place));
  const span = ([from, to]: [number, number]): CSSProperties => ({
    left: `${percent(from)}%`,
    width: `${percent(to) - percent(from)}%`,
  });
  return (
    <span className="usage-bar" data-verdict={result.verdict} aria-hidden>
      <span className="limits" style={span([0, 1])} />
      <span className="uncertain" style={span(usage.uncertain)} />
      <span className="measured" style={span(usage.measured)} />
    </span>
  );
}
