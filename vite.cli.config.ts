import { join } from 'node:path';
import { defineConfig } from 'vite';
import { digestOf, root } from './scripts/project.js';

export default defineConfig({
  publicDir: false,
  define: {
    'import.meta.env.READER_DIGEST': JSON.stringify(
      digestOf(['src/engine/cad', 'src/engine/plan', 'src/engine/geometry', 'src/engine/scan']),
    ),
  },
  // Under Node this dependency of the PDF writer would look for a data file beside the bundle.
  resolve: { alias: { '#binary-trie': join(root, 'node_modules/unicode-properties/binaryTrie.browser.js') } },
  // Everything is bundled but the CAD kernel, which scripts/build.js copies and workers/kernel-node.ts finds when it is needed.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: { minzone: 'src/cli/main.ts', 'crew-thread': 'workers/crew-thread.ts' },
      output: {
        // One flat folder: the threads' script and the site are found relative to any chunk.
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        banner: ({ name, isEntry }) => (isEntry && name === 'minzone' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
