import { createStore, get, promisifyRequest, update } from 'idb-keyval';
import { PROJECT_VERSION } from '../../engine/project/project';
import { pathsIn } from '../../engine/project/stored-value';
import type { Packed } from './parts';

// The browser's storage. Each tab keeps its work on a desk of its own; the desks share the files.

export interface Desk {
  id: string;
  /** Of the project format, which its parts are in. */
  version: number;
  title: string;
  savedAt: number;
  bytes: number;
  /** The user went on to other work, so this is not brought back unasked. */
  putAway: boolean;
  parts: Packed['parts'];
}

const DESKS = (): IDBKeyRange => IDBKeyRange.bound('desks/', 'desks0');
const FILES = (): IDBKeyRange => IDBKeyRange.bound('files/', 'files0');
const keyOf = (id: string): string => `desks/${id}`;
const shelf = createStore('minzone-work', 'work');

/** The latest first. */
export async function listDesks(): Promise<Desk[]> {
  const desks = await shelf('readonly', (store) => promisifyRequest<Desk[]>(store.getAll(DESKS())));
  return desks.sort((a, b) => b.savedAt - a.savedAt);
}

export async function readDesk({ parts }: Desk): Promise<Packed> {
  const files = await Promise.all(
    pathsIn(parts).map(async (path) => [path, await get<Blob>(path, shelf)] as const),
  );
  return { parts, files: new Map(files.filter((file): file is [string, Blob] => file[1] !== undefined)) };
}

/** A file that the user opened is only a reference to the disk, and a private window would store it as just that. */
const copyOf = (blob: Blob): Promise<Blob> =>
  new Response(blob.stream().pipeThrough(new TransformStream())).blob();

/** With the stored copies, where there are any: the user's own files may have been changed or deleted since. */
export async function withStoredFiles({ parts, files }: Packed): Promise<Packed> {
  const stored = [...files].map(
    async ([path, blob]) => [path, (await get<Blob>(path, shelf).catch(() => null)) ?? blob] as const,
  );
  return { parts, files: new Map(await Promise.all(stored)) };
}

/** In one transaction: after a crash or on a full disk, the work is there as it was before, or as it is now. */
export async function writeDesk(id: string, title: string, { parts, files }: Packed): Promise<void> {
  const bytes = [...files.values()].reduce((sum, { size }) => sum + size, 0);
  const desk: Desk = {
    id,
    version: PROJECT_VERSION,
    title,
    savedAt: Date.now(),
    bytes,
    putAway: false,
    parts,
  };
  const kept = new Set(await shelf('readonly', (store) => promisifyRequest(store.getAllKeys(FILES()))));
  const copies = new Map<string, Blob>();
  for (const [path, blob] of files) if (!kept.has(path)) copies.set(path, await copyOf(blob));
  return shelf('readwrite', (store) => {
    if (Object.keys(parts).length > 0) store.put(desk, keyOf(id));
    else store.delete(keyOf(id));
    const desks = store.getAll(DESKS());
    const paths = store.getAllKeys(FILES());
    paths.onsuccess = () => {
      const wanted = new Set((desks.result as Desk[]).flatMap((each) => pathsIn(each.parts)));
      const present = new Set(paths.result as string[]);
      for (const path of present) if (!wanted.has(path)) store.delete(path);
      for (const [path, blob] of files) if (!present.has(path)) store.put(copies.get(path) ?? blob, path);
    };
    return new Promise((resolve, reject) => {
      store.transaction.oncomplete = () => resolve();
      store.transaction.onabort = () => reject(store.transaction.error);
    });
  });
}

export const deleteDesk = (id: string): Promise<void> => writeDesk(id, '', { parts: {}, files: new Map() });

export async function putAway(id: string): Promise<void> {
  if (await get(keyOf(id), shelf))
    await update<Desk>(keyOf(id), (desk) => ({ ...desk!, putAway: true }), shelf);
}
