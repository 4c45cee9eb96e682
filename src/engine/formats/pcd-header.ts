import { InputError } from '../errors';
import { latin1 } from './binary';
import type { FileHead } from './file-head';
import { checkPointLimit, damaged } from './refusals';

export interface PcdField {
  name: string;
  /** F, I or U, and the bytes of one value: F4, for one. */
  type: string;
  /** Of all its values in one point. */
  bytes: number;
  /** The values, and the bytes, that come before it in a point. */
  column: number;
  offset: number;
}

export interface PcdHeader {
  count: number;
  storage: string;
  /** Where the data begins. */
  start: number;
  columns: number;
  stride: number;
  position: PcdField[];
  normal?: PcdField[];
}

export function readPcdHeader({ name, bytes }: FileHead): PcdHeader {
  const text = latin1(bytes);
  const data = /^[ \t]*DATA[ \t]+(\S+)[ \t]*(\r?\n|\r|$)/im.exec(text);
  if (!data) throw damaged(name, 'its header has no DATA line');
  const lines = text
    .slice(0, data.index)
    .split(/[\r\n]+/)
    .map((line) => line.trim().split(/\s+/));
  const entry = (key: RegExp): string[] | undefined => lines.find(([word]) => key.test(word))?.slice(1);
  const [sizes, types, counts] = [entry(/^SIZE$/i), entry(/^TYPE$/i), entry(/^COUNT$/i)];

  let [columns, stride] = [0, 0];
  const fields = (entry(/^(FIELDS|COLUMNS)$/i) ?? []).map((field, i): PcdField => {
    const [size, count] = [Number(sizes ? sizes[i] : 4), Number(counts ? counts[i] : 1)];
    const type = `${types ? types[i] : 'F'}${size}`.toUpperCase();
    if (!/^(F[48]|[IU][1248])$/.test(type) || !(Number.isInteger(count) && count >= 0 && count < 1e6))
      throw damaged(name, `its field ${field} has no valid type, size or count`);
    const place = { column: columns, offset: stride };
    columns += count;
    stride += size * count;
    return { name: field.toLowerCase(), type, bytes: size * count, ...place };
  });
  const named = (...names: string[]): PcdField[] | undefined => {
    const found = names.flatMap(
      (each) => fields.find((field) => field.name === each && field.bytes > 0) ?? [],
    );
    return found.length === names.length ? found : undefined;
  };
  const position = named('x', 'y', 'z');
  if (!position) throw new InputError(`${name} has no fields x, y and z, so it holds no points.`);

  const count = Number(
    entry(/^POINTS$/i)?.[0] ?? Number(entry(/^WIDTH$/i)?.[0]) * Number(entry(/^HEIGHT$/i)?.[0] ?? 1),
  );
  if (!(Number.isInteger(count) && count >= 0)) throw damaged(name, 'its header has no count of points');
  checkPointLimit(name, count);
  const normal = named('normal_x', 'normal_y', 'normal_z') ?? named('nx', 'ny', 'nz');
  return {
    count,
    storage: data[1].toLowerCase(),
    start: data.index + data[0].length,
    columns,
    stride,
    position,
    normal,
  };
}
