import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/launch';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  // WebGL may run in software, and then takes every core.
  workers: 1,
  // Guards against hangs only: speed is the benchmark's business.
  timeout: 600_000,
  expect: { timeout: 120_000 },
  reporter: 'list',
  use: {
    launchOptions,
    // It would fetch the whole site in every test. The offline test lets it in.
    serviceWorkers: 'block',
    viewport: { width: 1366, height: 768 },
    actionTimeout: 120_000,
    screenshot: 'only-on-failure',
  },
});
