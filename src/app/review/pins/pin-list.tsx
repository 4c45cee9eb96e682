import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { readingInWords } from '../../../engine/report/review/wording';
import { pinName, type Pin } from '../../../engine/review/review';
import { useFormat } from '../../shell/preferences';
import { IconButton } from '../../ui/button';
import { TextInput } from '../../ui/fields';
import { annotatePin, removePin, useReview } from '../review-edits';
import { usePinning } from './pin-tool';
import { useReadings } from './readings';

export function PinList(): ReactNode {
  const { pins } = useReview();
  return (
    pins.length > 0 && (
      <ul className="review-list" aria-label="Labels and notes">
        {pins.map((pin) => (
          <PinItem key={pin.id} pin={pin} />
        ))}
      </ul>
    )
  );
}

function PinItem({ pin }: { pin: Pin }): ReactNode {
  const format = useFormat();
  const reading = useReadings(({ readings }) => readings.get(pin.at));
  const isWriting = usePinning(({ writing }) => writing === pin.id);
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (!isWriting) return;
    item.current!.querySelector('input')!.focus();
    usePinning.setState({ writing: undefined });
  }, [isWriting]);
  const value = reading && readingInWords(reading, format);
  return (
    <li ref={item} className="row">
      <strong title={format.point(pin.at)}>{pinName(pin)}</strong>
      {value && <span className="number">{value}</span>}
      <TextInput
        label={`Note of ${pinName(pin)}`}
        value={pin.text ?? ''}
        placeholder="Add a note"
        onCommit={(text) => annotatePin(pin, text)}
      />
      <IconButton icon={X} label={`Delete ${pinName(pin)}`} onClick={() => removePin(pin)} />
    </li>
  );
}
