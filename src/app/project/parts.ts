import { fromStored, toStored, type Bulk, type StoredPart } from '../../engine/project/stored-value';

/** What the user made in each workspace. */
export type Parts = Record<string, { version: number; made: unknown }>;

/** The same as JSON and files, for the browser's storage or a project's file. */
export interface Packed {
  parts: Record<string, StoredPart>;
  files: Map<string, Blob>;
}

/** A file or array keeps its path for good, so the browser stores it once however often the work is saved. */
const stored = new WeakMap<Bulk, { path: string; blob: Blob }>();

export const randomName = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

export function pack(parts: Parts): Packed {
  const files = new Map<string, Blob>();
  const pathOf = (bulk: Bulk, name = 'data'): string => {
    if (!stored.has(bulk)) {
      // Any system can unpack this name.
      const safeName = name.replace(/[^\p{L}\p{N} ._()+-]/gu, '_').replace(/^\.|[. ]$|\p{Cs}/gu, '_');
      const blob = bulk instanceof Blob ? bulk.slice() : new Blob([bulk.slice()]);
      stored.set(bulk, {
        path: `files/${randomName()}/${[...safeName].slice(-60).join('') || 'data'}`,
        blob,
      });
    }
    const { path, blob } = stored.get(bulk)!;
    files.set(path, blob);
    return path;
  };
  const entries = Object.entries(parts).map(
    ([name, { version, made }]) => [name, { version, content: toStored(made, pathOf) }] as const,
  );
  return { parts: Object.fromEntries(entries), files };
}

/** Paths are kept only from the browser's own storage: in a project's file, the same path may hold other bytes. */
export async function unpack(
  { parts, files }: Packed,
  { keepPaths }: { keepPaths: boolean },
): Promise<Parts> {
  const blobAt = (path: string): Blob => {
    if (!files.has(path)) throw new Error(`${path} is missing.`);
    return files.get(path)!;
  };
  const named = new Map<string, File>();
  const file = (path: string, name?: string): Blob => {
    if (name !== undefined && !named.has(path)) named.set(path, new File([blobAt(path)], name));
    const bulk = named.get(path) ?? blobAt(path);
    if (keepPaths) stored.set(bulk, { path, blob: blobAt(path) });
    return bulk;
  };
  const source = { file, bytes: (path: string) => blobAt(path).arrayBuffer() };
  const entries = Object.entries(parts).map(
    async ([name, { version, content }]) =>
      [name, { version, made: await fromStored(content, source) }] as const,
  );
  return Object.fromEntries(await Promise.all(entries));
}
