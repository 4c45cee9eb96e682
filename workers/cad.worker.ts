import { expose, transfer } from 'comlink';
import createKernel from 'opencascade.js/dist/opencascade.full.js';
import wasmUrl from 'opencascade.js/dist/opencascade.full.wasm?url';
import type { CadOptions } from '../src/engine/cad/cad-model';
import { loadKernel, type Kernel } from '../src/engine/cad/kernel';
import { encodeModel } from '../src/engine/cad/model-file';
import { openCad } from '../src/engine/inspect/open-cad';

let loading: Promise<Kernel> | undefined;

async function start(): Promise<Kernel> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`The CAD kernel could not be loaded (HTTP ${response.status}).`);
  // Streaming needs the right media type, which not every static host sends.
  const wasm =
    response.headers.get('Content-Type') === 'application/wasm'
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  return loadKernel(createKernel, wasm);
}

const api = {
  /** Gives the model file, for `decodeModel` and for the cache. The kernel cannot be interrupted: terminate the worker. */
  async read(
    bytes: Uint8Array,
    name: string,
    options: CadOptions,
    onProgress: (stage: string, share: number) => void,
  ): Promise<Uint8Array<ArrayBuffer>> {
    const kernel: Kernel = {
      async run(work) {
        onProgress('Loading the CAD kernel', 0);
        loading ??= start();
        loading.catch(() => (loading = undefined));
        return (await loading).run(work);
      },
    };
    const job = { progress: async (stage: string, share: number) => void onProgress(stage, share) };
    const file = encodeModel(await openCad(kernel, bytes, name, options, job));
    return transfer(file, [file.buffer]);
  },
};

export type CadWorker = typeof api;

expose(api);
