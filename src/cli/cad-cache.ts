import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { CadModel, CadOptions } from '../engine/cad/cad-model';
import type { Kernel } from '../engine/cad/kernel';
import { decodeModel, encodeModel, READER_VERSION } from '../engine/cad/model-file';
import { readWhole } from '../engine/formats/archive/unpack';
import type { FileSource } from '../engine/formats/file-source';
import { writeWhole } from './files';
import { terminalJob, warn } from './output';

const MOST_BYTES = 1e9;
const ENTRY = /^[0-9a-f]{64}\.model$/;

function cacheFolder(): string {
  const { MINZONE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (MINZONE_CACHE_DIR) return MINZONE_CACHE_DIR;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'minzone');
  return join(
    (process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME) || join(homedir(), '.cache'),
    'minzone',
  );
}

/** Starts the CAD kernel only for a file that it has not read before. */
export async function readCadCached(source: FileSource, options: CadOptions): Promise<CadModel> {
  const bytes = await readWhole(source);
  // The build adds a digest of the reader's code, so that no other build's reading is trusted.
  const reader = `${READER_VERSION} ${import.meta.env?.READER_DIGEST}`;
  const key = createHash('sha256').update(`${reader} ${options.units}\n`).update(bytes).digest('hex');
  const path = join(cacheFolder(), `${key}.model`);
  const cached = await load(path).catch(() => null);
  if (cached) return cached;

  const [{ openCad }, { loadNodeKernel }] = await Promise.all([
    import('../engine/inspect/open-cad'),
    import('../../workers/kernel-node'),
  ]);
  const kernel: Kernel = {
    async run(work) {
      await terminalJob.progress('Starting the CAD kernel', 0);
      return (await loadNodeKernel()).run(work);
    },
  };
  const model = await openCad(kernel, bytes, source.name, options, terminalJob);
  await store(path, model).catch(() =>
    warn(
      `The cache in ${cacheFolder()} cannot be written. Set MINZONE_CACHE_DIR to make the next run faster.`,
    ),
  );
  return model;
}

async function load(path: string): Promise<CadModel | null> {
  const model = decodeModel(new Uint8Array(await readFile(path)));
  await utimes(path, new Date(), new Date()).catch(() => {});
  return model;
}

/** Also removes the entries that were used longest ago, once the cache outgrows its size. */
async function store(path: string, model: CadModel): Promise<void> {
  const folder = cacheFolder();
  await mkdir(folder, { recursive: true });
  await writeWhole(path, encodeModel(model));

  const names = (await readdir(folder)).filter((name) => ENTRY.test(name));
  const entries = await Promise.all(
    names.map(async (name) => ({ name, ...(await stat(join(folder, name))) })),
  );
  let total = 0;
  for (const { name, size } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    total += size;
    if (total > MOST_BYTES) await rm(join(folder, name), { force: true });
  }
}
