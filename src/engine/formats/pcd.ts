import type { Job } from '../job';
import { readPiece, viewOf } from './binary';
import type { FileSource } from './file-source';
import { FileWindow } from './file-window';
import type { Format, RawGeometry } from './format';
import { unpackLzf } from './lzf';
import { readPcdHeader, type PcdField, type PcdHeader } from './pcd-header';
import { scalarAt } from './ply-records';
import { counted, cutOff, damaged } from './refusals';
import { Words } from './words';

/** In the order of `scalarAt`. */
const TYPES = ['I1', 'U1', 'I2', 'U2', 'I4', 'U4', 'F4', 'F8', 'I8', 'U8'];
/** Three bytes of LZF unpack to at most 264. */
const MOST_LZF_RATIO = 88;

type Reader = (source: FileSource, header: PcdHeader, job: Job) => Promise<RawGeometry>;
const READERS = new Map<string, Reader>([
  ['ascii', readAscii],
  ['binary', readBinary],
  ['binary_compressed', readCompressed],
]);

/** VIEWPOINT tells where the sensor stood; the points are not moved by it. */
export const pcd: Format = {
  title: 'a PCD cloud',
  kind: 'cloud',
  matches: ({ text }) => /^(# ?\.PCD|FIELDS [^]*^SIZE )/m.test(text.slice(0, 2048)),

  async read(source, head, _, job) {
    const header = readPcdHeader(head);
    const read = READERS.get(header.storage);
    if (!read) throw damaged(source.name, `its data is stored as ${JSON.stringify(header.storage)}`);
    return read(source, header, job);
  },
};

/** Empty geometry, once the file is known to be large enough; and the array and axis that each wanted field goes to. */
function prepare(
  { name }: FileSource,
  { count, position, normal, storage }: PcdHeader,
  holds: boolean,
): [RawGeometry, { field: PcdField; into: Float64Array | Float32Array; axis: number }[]] {
  if (!holds) throw cutOff(name, counted(count, 'point'));
  const points = new Float64Array(3 * count);
  const normals = normal && new Float32Array(3 * count);
  const singlePrecision = storage !== 'ascii' && position[0].type === 'F4';
  const targets = [...position, ...(normal ?? [])].map((field, i) => ({
    field,
    into: i < 3 ? points : normals!,
    axis: i % 3,
  }));
  return [{ points, normals, singlePrecision, warnings: [] }, targets];
}

async function readAscii(source: FileSource, header: PcdHeader, job: Job): Promise<RawGeometry> {
  const { count, columns, start } = header;
  const [raw, targets] = prepare(source, header, 2 * columns * count <= source.size - start + 1);
  const window = new FileWindow(source, start, 'line', job);
  const words = new Words(window);
  const values = new Float64Array(1 + Math.max(...targets.map(({ field }) => field.column)));
  let [point, extra] = [0, 0];
  while (await window.advance()) {
    for (; words.seek(); words.skipLine()) {
      if (point === count) {
        extra++;
        continue;
      }
      for (let column = 0; column < values.length; column++) {
        if (!words.seekInLine()) throw damaged(source.name, `point ${point + 1} has too few values`);
        values[column] = words.number();
      }
      for (const { field, into, axis } of targets) into[3 * point + axis] = values[field.column];
      point++;
    }
  }
  if (point < count) throw cutOff(source.name, counted(count, 'point'));
  if (extra > 0)
    raw.warnings.push(
      `${source.name}: left out ${counted(extra, 'line')} after the points that its header counts.`,
    );
  return raw;
}

async function readBinary(source: FileSource, header: PcdHeader, job: Job): Promise<RawGeometry> {
  const { count, stride, start } = header;
  const [raw, targets] = prepare(source, header, stride * count <= source.size - start);
  const atOnce = Math.ceil(2 ** 21 / stride);
  for (let first = 0; first < count; first += atOnce) {
    await job.progress(`Reading ${source.name}`, first / count);
    const length = Math.min(atOnce, count - first);
    const view = viewOf(await readPiece(source, start + first * stride, length * stride, 'its points'));
    for (const { field, into, axis } of targets) {
      const type = TYPES.indexOf(field.type);
      for (let i = 0; i < length; i++)
        into[3 * (first + i) + axis] = scalarAt(view, i * stride + field.offset, type, true);
    }
  }
  return raw;
}

/** The packed and unpacked sizes, then LZF of one field after another. */
async function readCompressed(source: FileSource, header: PcdHeader, job: Job): Promise<RawGeometry> {
  const { count, stride, start } = header;
  const sizes = viewOf(await readPiece(source, start, 8, 'its header'));
  const [packed, size] = [sizes.getUint32(0, true), sizes.getUint32(4, true)];
  const holds =
    packed <= source.size - start - 8 && size <= MOST_LZF_RATIO * packed && size >= stride * count;
  const [raw, targets] = prepare(source, header, holds);
  await job.progress(`Reading ${source.name}`, 0);
  const bytes = new Uint8Array(size);
  if (size !== stride * count || !unpackLzf(await source.read(start + 8, packed), bytes))
    throw damaged(source.name, 'its points cannot be unpacked');
  const view = viewOf(bytes);
  for (const { field, into, axis } of targets) {
    const type = TYPES.indexOf(field.type);
    for (let i = 0; i < count; i++)
      into[3 * i + axis] = scalarAt(view, count * field.offset + i * field.bytes, type, true);
  }
  return raw;
}
