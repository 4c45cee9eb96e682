import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import sirv from 'sirv';
import { InputError } from '../engine/errors';
import { print, warn } from './output';

const LOOPBACK = '127.0.0.1';
/** The same from run to run, since a browser keeps its stored work by address. */
const DEFAULT_PORT = 4870;
const PORTS_TRIED = 20;
const KERNEL_FILE = 'opencascade.full.wasm';

const HEADERS = {
  // These two let the page share memory between its workers.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export async function runServer(options: { port?: number; open: boolean }): Promise<void> {
  const site = fileURLToPath(new URL('../site/', import.meta.url));
  if (!existsSync(`${site}index.html`))
    throw new InputError('The workbench is not built. Run "npm run build".');
  const server = createServer(siteHandler(site));
  await listen(server, options.port);

  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  print(`Minzone is at ${address} (Ctrl+C stops it)`);
  if (options.open) await openBrowser(address);
}

function siteHandler(site: string): RequestListener {
  // `dev` looks files up on each request, so that a running server survives a rebuild.
  const serveSite = sirv(site, { dev: true, etag: true, extensions: ['html'] });
  const kernel = createRequire(import.meta.url).resolve(`opencascade.js/dist/${KERNEL_FILE}`);
  const serveKernel = sirv(dirname(kernel), { dev: true, etag: true });

  return (request, response) => {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Method not allowed');
    const notFound = (): void => refuse(404, 'Not found');
    // The package leaves out the site's copy of the 50 MB kernel, since the command has the same file.
    if (!/^\/assets\/opencascade\.full[\w-]*\.wasm$/.test(request.url ?? ''))
      return serveSite(request, response, notFound);
    request.url = `/${KERNEL_FILE}`;
    serveKernel(request, response, notFound);
  };
}

/** A port that was asked for is kept to; the default gives way to the next free one. */
async function listen(server: Server, asked?: number): Promise<void> {
  for (let port = asked ?? DEFAULT_PORT; !server.listening; port++) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      if (asked === undefined && port !== DEFAULT_PORT)
        warn(`Port ${DEFAULT_PORT} is in use, so ${port} was taken.`);
    } catch (error) {
      if (asked === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
      const { code } = error as NodeJS.ErrnoException;
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
      throw new InputError(
        `Port ${port} ${cause}. Choose another with --port, or any free one with --port 0.`,
      );
    }
  }
}

async function openBrowser(address: string): Promise<void> {
  const giveUp = (): void => warn('No browser could be opened. Open the address by hand.');
  try {
    (await open(address)).on('error', giveUp).on('exit', (status) => status && giveUp());
  } catch {
    giveUp();
  }
}
