import { expose } from 'comlink';
import { Rebuilder } from '../src/app/rebuild/rebuilder';
import { loadBrowserKernel } from './kernel-browser';
import './whole-errors';

const startCadWorker = (): Worker =>
  new Worker(new URL('./cad.worker.ts', import.meta.url), { type: 'module' });

expose(new Rebuilder(startCadWorker, loadBrowserKernel));
