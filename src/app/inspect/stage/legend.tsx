import { useMemo, useState, type ReactNode } from 'react';
import { useFormat } from '../../shell/preferences';
import { Button } from '../../ui/button';
import { LengthInput } from '../../ui/fields';
import { deviationCss, shareOfRange, type Range } from '../../viewport/colour-scale';

const BINS = 96;
/** The histogram spans this much more than the range, so that the range can be dragged wider. */
const MARGIN = 1.4;

/** Counts from −reach to reach; the end bins take all beyond. */
function histogram(sample: Float32Array, reach: number): number[] {
  const counts = Array<number>(BINS).fill(0);
  for (const value of sample)
    counts[Math.max(0, Math.min(BINS - 1, Math.floor(((value / reach + 1) / 2) * BINS)))]++;
  return counts;
}

interface LegendProps {
  sample: Float32Array;
  range: Range;
  isAutomatic: boolean;
  /** Null lets the range follow the scan. */
  onRange(range: Range | null): void;
}

export function Legend({ sample, range, isAutomatic, onRange }: LegendProps): ReactNode {
  const format = useFormat();
  const [heldReach, holdReach] = useState<number | null>(null);
  const reach = heldReach ?? MARGIN * Math.max(-range.lower, range.upper);
  const counts = useMemo(() => histogram(sample, reach), [sample, reach]);
  const highest = Math.max(1, ...counts);
  const setRange = (change: Partial<Range>): void => onRange({ ...range, ...change });

  const handle = (end: keyof Range, sign: number): ReactNode => {
    const moveTo = (size: number, both: boolean): void => {
      const rounded = Number(
        (Math.max(reach / 100, Math.min(reach, size)) / format.millimetresPerUnit).toPrecision(2),
      );
      const value = rounded * format.millimetresPerUnit;
      setRange(both ? { lower: -value, upper: value } : { [end]: sign * value });
    };
    return (
      <div
        className="legend-handle"
        role="slider"
        tabIndex={0}
        aria-label={`The scale's ${end} end`}
        aria-valuenow={range[end]}
        aria-valuetext={format.lengthWithUnit(range[end])}
        title="Drag to change the range; with Shift, this end alone"
        style={{ left: `${50 + (50 * range[end]) / reach}%` }}
        onPointerDown={({ currentTarget, pointerId }) => {
          currentTarget.setPointerCapture(pointerId);
          holdReach(reach);
        }}
        onPointerMove={({ currentTarget, pointerId, clientX, shiftKey }) => {
          const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
          if (currentTarget.hasPointerCapture(pointerId))
            moveTo(sign * reach * ((2 * (clientX - left)) / width - 1), !shiftKey);
        }}
        onLostPointerCapture={() => holdReach(null)}
        onKeyDown={({ key, shiftKey }) => {
          const way = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
          if (way) moveTo(Math.abs(range[end]) * 1.15 ** (way * sign), !shiftKey);
        }}
      />
    );
  };

  return (
    <div className="legend floating" role="group" aria-label="Deviation legend">
      <LengthInput
        label="Lower end of the scale"
        value={range.lower}
        accepts={(value) => value < 0}
        onChange={(lower) => setRange({ lower })}
      />
      <div className="legend-scale">
        <svg
          viewBox={`0 0 ${BINS} 30`}
          preserveAspectRatio="none"
          shapeRendering="crispEdges"
          role="img"
          aria-label="Histogram of the deviations"
        >
          {counts.map((count, bin) => {
            // A root scale keeps a small fault in sight beside the peak at zero.
            const height = count > 0 ? 1 + 20 * Math.sqrt(count / highest) : 0;
            const colour = deviationCss(shareOfRange(reach * ((2 * bin + 1) / BINS - 1), range));
            return (
              <g key={bin}>
                <rect className="bar" x={bin} y={22 - height} width={1} height={height} />
                <rect x={bin} y={23} width={1} height={7} fill={colour} />
              </g>
            );
          })}
        </svg>
        <span className="legend-zero">0</span>
        {handle('lower', -1)}
        {handle('upper', 1)}
      </div>
      <LengthInput
        label="Upper end of the scale"
        value={range.upper}
        accepts={(value) => value > 0}
        onChange={(upper) => setRange({ upper })}
      />
      <Button
        look="quiet"
        aria-pressed={isAutomatic}
        title="Let the range follow the scan"
        onClick={() => onRange(null)}
      >
        Auto
      </Button>
    </div>
  );
}
