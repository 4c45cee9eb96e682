import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { transformWithOxc, type Plugin } from 'vite';

const SOURCE = 'workers/service.worker.ts';
/** It stands beside index.html, since a service worker serves only its own folder. */
const OUTPUT = 'service-worker.js';
/** The browser itself then refuses the page any other host. The CAD kernel needs `eval`. */
const POLICY = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'; form-action 'none'";

/** Writes the service worker with the list of the site's files, and keeps the page to those files. */
export function offline(): Plugin {
  let root: string;
  return {
    name: 'minzone-offline',
    apply: 'build',
    configResolved: (config) => void (root = config.root),
    transformIndexHtml: () => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
    ],
    async writeBundle({ dir }) {
      const site = resolve(root, dir!);
      const files = (readdirSync(site, { recursive: true }) as string[])
        .filter((file) => file !== OUTPUT && statSync(join(site, file)).isFile())
        .map((file) => file.replaceAll(sep, '/'))
        .sort();
      const hash = createHash('sha256');
      // An asset's name already tells its content.
      for (const file of files)
        hash.update(file).update(file.startsWith('assets/') ? '' : readFileSync(join(site, file)));
      const { code } = await transformWithOxc(readFileSync(join(root, SOURCE), 'utf8'), SOURCE);
      const listing = JSON.stringify({ build: hash.digest('hex').slice(0, 16), files });
      // Not all browsers run a service worker as a module.
      writeFileSync(join(site, OUTPUT), `const SITE = ${listing};\n${code.replace('export {};', '')}`);
    },
  };
}
