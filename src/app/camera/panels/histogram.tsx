import type { ReactNode } from 'react';
import type { Threshold } from '../../../engine/vision/outline/threshold';

const HEIGHT = 64;

/** On a logarithmic scale, or the background's peak would hide all else. A click sets the threshold. */
export function Histogram({
  threshold: { histogram, level },
  onPick,
}: {
  threshold: Threshold;
  onPick(grey: number): void;
}): ReactNode {
  const height = (share: number): number => Math.log1p(1e5 * share);
  const top = Math.max(...histogram.map(height));
  const grey = level / 257;
  return (
    <svg
      className="histogram"
      viewBox={`0 0 256 ${HEIGHT + 19}`}
      role="img"
      aria-label={`Histogram of the grey values, with the threshold at ${grey.toFixed(0)}`}
      onClick={({ clientX, currentTarget }) => {
        const { left, width } = currentTarget.getBoundingClientRect();
        onPick(Math.round((255 * (clientX - left)) / width));
      }}
    >
      <linearGradient id="greys">
        <stop stopColor="black" />
        <stop offset={1} stopColor="white" />
      </linearGradient>
      <path
        className="bars"
        d={histogram
          .map((share, bin) => `M${bin} ${HEIGHT}v${((2 - HEIGHT) * height(share)) / top}h1V${HEIGHT}Z`)
          .join('')}
      />
      <rect y={HEIGHT + 1} width={256} height={5} fill="url(#greys)" />
      <path className="level" d={`M${grey} 0V${HEIGHT + 7}`} />
      <text x={Math.max(10, Math.min(246, grey))} y={HEIGHT + 17}>
        {grey.toFixed(0)}
      </text>
    </svg>
  );
}
