import { FolderOpen, ShieldCheck } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useNotices } from '../shell/notices';
import { Button } from '../ui/button';
import { chooseAndOpen } from './open-files';
import { listSamples, openSample, sampleAddress, type Sample } from './samples';
import './welcome.css';

export function Welcome(): ReactNode {
  const busy = useNotices(({ progress }) => progress !== null);
  const [samples, setSamples] = useState<Sample[]>([]);
  useEffect(() => {
    // A host may leave the samples out.
    listSamples().then(setSamples, () => {});
  }, []);
  return (
    <main className="welcome">
      <div className="drop-zone">
        <h2>Drop a CAD model and a scan</h2>
        <p className="muted">
          They are aligned, each point is given to its face, and every tolerance is evaluated and drawn.
        </p>
        <Button look="primary" icon={FolderOpen} onClick={chooseAndOpen}>
          Choose files
        </Button>
        <dl>
          <div>
            <dt>Nominal</dt>
            <dd>STEP, IGES, or a mesh</dd>
          </div>
          <div>
            <dt>Scan</dt>
            <dd>PLY, STL, OBJ, or x y z text</dd>
          </div>
          <div>
            <dt>Tolerances</dt>
            <dd>The STEP's own, a plan, or by clicking</dd>
          </div>
        </dl>
      </div>
      {samples.length > 0 && (
        <section aria-label="Samples">
          <h2>Or open a finished inspection</h2>
          <ul className="sample-cards">
            {samples.map((sample) => (
              <li key={sample.name}>
                <button type="button" disabled={busy} onClick={() => openSample(sample)}>
                  <img src={sampleAddress(`${sample.name}.webp`)} alt="" />
                  <strong>{sample.title}</strong>
                  <span className="muted">{sample.description}</span>
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
      <p className="muted row privacy">
        <ShieldCheck />
        Your files stay on this computer. Nothing is uploaded.
      </p>
    </main>
  );
}
