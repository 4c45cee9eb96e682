import { lazy, Suspense, type ReactNode } from 'react';
import { DropTarget } from '../shell/drop-target';
import { Guard } from '../shell/guard';
import { openFiles } from './open-files';
import { useInspection } from './store';
import { Welcome } from './welcome';
import { isEmpty } from './work';

// The 3D view is most of the site's script, and the first screen does not need it.
const Workbench = lazy(() => import('./workbench'));

export function InspectWorkspace(): ReactNode {
  const work = useInspection((inspection) => inspection.work);
  return (
    <>
      <Guard retryOn={work}>
        <Suspense fallback={<main className="welcome" aria-busy />}>
          {isEmpty(work) ? <Welcome /> : <Workbench />}
        </Suspense>
      </Guard>
      <DropTarget onDrop={openFiles} />
    </>
  );
}
