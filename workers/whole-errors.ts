import { transferHandlers } from 'comlink';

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
