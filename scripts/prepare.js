// npm runs this before it packs the project, which it also does to install it from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root, run } from './project.js';

/**
 * For "npm install --global GIT_URL", npm prepares a temporary clone with a second install that is global too, and so
 * leaves a link to the clone where the package belongs. The package would be unpacked through that link, and be deleted
 * with the clone. This puts the empty folder back, once that second install (which sets the variable below) is over.
 */
function undoLinkToTemporaryClone() {
  const {
    npm_config_global_prefix: prefix,
    npm_package_name: name,
    _PACOTE_NO_PREPARE_: nested,
  } = process.env;
  if (!prefix || !name || nested || !basename(root).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === realpathSync(root)) {
    unlinkSync(place);
    mkdirSync(place);
  }
}

run(process.execPath, [join(root, 'scripts/build.js'), '--if-stale']);
undoLinkToTemporaryClone();
