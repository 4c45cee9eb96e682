import { strToU8, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { InputError } from '../errors';
import type { FileSource } from '../formats/file-source';
import type { Job } from '../job';
import { MANIFEST, PROJECT_FORMAT, PROJECT_VERSION, type Manifest } from './project';

/** A zip without the 64-bit extension ends at 4 GiB, and at 65,535 entries. */
const MOST = { bytes: 4e9, files: 65_000 };
/** A larger file is a scan or a picture, which would pack slowly and by little. */
const LARGEST_PACKED = 30e6;
const PIECE_BYTES = 1 << 20;

/** The project's file, in pieces. `files` has all that the parts name, by path. */
export async function* writeProject(
  { program, parts }: Pick<Manifest, 'program' | 'parts'>,
  files: ReadonlyMap<string, FileSource>,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const total = [...files.values()].reduce((sum, { size }) => sum + size, 0);
  if (total > MOST.bytes || files.size > MOST.files) {
    throw new InputError(
      `A project holds at most ${MOST.bytes / 1e9} GB in ${MOST.files} files, and this work has ${(total / 1e9).toFixed(1)} GB in ${files.size}. Close some scans.`,
    );
  }
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  const begin = (path: string, size: number): ZipDeflate | ZipPassThrough => {
    const entry = size > LARGEST_PACKED ? new ZipPassThrough(path) : new ZipDeflate(path, { level: 3 });
    zip.add(entry);
    return entry;
  };
  const manifest: Manifest = { format: PROJECT_FORMAT, version: PROJECT_VERSION, program, parts };
  begin(MANIFEST, 0).push(strToU8(JSON.stringify(manifest, null, 1)), true);
  let done = 0;
  for (const [path, file] of files) {
    const entry = begin(path, file.size);
    for (let at = 0; at === 0 || at < file.size; at += PIECE_BYTES) {
      await job.progress('Saving the project', (done + at) / total);
      entry.push(await file.read(at, PIECE_BYTES), at + PIECE_BYTES >= file.size);
      yield* ready.splice(0);
    }
    done += file.size;
  }
  zip.end();
  yield* ready;
}
