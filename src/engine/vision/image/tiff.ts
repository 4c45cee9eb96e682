import UTIF, { type IFD } from 'utif2';
import { InputError } from '../../errors';
import { checkSize } from './header';
import type { Samples } from './samples';

const TAGS = {
  width: 256,
  height: 257,
  depth: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  channels: 277,
  stripBytes: 279,
  resolutionX: 282,
  resolutionY: 283,
  planar: 284,
  resolutionUnit: 296,
  tileOffsets: 324,
  tileBytes: 325,
  sampleFormat: 339,
};
/** None, three kinds of fax, LZW, two of JPEG, two of Deflate, and PackBits. */
const COMPRESSIONS = [1, 2, 3, 4, 5, 6, 7, 8, 32946, 32773];

export interface Tags {
  orientation?: number;
  dpi?: [number, number];
}

const keyOf = (tag: keyof typeof TAGS): string => `t${TAGS[tag]}`;
const listOf = (directory: IFD, tag: keyof typeof TAGS): number[] =>
  (directory[keyOf(tag)] as number[] | undefined) ?? [];
const bufferOf = (bytes: Uint8Array): ArrayBuffer => Uint8Array.from(bytes).buffer;

/** The library prints notes of its own, which would land in the command's JSON. */
function quietly<T>(work: () => T): T {
  const { log } = console;
  console.log = () => {};
  try {
    return work();
  } finally {
    console.log = log;
  }
}

/** The library follows the chain of directories without end if it loops, so the chain is cut after the first. */
function firstDirectory(buffer: ArrayBuffer): IFD {
  const view = new DataView(buffer);
  const little = view.getUint8(0) === 0x49;
  const start = view.getUint32(4, little);
  const link = start + 2 + 12 * view.getUint16(start, little);
  if (link + 4 <= buffer.byteLength) view.setUint32(link, 0);
  return quietly(() => UTIF.decode(buffer))[0];
}

function tagsOf(directory: IFD): Tags {
  const perInch = { 2: 1, 3: 2.54 }[listOf(directory, 'resolutionUnit')[0] ?? 2] ?? NaN;
  const [x, y] = (['resolutionX', 'resolutionY'] as const).map((tag) => {
    const [top, bottom = 1] = listOf(directory, tag).flat();
    return (perInch * top) / bottom;
  });
  return { orientation: listOf(directory, 'orientation')[0], ...(x > 0 && y > 0 && { dpi: [x, y] }) };
}

/** Damaged EXIF data does not spoil a picture. */
export function exifTags(exif: Uint8Array): Tags {
  try {
    return tagsOf(firstDirectory(bufferOf(exif)));
  } catch {
    return {};
  }
}

/** Of colours that are stored one after another, the green stands for the grey. */
function keepGreen(directory: IFD, channels: number): void {
  for (const tag of ['stripOffsets', 'stripBytes', 'tileOffsets', 'tileBytes'] as const) {
    const list = listOf(directory, tag);
    const count = list.length / channels;
    if (count > 0) directory[keyOf(tag)] = channels < 3 ? list.slice(0, count) : list.slice(count, 2 * count);
  }
  Object.assign(directory, { [keyOf('channels')]: [1], [keyOf('photometric')]: [1], [keyOf('planar')]: [1] });
}

/** The file's first page. */
export function readTiff(bytes: Uint8Array, name: string): { samples: Samples } & Tags {
  const buffer = bufferOf(bytes);
  const directory = firstDirectory(buffer);
  const one = (tag: keyof typeof TAGS, usual = 1): number => listOf(directory, tag)[0] ?? usual;
  const [width, height, depth] = [one('width', 0), one('height', 0), one('depth')];
  checkSize(width, height, name);
  const offsets = [...listOf(directory, 'stripOffsets'), ...listOf(directory, 'tileOffsets')];
  const lengths = [...listOf(directory, 'stripBytes'), ...listOf(directory, 'tileBytes')];
  const plainBytes = one('compression') === 1 ? (width * height * depth * one('channels')) / 8 : 0;
  if (
    offsets.length === 0 ||
    plainBytes > bytes.length ||
    offsets.some((at, i) => at + (lengths[i] ?? 0) > bytes.length)
  )
    throw new RangeError('its header claims more than the file holds');
  const float = one('sampleFormat') === 3 && depth === 32 && one('channels') === 1 && bytes[0] === 0x49;
  if (
    !COMPRESSIONS.includes(one('compression')) ||
    (!float && (depth > 16 || one('sampleFormat') !== 1 || (depth > 8 && depth < 16)))
  )
    throw new InputError(
      `${name} is a kind of TIFF that Minzone does not read. Save it with 8 or 16 bits, plain or with LZW.`,
    );
  if (one('planar') === 2 && one('channels') > 1) keepGreen(directory, one('channels'));

  quietly(() => UTIF.decodeImage(buffer, directory));
  const [channels, photometric, { data }] = [one('channels'), one('photometric'), directory];
  const samples: Samples = { width, height, channels, depth, data };
  if (float) {
    const values = new Float32Array(data.buffer);
    const top = values.reduce((most, value) => (value > most ? value : most), 1);
    Object.assign(samples, {
      depth: 16,
      data: Uint16Array.from(values, (value) => (65535 * Math.max(0, value)) / top),
    });
  } else if (photometric > 2 || channels > 4) {
    Object.assign(samples, { channels: 4, depth: 8, data: quietly(() => UTIF.toRGBA8(directory)) });
  } else {
    // In this kind 0 is white.
    if (photometric === 0) for (let i = 0; i < data.length; i++) data[i] ^= 0xff;
    if (depth === 16) samples.data = new Uint16Array(data.buffer);
  }
  return { samples, ...tagsOf(directory) };
}
