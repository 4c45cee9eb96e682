import { useEffect, useState, type ReactNode } from 'react';
import { useNotices } from '../shell/notices';
import { listSamples, sampleAddress, type Sample } from './samples';
import './welcome.css';

interface SampleCardsProps {
  heading: string;
  /** Without the descriptions, which tell of the samples' own scans. */
  bare?: boolean;
  onChosen(sample: Sample): void;
}

export function SampleCards({ heading, bare, onChosen }: SampleCardsProps): ReactNode {
  const busy = useNotices(({ progress }) => progress !== null);
  const [samples, setSamples] = useState<Sample[]>([]);
  useEffect(() => {
    // A host may leave the samples out.
    listSamples().then(setSamples, () => {});
  }, []);
  return (
    samples.length > 0 && (
      <section aria-label="Samples">
        <h2>{heading}</h2>
        <ul className="sample-cards">
          {samples.map((sample) => (
            <li key={sample.name}>
              <button type="button" disabled={busy} onClick={() => onChosen(sample)}>
                <img src={sampleAddress(`${sample.name}.webp`)} alt="" />
                <strong>{sample.title}</strong>
                {!bare && <span className="muted">{sample.description}</span>}
              </button>
            </li>
          ))}
        </ul>
      </section>
    )
  );
}
