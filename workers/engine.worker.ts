import { expose, transferHandlers } from 'comlink';
import { Session } from '../src/app/session/session';
import { createBrowserCrew } from './crew-browser';

// Comlink sends only an error's name, message and stack. An InputError's remedies must cross too.
const throwing = transferHandlers.get('throw')!;
transferHandlers.set('throw', {
  ...throwing,
  serialize(thrown) {
    const [sent, transfers] = throwing.serialize(thrown) as [
      { isError: boolean; value: object },
      Transferable[],
    ];
    if (sent.isError) Object.assign(sent.value, (thrown as { value: Error }).value);
    return [sent, transfers];
  },
});

const startCadWorker = (): Worker =>
  new Worker(new URL('./cad.worker.ts', import.meta.url), { type: 'module' });

expose(new Session({ startCrew: createBrowserCrew, startCadWorker }));
