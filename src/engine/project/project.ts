import { InputError } from '../errors';
import { inflatedSize, inflatedSource } from '../formats/archive/inflated-source';
import { packedEntry, zipEntries, type ZipEntry } from '../formats/archive/zip';
import { latin1 } from '../formats/binary';
import type { FileSource } from '../formats/file-source';
import { unwatched, type Job } from '../job';
import { pathsIn, type StoredPart } from './stored-value';

// The stored format, described in docs/projects.md: a zip of this manifest and the files that it names.

export const MANIFEST = 'minzone-project.json';
export const PROJECT_FORMAT = 'minzone-project';
export const PROJECT_VERSION = 1;
const LARGEST_MANIFEST = 200e6;
/** Where a zip's first entry has its name. */
const FIRST_NAME_AT = 30;

export interface Manifest {
  format: typeof PROJECT_FORMAT;
  version: number;
  /** The name and version of the program that saved it. */
  program: string;
  /** By workspace. */
  parts: Record<string, StoredPart>;
}

export interface ProjectFile extends Manifest {
  /** Unpacked, by path. */
  sizes: Map<string, number>;
  /** Checks the file against its checksum first. */
  open(path: string, job?: Job): Promise<FileSource>;
}

/** By content, so that a project is known whatever its name, even if it is cut off or was packed again. */
export async function isProject(source: FileSource): Promise<boolean> {
  const start = latin1(await source.read(0, Math.min(source.size, FIRST_NAME_AT + MANIFEST.length)));
  if (!start.startsWith('PK\x03\x04')) return false;
  return (
    start.endsWith(MANIFEST) ||
    (await zipEntries(source).catch(() => [])).some(({ path }) => path === MANIFEST)
  );
}

export function damagedProject(name: string, cause: string): InputError {
  return new InputError(`${name} is a damaged project: ${cause}. Copy it again, or open an earlier copy.`);
}

/** Refuses what a later release saved, rather than misread it. `what` completes "… holds". */
export function checkVersion(name: string, what: string, version: number, known: number): void {
  if (version <= known) return;
  throw new InputError(
    `${name} is from a newer Minzone: it holds ${what} of version ${version}, and this one reads up to version ${known}. Update Minzone to open it.`,
  );
}

export async function readProject(source: FileSource): Promise<ProjectFile> {
  const { name } = source;
  const entries = new Map((await zipEntries(source)).map((entry) => [entry.path, entry]));
  const entryAt = (path: string): ZipEntry => {
    if (!entries.has(path)) throw damagedProject(name, `${path} is missing from it`);
    return entries.get(path)!;
  };
  const open: ProjectFile['open'] = async (path, job = unwatched) => {
    const packed = await packedEntry(source, entryAt(path));
    return inflatedSource(name, await inflatedSize(source, packed, job), packed);
  };
  if (entryAt(MANIFEST).size > LARGEST_MANIFEST) throw damagedProject(name, `${MANIFEST} is too large`);
  const text = await open(MANIFEST);
  const manifest = manifestOf(new TextDecoder().decode(await text.read(0, text.size)), name);
  return {
    ...manifest,
    open,
    sizes: new Map(pathsIn(manifest.parts).map((path) => [path, entryAt(path).size])),
  };
}

function manifestOf(text: string, name: string): Manifest {
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(text) as Partial<Manifest> | null;
  } catch {
    throw damagedProject(name, `${MANIFEST} is not JSON`);
  }
  const isVersion = (version: unknown): boolean => Number.isInteger(version) && (version as number) >= 1;
  if (manifest?.format !== PROJECT_FORMAT || !isVersion(manifest.version))
    throw damagedProject(name, `${MANIFEST} lacks its format or version`);
  checkVersion(name, 'a project', manifest.version!, PROJECT_VERSION);
  const parts = Object.values(manifest.parts ?? [null]) as (Partial<StoredPart> | null)[];
  if (!parts.every((part) => isVersion(part?.version)))
    throw damagedProject(name, 'its workspaces lack their versions');
  return manifest as Manifest;
}
