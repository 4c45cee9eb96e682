import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { SampleCards } from '../inspect/sample-cards';
import { useInspection } from '../inspect/store';
import { chooseFiles } from '../shell/files';
import { Button } from '../ui/button';
import { openFiles, openSample, takeFromInspect } from './files';

const STEPS = [
  ['Make a faulty part', 'Bow, lobes, a dent, on any face'],
  ['Plan its scan', 'For a laser scanner or a CMM'],
  ['Compare with the truth', 'Every value beside the real one'],
];

export function Welcome(): ReactNode {
  const inspected = useInspection(({ work }) => work.setup.nominal);
  return (
    <main className="welcome">
      <div className="drop-zone">
        <h2>Drop a CAD model</h2>
        <p className="muted">
          Find out whether a sensor can verify its tolerances, before anything is scanned.
        </p>
        <div className="row">
          <Button look="primary" icon={FolderOpen} onClick={() => chooseFiles(openFiles)}>
            Choose a STEP, IGES or STL file
          </Button>
          {inspected && <Button onClick={takeFromInspect}>Take {inspected.name} from Inspect</Button>}
        </div>
        <dl>
          {STEPS.map(([step, detail]) => (
            <div key={step}>
              <dt>{step}</dt>
              <dd>{detail}</dd>
            </div>
          ))}
        </dl>
      </div>
      <SampleCards
        heading="Or watch a faulty sample being scanned and inspected"
        bare
        onChosen={(sample) => void openSample(sample)}
      />
    </main>
  );
}
