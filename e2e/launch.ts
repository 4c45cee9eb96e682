import type { LaunchOptions } from '@playwright/test';
import { findBrowser } from '../scripts/browser.js';

export const launchOptions: LaunchOptions = {
  executablePath: findBrowser(),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ],
};
