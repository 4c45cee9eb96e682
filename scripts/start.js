// Installs and builds what is missing, then runs the command with the arguments given.
import { join } from 'node:path';
import { root, run } from './project.js';

run(process.execPath, [join(root, 'scripts/build.js'), '--if-stale']);
await import('../dist/cli/minzone.js');
