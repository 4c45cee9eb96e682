import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { offline } from './scripts/offline-plugin.ts';

/** With these headers the workers share memory. Without them the site still works, on copies. */
const isolation = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  // Relative addresses let the site stand in any folder of any static host.
  base: './',
  plugins: [react(), offline()],
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1500, reportCompressedSize: false },
  worker: { format: 'es' },
  optimizeDeps: { exclude: ['opencascade.js'] },
  server: { headers: isolation },
  preview: { headers: isolation },
});
