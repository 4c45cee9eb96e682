import { expose } from 'comlink';
import { Laboratory } from '../src/app/lab/worker/laboratory';

expose(new Laboratory(() => new Worker(new URL('./cad.worker.ts', import.meta.url), { type: 'module' })));
