import { constants } from 'node:fs';
import { access, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../engine/errors';
import { sourceOfBytes, type FileSource } from '../engine/formats/file-source';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Turns the file system's refusals into errors for the user. */
async function attempt<T>(path: string, verb: 'read' | 'written', work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code, message, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new InputError(`${path} cannot be ${verb}: ${CAUSES[code ?? ''] ?? message}.`);
  }
}

export function openFile(path: string): Promise<FileSource> {
  return attempt(path, 'read', async () => {
    const status = await stat(path);
    // A pipe has no size, and can be read only once.
    if (!status.isFile()) return sourceOfBytes(path, plain(await readFile(path)));
    const read: FileSource['read'] = (offset, length) =>
      attempt(path, 'read', () =>
        readPiece(path, offset, Math.max(0, Math.min(length, status.size - offset))),
      );
    return { name: path, size: status.size, read };
  });
}

/** Not a `Buffer`, whose `slice` does not copy. */
const plain = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

async function readPiece(path: string, offset: number, length: number): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const bytes = plain(Buffer.allocUnsafeSlow(length));
    let filled = 0;
    while (filled < length) {
      const { bytesRead } = await file.read(bytes, filled, length - filled, offset + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } finally {
    await file.close();
  }
}

/** The same for every name and link of one file, whether or not it exists yet. */
async function identityOf(path: string): Promise<string> {
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  if (status?.ino) return `${status.dev}:${status.ino}`;
  return join(await realpath(dirname(path)).catch(() => resolve(dirname(path))), basename(path));
}

/** Refuses, before any work is done, outputs that cannot be written or would replace an input or each other. */
export async function checkOutputs(outputs: string[], inputs: string[]): Promise<void> {
  const taken = new Map<string, string>();
  for (const input of outputs.length > 0 ? inputs : [])
    taken.set(await identityOf(input), `the input ${input}`);
  for (const output of outputs) {
    const identity = await identityOf(output);
    const other = taken.get(identity);
    if (other) throw new InputError(`Writing ${output} would overwrite ${other}. Choose another name.`);
    taken.set(identity, `the output ${output}`);
    const status = await stat(output).catch(() => undefined);
    if (status?.isDirectory()) throw new InputError(`${output} cannot be written: ${CAUSES.EISDIR}.`);
    await attempt(output, 'written', () => access(status ? output : dirname(output), constants.W_OK));
  }
}

type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** The file appears whole or not at all, and an earlier one stays until then. */
export function writeWhole(path: string, content: Content): Promise<void> {
  return attempt(path, 'written', async () => {
    const status = await stat(path).catch(() => undefined);
    // A pipe or device is written to, never replaced.
    if (status && !status.isFile()) return writeFile(path, content);
    const target = status ? await realpath(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      await writeFile(draft, content, { mode: status?.mode });
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
