import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { attempt, toolPath } from './project.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

/** A file can be there and not start: a wrapper for a missing snap, or a download without its libraries. */
function starts(path) {
  if (!existsSync(path)) return false;
  return process.platform === 'win32' || spawnSync(path, ['--version'], { timeout: 30_000 }).status === 0;
}

/** The path of a Chromium that is on this machine: MINZONE_BROWSER, an installed one, or Playwright's. */
export function findBrowser() {
  const { env } = process;
  if (env.MINZONE_BROWSER) return env.MINZONE_BROWSER;
  const windowsFolders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
  const installed = [
    ...COMMANDS.flatMap((name) => (env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...windowsFolders.flatMap((folder) => WINDOWS_PROGRAMS.map((program) => join(folder, program))),
  ].find(starts);
  return (
    installed ?? [createRequire(import.meta.url)('@playwright/test').chromium.executablePath()].find(starts)
  );
}

function installPlaywrights() {
  const args = [toolPath('@playwright/test', 'playwright'), 'install', '--no-shell', 'chromium'];
  attempt(process.execPath, args, { timeout: 180_000 });
}

function installDebians() {
  const aptGet = (...args) => {
    const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q', ...args];
    return process.getuid?.() === 0 ? attempt(command[0], command.slice(1)) : attempt('sudo', command);
  };
  if (!existsSync('/usr/bin/apt-get')) return;
  aptGet('update');
  aptGet('install', '-y', '--no-install-recommends', 'chromium');
}

/** As `findBrowser`, but first installs one if there is none. */
export function ensureBrowser() {
  let browser = findBrowser();
  for (const installOne of [installPlaywrights, installDebians]) {
    if (browser) break;
    installOne();
    browser = findBrowser();
  }
  return browser;
}
