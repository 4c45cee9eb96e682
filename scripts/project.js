// Plain JavaScript on Node's own modules, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Runs a program in the project's folder, and returns whether it succeeded. */
export function attempt(program, args, options = {}) {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** As `attempt`, but a failure ends this script. */
export function run(program, args, options) {
  if (attempt(program, args, options)) return;
  console.error(`Failed: ${[program, ...args].join(' ')}`);
  process.exit(1);
}

/** The script of an installed package's command. Starting it with Node needs no shell on any system. */
export function toolPath(name, command = name) {
  const { bin } = readJson('node_modules', name, 'package.json');
  return join(root, 'node_modules', name, bin[command] ?? bin);
}

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '' || optional) return true;
    return existsSync(join(root, path, 'package.json')) && readJson(path, 'package.json').version === version;
  });
}

/** Installs the locked packages, unless they are all there. None of them needs its install script. */
export function install() {
  if (isInstalled()) return;
  console.error('Installing packages…');
  // An outer "npm install --global" or "npm pack --dry-run" hands its settings down.
  const inherited =
    /^npm_config_(global|location|prefix|local_prefix|dry_run|omit|package_lock|json|allow_scripts)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', args, { env, shell: process.platform === 'win32', stdio: ['ignore', 2, 2] });
}

/** A hash of the names and contents of these files and folders, tests aside. */
export function digestOf(paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    const full = join(root, path);
    if (!existsSync(full) || /\.(test|local)\./.test(path)) return;
    if (statSync(full).isFile()) hash.update(`${path}\n`).update(readFileSync(full));
    else for (const name of readdirSync(full).sort()) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest('hex');
}
