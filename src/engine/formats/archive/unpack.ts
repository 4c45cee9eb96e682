import { InputError } from '../../errors';
import { unwatched, type Job } from '../../job';
import { latin1 } from '../binary';
import type { FileSource } from '../file-source';
import { decodeText } from '../text-encoding';
import { inflatedSize, inflatedSource, piecesOf, type Packed } from './inflated-source';
import { packedEntry, zipEntries, type ZipEntry } from './zip';

/** Folders, and what systems and exporters put beside a model. */
const BESIDE =
  /\/$|(^|\/)(__MACOSX\/|\.[^/.]|thumbs\.db$|readme|licen[cs]e)|\.(mtl|png|jpe?g|pdf|md|html?|xml|log|ini)$/i;

const known = new WeakMap<FileSource, FileSource>();

/** The file inside a gzip or zip file, under the archive's name; any other file as it is. */
export async function unpacked(source: FileSource, job: Job = unwatched): Promise<FileSource> {
  if (!known.has(source)) {
    const packed = await packedContent(source);
    known.set(
      source,
      packed ? inflatedSource(source.name, await inflatedSize(source, packed, job), packed) : source,
    );
  }
  return known.get(source)!;
}

/** All the bytes of a file that is parsed whole, such as a CAD model or a plan. */
export async function readWhole(source: FileSource): Promise<Uint8Array> {
  const content = await unpacked(source);
  return content.read(0, content.size);
}

export async function readText(source: FileSource): Promise<string> {
  return decodeText(await readWhole(source));
}

async function packedContent(source: FileSource): Promise<Packed | undefined> {
  const start = await source.read(0, Math.min(source.size, 4));
  if (start[0] === 0x1f && start[1] === 0x8b && start[2] === 8) return () => piecesOf(source, 0, source.size);
  if (!['PK\x03\x04', 'PK\x05\x06'].includes(latin1(start))) return undefined;
  return packedEntry(source, onlyEntry(source.name, await zipEntries(source)));
}

function onlyEntry(name: string, entries: ZipEntry[]): ZipEntry {
  if (entries.some(({ path }) => path === '[Content_Types].xml' || path === 'mimetype')) {
    throw new InputError(
      `${name} is a 3MF or office document, which Minzone does not read. Export a model as STEP or STL, and points as CSV.`,
    );
  }
  if (entries.some(({ path }) => path === 'minzone-project.json'))
    throw new InputError(`${name} is a Minzone project, not a model, scan or plan. Open it by itself.`);
  const wanted = entries.length === 1 ? entries : entries.filter(({ path }) => !BESIDE.test(path));
  if (wanted.length === 1) return wanted[0];
  if (wanted.length === 0) throw new InputError(`${name} is a zip archive with no model or scan in it.`);
  const paths = wanted.slice(0, 4).map(({ path }) => path);
  throw new InputError(
    `${name} holds ${wanted.length} files (${paths.join(', ')}${wanted.length > 4 ? ', …' : ''}). Unpack it, and open those that you want.`,
  );
}
