import { proxy, wrap } from 'comlink';
import { createStore, delMany, get, set, type UseStore } from 'idb-keyval';
import type { CadWorker } from '../../../workers/cad.worker';
import type { CadModel, CadOptions } from '../../engine/cad/cad-model';
import { decodeModel, READER_VERSION } from '../../engine/cad/model-file';
import { Cancelled, InputError } from '../../engine/errors';
import type { AbortableJob } from './jobs';

const MODELS_KEPT = 20;
/** The key of the list of keys, the latest last. */
const INDEX = 'index';

/** Reads CAD files in a worker of their own, and keeps what it read in the browser's storage. */
export class CadReader {
  constructor(private readonly startWorker: () => Worker) {}

  async read(bytes: Uint8Array, name: string, options: CadOptions, job: AbortableJob): Promise<CadModel> {
    // The cache only saves time: a browser may refuse storage, and has no digests on an insecure host.
    const cache = await openCache(bytes, options).catch(() => null);
    const cached = cache?.file && decodeModel(cache.file);
    if (cached) return cached;
    const file = await this.readWithKernel(bytes, name, options, job);
    if (cache) await keep(cache.store, cache.key, file).catch(() => {});
    return decodeModel(file)!;
  }

  /** The kernel cannot be interrupted and never gives memory back, so its worker lasts for one file. */
  private async readWithKernel(
    bytes: Uint8Array,
    name: string,
    options: CadOptions,
    job: AbortableJob,
  ): Promise<Uint8Array> {
    await job.progress(`Reading ${name}`, 0);
    const worker = this.startWorker();
    const report = (stage: string, share: number): void => void job.progress(stage, share).catch(() => {});
    try {
      return await new Promise((resolve, reject) => {
        job.signal.addEventListener('abort', () => reject(new Cancelled()));
        worker.addEventListener('error', () =>
          reject(
            new InputError(
              `${name} was not read, as the CAD kernel stopped. Try again, or export the one part.`,
            ),
          ),
        );
        wrap<CadWorker>(worker).read(bytes, name, options, proxy(report)).then(resolve, reject);
      });
    } finally {
      worker.terminate();
    }
  }
}

async function openCache(
  bytes: Uint8Array,
  { units }: CadOptions,
): Promise<{ store: UseStore; key: string; file?: Uint8Array }> {
  const digest = new Uint32Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  const key = `${READER_VERSION} ${units ?? 'stated'} ${digest.join('.')}`;
  const store = createStore('minzone-models', 'models');
  return { store, key, file: await get(key, store) };
}

async function keep(store: UseStore, key: string, file: Uint8Array): Promise<void> {
  const keys = [...((await get<string[]>(INDEX, store)) ?? []).filter((other) => other !== key), key];
  await delMany(keys.slice(0, -MODELS_KEPT), store);
  await set(INDEX, keys.slice(-MODELS_KEPT), store);
  await set(key, file, store);
}
