// npm run bench [-- NAME [ARGUMENTS]] runs bench/NAME.ts on a fresh build; by default the inspection's.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, run, toolPath } from './project.js';

const [name = 'inspect', ...rest] = process.argv.slice(2);
const names = readdirSync(join(root, 'bench')).flatMap((file) => file.match(/^(.+)\.ts$/)?.[1] ?? []);
if (!names.includes(name)) {
  console.error(`There is no benchmark "${name}". Choose from: ${names.join(', ')}.`);
  process.exit(2);
}
install();
run(process.execPath, ['scripts/build.js', '--if-stale']);
run(process.execPath, [toolPath('tsx'), `bench/${name}.ts`, ...rest]);
