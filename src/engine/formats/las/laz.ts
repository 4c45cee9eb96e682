import script from 'laz-perf/lib/web/laz-perf.js?raw';
import wasmAddress from 'laz-perf/lib/web/laz-perf.wasm?url&inline';
import { InputError } from '../../errors';
import { uint64At, viewOf } from '../binary';
import type { FileSource } from '../file-source';
import { counted, cutOff } from '../refusals';
import type { LasHeader } from './header';

interface LazPerf {
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  LASZip: new () => { open(at: number, length: number): void; getPoint(at: number): void };
}

const PIECE_BYTES = 1 << 23;

/** A new instance for each file, since its memory never shrinks and a damaged file may spoil it. */
function startLazPerf(): Promise<LazPerf> {
  const wasmBinary = Uint8Array.from(atob(wasmAddress.split(',')[1]), (byte) => byte.charCodeAt(0));
  // The browser's loader asks only that a `window` exists, so with one it serves workers and Node too.
  const create = new Function('window', `${script}\nreturn createLazPerf;`)({});
  return create({ wasmBinary, print() {}, printErr() {} });
}

/** The file's points as plain LAS records, `atOnce` at a time. Each batch overwrites the one before. */
export async function* unpackedRecords(
  source: FileSource,
  header: LasHeader,
  atOnce: number,
): AsyncGenerator<Uint8Array> {
  const { name, size } = source;
  const { count, stride, start } = header;
  // The points begin with the place of the table that follows them, or with −1 if it was written as a stream.
  const tableAt = start + 8 <= size ? uint64At(viewOf(await source.read(start, 8)), 0) : size;
  if (tableAt + 8 > size && tableAt < 2 ** 63) throw cutOff(name, counted(count, 'point'));

  const laz = await startLazPerf();
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch {
      throw new InputError(
        `${name} cannot be unpacked: it is damaged, or has waveform data. Export it as LAS.`,
      );
    }
  };
  const [file, batch] = guarded(() => [laz._malloc(size), laz._malloc(Math.min(count, atOnce) * stride + 1)]);
  if (!file || !batch) throw new InputError(`${name} is too large to unpack. Export it as LAS.`);
  for (let at = 0; at < size; at += PIECE_BYTES)
    laz.HEAPU8.set(await source.read(at, PIECE_BYTES), file + at);
  const reader = new laz.LASZip();
  guarded(() => reader.open(file, size));
  for (let first = 0; first < count; first += atOnce) {
    const length = Math.min(atOnce, count - first);
    guarded(() => {
      for (let i = 0; i < length; i++) reader.getPoint(batch + i * stride);
    });
    yield laz.HEAPU8.subarray(batch, batch + length * stride);
  }
}
