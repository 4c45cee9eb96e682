import { expose } from 'comlink';
import { Session } from '../src/app/session/session';
import { createBrowserCrew } from './crew-browser';
import './whole-errors';

const startCadWorker = (): Worker =>
  new Worker(new URL('./cad.worker.ts', import.meta.url), { type: 'module' });

expose(new Session({ startCrew: createBrowserCrew, startCadWorker }));
