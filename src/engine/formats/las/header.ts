import { readPiece, uint64At, viewOf } from '../binary';
import type { FileSource } from '../file-source';
import type { Vec3 } from '../../math/vec3';
import { checkPointLimit, damaged } from '../refusals';

export interface LasHeader {
  count: number;
  isCompressed: boolean;
  /** Where the points begin, and the bytes of each. Every point format begins with x, y and z as Int32. */
  start: number;
  stride: number;
  /** A coordinate is its integer · step + origin. */
  step: Vec3;
  origin: Vec3;
  /** The records that describe the coordinate system, by their ids. */
  projection: Map<number, Uint8Array>;
}

const MOST_RECORDS = 200;

export async function readLasHeader(source: FileSource): Promise<LasHeader> {
  const { name } = source;
  const basic = viewOf(await readPiece(source, 0, 227, 'its header'));
  const headerSize = basic.getUint16(94, true);
  const isVersion14 = basic.getUint8(25) >= 4 && headerSize >= 375;
  const view = isVersion14 ? viewOf(await readPiece(source, 0, 375, 'its header')) : basic;
  const count = (isVersion14 && uint64At(view, 247)) || view.getUint32(107, true);
  checkPointLimit(name, count);

  const triple = (at: number): Vec3 =>
    [0, 8, 16].map((axis) => view.getFloat64(at + axis, true)) as unknown as Vec3;
  const [start, stride, step] = [view.getUint32(96, true), view.getUint16(105, true), triple(131)];
  if (stride < 20 || start < 227 || step.includes(0)) throw damaged(name, 'its header describes no points');
  const projection = new Map([
    ...(await projectionRecords(source, headerSize, view.getUint32(100, true), 54)),
    ...(isVersion14
      ? await projectionRecords(source, uint64At(view, 235), view.getUint32(243, true), 60)
      : []),
  ]);
  return {
    count,
    isCompressed: view.getUint8(104) >= 64,
    start,
    stride,
    step,
    origin: triple(155),
    projection,
  };
}

/** The extended records, after the points, have a header of 60 bytes with a longer length field. */
async function projectionRecords(
  source: FileSource,
  offset: number,
  count: number,
  headerSize: 54 | 60,
): Promise<[number, Uint8Array][]> {
  const records: [number, Uint8Array][] = [];
  for (let i = 0; i < Math.min(count, MOST_RECORDS) && offset + headerSize <= source.size; i++) {
    const header = await source.read(offset, headerSize);
    const view = viewOf(header);
    const length = headerSize === 54 ? view.getUint16(20, true) : uint64At(view, 20);
    if (String.fromCharCode(...header.subarray(2, 17)) === 'LASF_Projection')
      records.push([
        view.getUint16(18, true),
        await source.read(offset + headerSize, Math.min(length, 1 << 16)),
      ]);
    offset += headerSize + length;
  }
  return records;
}
