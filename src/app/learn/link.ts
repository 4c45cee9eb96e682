import { linkToWorker } from '../shell/worker-link';
import type { Classroom } from './scenes/classroom';

export const { remote: classroom, runTask } = linkToWorker<Classroom>(
  () => new Worker(new URL('../../../workers/learn.worker.ts', import.meta.url), { type: 'module' }),
);

/** In full, since the worker's script stands in another folder than the page. */
export const SAMPLES = new URL('samples/', document.baseURI).href;
