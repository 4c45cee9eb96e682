import { Download, FolderOpen, X } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { SampleCards } from '../inspect/sample-cards';
import { Guard } from '../shell/guard';
import type { Workspace } from '../shell/workspaces';
import { Button } from '../ui/button';
import { History } from '../ui/history';
import { Menu } from '../ui/menu';
import { chooseAndOpen, closeAll, exportModel, exportReport, openFiles, openSample } from './actions';
import { REBUILD_KEYS, useShortcuts } from './keys';
import { redo, undo, useRebuild } from './store';
import { isEmpty } from './work';

const Workbench = lazy(() => import('./workbench'));

const EXPORTS = [
  ['STEP', '.step'],
  ['IGES', '.igs'],
  ['STL', '.stl'],
];

function Welcome(): ReactNode {
  return (
    <main className="welcome">
      <div className="drop-zone">
        <h2>Drop a scan, and its CAD model if you have it</h2>
        <p className="muted">
          You get a solid of the part as it was really made, to open in your own CAD system.
        </p>
        <Button look="primary" icon={FolderOpen} onClick={chooseAndOpen}>
          Choose files
        </Button>
        <dl>
          <div>
            <dt>With CAD</dt>
            <dd>Each face is refitted to the scan</dd>
          </div>
          <div>
            <dt>Without CAD</dt>
            <dd>The faces are found in the scan</dd>
          </div>
          <div>
            <dt>Export</dt>
            <dd>STEP, IGES or STL</dd>
          </div>
        </dl>
      </div>
      <SampleCards heading="Or rebuild a sample" onChosen={openSample} />
    </main>
  );
}

function Body(): ReactNode {
  const work = useRebuild((state) => state.work);
  return (
    <Guard retryOn={work}>
      <Suspense fallback={<main className="welcome" aria-busy />}>
        {isEmpty(work) ? <Welcome /> : <Workbench />}
      </Suspense>
    </Guard>
  );
}

function Commands(): ReactNode {
  const { work, scene, past, future } = useRebuild();
  const disabled = !scene?.built;
  useShortcuts({ exportStep: () => disabled || exportModel('.step') });
  return (
    <>
      {!isEmpty(work) && (
        <>
          <Menu
            label="Export"
            icon={Download}
            items={[
              ...EXPORTS.map(([text, ending]) => ({ text, disabled, run: () => exportModel(ending) })),
              { text: 'Faces and section as JSON', disabled, run: exportReport },
            ]}
          />
          <Button look="quiet" icon={X} title="Close all files" onClick={closeAll}>
            Close all
          </Button>
        </>
      )}
      <History past={past} future={future} undo={undo} redo={redo} />
    </>
  );
}

export default {
  Body,
  Commands,
  openFiles,
  keys: REBUILD_KEYS,
  mouse: [
    ['Orbit both views', 'Drag'],
    ['Pan', 'Right-drag, or Shift and drag'],
    ['Zoom to the cursor', 'Wheel'],
    ['Select a face', 'Click'],
  ],
} satisfies Workspace;
