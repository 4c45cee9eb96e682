import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { loadKernel, type Kernel, type KernelFactory } from '../src/engine/cad/kernel';

let loading: Promise<Kernel> | undefined;

/** The CAD kernel, started on first use and kept. */
export function loadNodeKernel(): Promise<Kernel> {
  return (loading ??= start());
}

async function start(): Promise<Kernel> {
  const { resolve } = createRequire(import.meta.url);
  const [wasm, script] = await Promise.all([
    readFile(resolve('opencascade.js/dist/opencascade.full.wasm')).then(WebAssembly.compile),
    readFile(resolve('opencascade.js/dist/opencascade.full.js'), 'utf8'),
  ]);
  // Where the loader sees `process`, it needs a global `require` and installs handlers that end the program.
  const withoutProcess = compileFunction(script.replace('export default ', 'return '), ['process']);
  return loadKernel(withoutProcess() as KernelFactory, wasm);
}
