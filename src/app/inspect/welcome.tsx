import { FolderOpen, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { chooseAndOpen } from './open-files';
import { SampleCards } from './sample-cards';
import { openSample } from './samples';
import './welcome.css';

export function Welcome(): ReactNode {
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
            <dd>PLY, STL, E57, LAS, x y z text and more</dd>
          </div>
          <div>
            <dt>Tolerances</dt>
            <dd>The STEP's own, a plan, or by clicking</dd>
          </div>
        </dl>
      </div>
      <SampleCards heading="Or open a finished inspection" onChosen={openSample} />
      <p className="muted row privacy">
        <ShieldCheck />
        Your files stay on this computer. Nothing is uploaded.
      </p>
    </main>
  );
}
