import { linkToWorker } from '../shell/worker-link';
import type { Laboratory } from './worker/laboratory';

export const { remote: laboratory, runTask } = linkToWorker<Laboratory>(
  () => new Worker(new URL('../../../workers/lab.worker.ts', import.meta.url), { type: 'module' }),
);
