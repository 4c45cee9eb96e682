import type { ReactNode } from 'react';
import { readingInWords } from '../../../engine/report/review/wording';
import { leaderStart, placeLabels } from '../../../engine/review/label-layout';
import { pinName } from '../../../engine/review/review';
import type { DisplayPart } from '../../display/display-part';
import { useFormat } from '../../shell/preferences';
import { useMovingRig } from '../../viewport/context';
import { isInPlainSight } from '../../viewport/picking';
import { useReview } from '../review-edits';
import { useReadings } from './readings';

/** In pixels. A longer note is cut off, and stands whole in the list and the report. */
const LABEL = { height: 19, letter: 6.4, padding: 16, widest: 230, step: 16 };

/** The pins that can be seen from here, with leaders. It belongs in the viewport's overlay. */
export function PinLabels({ part }: { part: DisplayPart }): ReactNode {
  const rig = useMovingRig();
  const format = useFormat();
  const { pins } = useReview();
  const { readings } = useReadings();
  const labels = pins.flatMap((pin) => {
    const reading = readings.get(pin.at);
    if (!reading?.normal || !isInPlainSight(rig, part, { point: pin.at, normal: reading.normal })) return [];
    const text = [readingInWords(reading, format), pin.text].filter(Boolean).join(' · ');
    const width = Math.min(LABEL.widest, LABEL.letter * `${pinName(pin)} ${text}`.length + LABEL.padding);
    return { ...rig.project(pin.at), pin, text, width, height: LABEL.height };
  });
  const boxes = placeLabels(labels, rig, LABEL.step);
  return (
    <div className="callouts" role="group" aria-label="Pinned labels">
      <svg aria-hidden>
        {labels.map(({ pin, x, y }, i) => (
          <g key={pin.id}>
            <path d={`M${leaderStart(boxes[i], x, y).join(' ')}L${x} ${y}`} />
            <circle className="end" cx={x} cy={y} r={2.5} />
          </g>
        ))}
      </svg>
      {labels.map(({ pin, text, width }, i) => (
        <span key={pin.id} className="pin-label clipped" style={{ left: boxes[i].x, top: boxes[i].y, width }}>
          <strong>{pinName(pin)}</strong> {text}
        </span>
      ))}
    </div>
  );
}
