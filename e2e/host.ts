import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const SITE = process.env.MINZONE_SITE ?? fileURLToPath(new URL('../dist/site', import.meta.url));
const FOLDER = '/some/folder';

export interface Host {
  address: string;
  /** Every path that was asked for. */
  requests: string[];
  /** Leaves requests for matching paths unanswered, until it is called with null. */
  stall(paths: RegExp | null): void;
  close(): void;
}

/** Serves the built site from a folder of a static host on a free loopback port. */
export async function startHost({ isolated }: { isolated: boolean }): Promise<Host> {
  if (!existsSync(SITE)) throw new Error('The site is not built. Run `npm run build` first.');
  const serve = sirv(SITE);
  const requests: string[] = [];
  let stalled: RegExp | null = null;
  const server = createServer((request, response) => {
    const path = request.url!;
    requests.push(path);
    if (stalled?.test(path)) return;
    if (!path.startsWith(FOLDER)) return void response.writeHead(404).end();
    if (isolated) {
      response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
      response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    }
    request.url = path.slice(FOLDER.length);
    serve(request, response);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}/`,
    requests,
    stall: (paths) => void (stalled = paths),
    close: () => server.close().closeAllConnections(),
  };
}
