// Installs what is missing, then runs every check. A failure does not hide the later checks' results.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findBrowser } from './browser.js';
import { install, root, toolPath } from './project.js';

install();

async function node(...args) {
  const [status] = await once(spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }), 'close');
  return status === 0;
}

const outcomes = [];
async function check(name, work) {
  console.log(`\n== ${name}`);
  const start = performance.now();
  const passed = await work();
  if (!passed) process.exitCode = 1;
  outcomes.push(
    `${passed ? 'ok    ' : 'FAILED'}  ${name} (${Math.round((performance.now() - start) / 1000)} s)`,
  );
}

function browserTests() {
  const browser = findBrowser();
  if (!browser) {
    console.error(
      'No browser could be installed. Install Chrome or Chromium, or set MINZONE_BROWSER to its path.',
    );
    return false;
  }
  process.env.MINZONE_BROWSER = browser;
  return node(toolPath('@playwright/test', 'playwright'), 'test');
}

// Getting a browser mostly waits for the network, and these checks take one core each.
const gettingBrowser = node(
  '--input-type=module',
  '--eval',
  "(await import('./scripts/browser.js')).ensureBrowser()",
);
await Promise.all([
  check('lint', () => node(toolPath('eslint'), '.')),
  check('type check', () => node(toolPath('typescript', 'tsc'), '--noEmit')),
  check('build', () => node('scripts/build.js', '--if-stale')),
]);
await check('unit tests', () => node(toolPath('vitest'), 'run'));
await gettingBrowser;
await check('browser tests', browserTests);
console.log(`\n${outcomes.join('\n')}`);
