// Installs what is missing, then runs every check. A failure does not hide the later checks' results.
import { ensureBrowser } from './browser.js';
import { attempt, install, toolPath } from './project.js';

install();

const node = (...args) => attempt(process.execPath, args);

function browserTests() {
  const browser = ensureBrowser();
  if (!browser) {
    console.error(
      'No browser could be installed. Install Chrome or Chromium, or set MINZONE_BROWSER to its path.',
    );
    return false;
  }
  process.env.MINZONE_BROWSER = browser;
  return node(toolPath('@playwright/test', 'playwright'), 'test');
}

const checks = {
  lint: () => node(toolPath('eslint'), '.'),
  'type check': () => node(toolPath('typescript', 'tsc'), '--noEmit'),
  build: () => node('scripts/build.js', '--if-stale'),
  'unit tests': () => node(toolPath('vitest'), 'run'),
  'browser tests': browserTests,
};

const outcomes = Object.entries(checks).map(([name, check]) => {
  console.log(`\n== ${name}`);
  const start = performance.now();
  const passed = check();
  if (!passed) process.exitCode = 1;
  return `${passed ? 'ok    ' : 'FAILED'}  ${name} (${Math.round((performance.now() - start) / 1000)} s)`;
});
console.log(`\n${outcomes.join('\n')}`);
