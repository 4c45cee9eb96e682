import createKernel from 'opencascade.js/dist/opencascade.full.js';
import wasmUrl from 'opencascade.js/dist/opencascade.full.wasm?url';
import { loadKernel, type Kernel } from '../src/engine/cad/kernel';

let loading: Promise<Kernel> | undefined;

/** The CAD kernel, started on first use and kept. A start that failed is tried again. */
export function loadBrowserKernel(): Promise<Kernel> {
  loading ??= start();
  loading.catch(() => (loading = undefined));
  return loading;
}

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
