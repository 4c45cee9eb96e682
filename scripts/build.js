// Builds the static site into dist/site and the command into dist/cli. With --if-stale, only after a change.
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf, install, root, run, toolPath } from './project.js';

const INPUTS = [
  'src',
  'workers',
  'public',
  'scripts',
  'index.html',
  'vite.config.ts',
  'vite.cli.config.ts',
  'package.json',
  'package-lock.json',
  'LICENSE',
  'THIRD-PARTY-NOTICES.md',
];
const OUTPUTS = ['dist/site/index.html', 'dist/cli/minzone.js'];
const KERNEL = 'node_modules/opencascade.js';
const KERNEL_FILES = ['LICENSE', 'dist/opencascade.full.js', 'dist/opencascade.full.wasm'];
const stamp = join(root, 'dist/.built-from');

install();
const digest = digestOf(INPUTS);
const isFresh =
  [stamp, ...OUTPUTS.map((path) => join(root, path))].every(existsSync) &&
  readFileSync(stamp, 'utf8') === digest;

if (!isFresh || !process.argv.includes('--if-stale')) {
  // Standard output stays clear for "npm pack", which prints the archive's name there.
  console.error('Building Minzone…');
  rmSync(stamp, { force: true });
  const quietly = { stdio: ['ignore', 2, 2], env: { ...process.env, NODE_ENV: 'production' } };
  for (const config of ['vite.config.ts', 'vite.cli.config.ts']) {
    run(process.execPath, [toolPath('vite'), 'build', '--config', config, '--logLevel', 'warn'], quietly);
  }
  chmodSync(join(root, 'dist/cli/minzone.js'), 0o755);

  // The kernel goes where Node looks for it from dist/cli, so that the package needs no dependencies: a global install
  // from a git URL would lose them (see prepare.js).
  mkdirSync(join(root, 'dist', KERNEL, 'dist'), { recursive: true });
  for (const name of KERNEL_FILES) copyFileSync(join(root, KERNEL, name), join(root, 'dist', KERNEL, name));

  const { licenceTexts } = await import('./licences.js');
  const folder = join(root, 'dist/site/licences');
  mkdirSync(folder, { recursive: true });
  for (const name of ['LICENSE', 'THIRD-PARTY-NOTICES.md'])
    copyFileSync(join(root, name), join(folder, name));
  writeFileSync(join(folder, 'third-party.txt'), licenceTexts());
  writeFileSync(stamp, digest);
}
