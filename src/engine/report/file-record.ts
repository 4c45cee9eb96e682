import { sha256 } from '@noble/hashes/sha2.js';
import { sourceOfBytes, type FileSource } from '../formats/file-source';
import type { Job } from '../job';
import { writePlan } from '../plan/parse-plan';
import type { Plan } from '../plan/plan';
import type { FileRecord } from './report';

const PIECE_BYTES = 1 << 22;

interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** Of the file as it is, packed or not. The browser's own SHA-256 would need all of it in memory; Node's is faster. */
export async function fileRecordOf(
  source: FileSource,
  job: Job,
  hasher: Hasher = sha256.create(),
): Promise<FileRecord> {
  const { name, size } = source;
  for (let at = 0; at < size; at += PIECE_BYTES) {
    await job.progress(`Hashing ${name}`, at / size);
    hasher.update(await source.read(at, PIECE_BYTES));
  }
  return {
    name,
    bytes: size,
    sha256: Array.from(hasher.digest(), (byte) => byte.toString(16).padStart(2, '0')).join(''),
  };
}

/** A plan that has no file of its own is known by the file that saving it would give. */
export const planAsFile = (plan: Plan): FileSource =>
  sourceOfBytes('the plan, as Minzone saves it', new TextEncoder().encode(writePlan(plan)));
