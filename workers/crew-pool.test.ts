import { expose, wrap } from 'comlink';
import { expect, it } from 'vitest';
import { measureScan } from '../src/engine/inspect/measure';
import { unwatched } from '../src/engine/job';
import { blockPart } from '../test/parts';
import { stageScan } from '../test/scanner';
import { Hand } from './crew-hand';
import { Pool } from './crew-pool';

/** A hand behind a real message channel, which falls silent after `lifetime` chunks. */
function worker(lifetime: number) {
  const { port1, port2 } = new MessageChannel();
  const hand = new Hand();
  const work = hand.work.bind(hand);
  const record = { chunks: 0, hand: wrap<Hand>(port2), terminate: () => port2.close() };
  const died = new Promise((die) => {
    hand.work = (...args) =>
      record.chunks++ < lifetime ? work(...args) : (new Promise(() => die(null)) as never);
  });
  expose(hand, port1);
  return Object.assign(record, { died });
}

it('gives the same bits on any number of workers, also when one dies', async () => {
  const part = blockPart([60, 40, 20], [{ x: 20, y: 20, radius: 8 }]);
  const { view, scanToCad } = stageScan(part, { count: 200_000, noise: 0.05, strays: 0.05 });
  const views = [{ ...view, alignment: { kind: 'given', scanToCad } as const }];
  const workers = [worker(Infinity), worker(1)];
  const pool = new Pool(workers, () => new Promise((resolve) => setImmediate(resolve)));
  const shared = await measureScan(part, views, {}, unwatched, pool);
  pool.close();
  const alone = await measureScan(part, views);

  expect(workers.map(({ chunks }) => chunks > 1)).toEqual([true, true]);
  for (const field of ['deviations', 'faces'] as const) {
    expect(
      Buffer.compare(Buffer.from(shared.scan[field].buffer), Buffer.from(alone.scan[field].buffer)),
    ).toBe(0);
  }
});
