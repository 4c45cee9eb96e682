/*
 * What a workspace keeps, as JSON. What JSON lacks becomes an object with the key "$", and bulk becomes a file that
 * the JSON names. A key of the value's own that begins with "$" gets one more, so no name can be taken for that.
 */

const ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

type ArrayName = keyof typeof ARRAYS;
export type Bulk = Blob | InstanceType<(typeof ARRAYS)[ArrayName]>;

type Special =
  | { $: 'file'; path: string; name?: string }
  | { $: 'array'; path: string; type: ArrayName }
  | { $: 'number'; text: string }
  | { $: 'map' | 'set'; entries: unknown[] };

/** A workspace's part of a project. */
export interface StoredPart {
  version: number;
  content: unknown;
}

/** `pathOf` stores a file or an array, and gives its path. `name` is what the file is called, where that is known. */
export function toStored(
  value: unknown,
  pathOf: (bulk: Bulk, name?: string) => string,
  name?: string,
): unknown {
  const special = (content: Special): Special => content;
  const inner = (member: unknown): unknown => toStored(member, pathOf);
  if (typeof value === 'number' && !Number.isFinite(value))
    return special({ $: 'number', text: String(value) });
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Blob) {
    const own = (value as Partial<File>).name;
    return special({ $: 'file', path: pathOf(value, own ?? name), name: own });
  }
  if (value instanceof Map || value instanceof Set)
    return special({ $: value instanceof Map ? 'map' : 'set', entries: [...value].map(inner) });
  const type = (Object.keys(ARRAYS) as ArrayName[]).find((each) => value instanceof ARRAYS[each]);
  if (type) return special({ $: 'array', type, path: pathOf(value as Bulk) });
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value)))
    throw new Error(`A ${value.constructor.name} cannot be saved.`);
  const beside = 'name' in value && typeof value.name === 'string' ? value.name : undefined;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(
    members.map(([key, member]) => [key.replace(/^\$/, '$$$$'), toStored(member, pathOf, beside)]),
  );
}

export interface BulkSource {
  file(path: string, name?: string): unknown;
  bytes(path: string): Promise<ArrayBuffer>;
}

export async function fromStored(stored: unknown, source: BulkSource): Promise<unknown> {
  if (typeof stored !== 'object' || stored === null) return stored;
  const all = (members: unknown[]): Promise<unknown[]> =>
    Promise.all(members.map((member) => fromStored(member, source)));
  if (Array.isArray(stored)) return all(stored);
  if (!('$' in stored)) {
    const members = await all(Object.values(stored));
    return Object.fromEntries(Object.keys(stored).map((key, i) => [key.replace(/^\$/, ''), members[i]]));
  }
  const special = stored as Special;
  if (special.$ === 'file') return source.file(special.path, special.name);
  if (special.$ === 'number') return Number(special.text);
  if (special.$ === 'array') return new ARRAYS[special.type](await source.bytes(special.path));
  const entries = await all(special.entries);
  return special.$ === 'set' ? new Set(entries) : new Map(entries as [unknown, unknown][]);
}

/** The paths of all files and arrays that a stored value names. */
export function pathsIn(stored: unknown): string[] {
  if (typeof stored !== 'object' || stored === null) return [];
  return '$' in stored && 'path' in stored ? [String(stored.path)] : Object.values(stored).flatMap(pathsIn);
}
