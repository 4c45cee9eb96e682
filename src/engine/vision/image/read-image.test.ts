import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { expect, it } from 'vitest';
import { readImage } from './read-image';

const GREYS = [0, 51, 102, 153, 204, 255];
const greysOf = async (bytes: Uint8Array) =>
  [...(await readImage(bytes, 'a.img')).data].map((grey) => grey / 257);
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** Little-endian, with every tag a long; the pixels start at byte 8. */
function tiff(tags: Record<number, number>, pixels = Buffer.alloc(0)) {
  const entries = Object.entries(tags).map(([tag, value]) => words(Number(tag) + (4 << 16), 1, value));
  return Buffer.concat([
    Buffer.from('II*\0'),
    words(8 + pixels.length),
    pixels,
    Buffer.of(entries.length, 0),
    ...entries,
    words(0),
  ]);
}
const greyTiff = (more: Record<number, number> = {}) =>
  tiff({ 256: 3, 257: 2, 258: 8, 259: 1, 262: 1, 273: 8, 279: 6, ...more }, Buffer.from(GREYS));

function bmp(width: number, height: number) {
  const rows = [GREYS.slice(3), GREYS.slice(0, 3)].flatMap((row) => [
    ...row.flatMap((grey) => [grey, grey, grey]),
    0,
    0,
    0,
  ]);
  return Buffer.concat([
    Buffer.from('BM'),
    words(78, 0, 54, 40, width, height, 1 + (24 << 16), 0, 24, 23622, 23622, 0, 0),
    Buffer.from(rows),
  ]);
}

it.each([
  ['an 8-bit PNG', encode({ width: 3, height: 2, channels: 1, data: Uint8Array.from(GREYS) })],
  [
    'a 16-bit PNG',
    encode({
      width: 3,
      height: 2,
      channels: 1,
      depth: 16,
      data: Uint16Array.from(GREYS, (grey) => 257 * grey),
    }),
  ],
  [
    'a palette PNG',
    encode({
      width: 3,
      height: 2,
      channels: 1,
      data: Uint8Array.of(5, 4, 3, 2, 1, 0),
      palette: GREYS.map((grey) => Array(3).fill(255 - grey)),
    }),
  ],
  ['a BMP', bmp(3, 2)],
  ['a TIFF', greyTiff()],
])('reads %s', async (_, bytes) => expect(await greysOf(bytes)).toEqual(GREYS));

it.each([
  [2, '210543'],
  [3, '543210'],
  [4, '345012'],
  [5, '031425'],
  [6, '304152'],
  [7, '524130'],
  [8, '251403'],
])('turns orientation %i upright', async (orientation, order) => {
  expect((await greysOf(greyTiff({ 274: orientation }))).map((grey) => grey / 51).join('')).toBe(order);
});

it("follows a JPEG's EXIF rotation, and reads a scanner's resolution", async () => {
  const { data } = jpeg.encode(
    { width: 16, height: 8, data: Uint8Array.from({ length: 512 }, (_, i) => (i % 64 < 32 ? 20 : 230)) },
    95,
  );
  const exif = Buffer.concat([Buffer.from('Exif\0\0'), tiff({ 274: 6 })]);
  const image = await readImage(
    Buffer.concat([data.subarray(0, 2), Buffer.of(0xff, 0xe1, 0, exif.length + 2), exif, data.subarray(2)]),
    'a.png',
  );
  expect([image.width, image.height, image.data[7] >> 8, image.data[120] >> 8]).toEqual([8, 16, 20, 230]);
  expect((await readImage(bmp(3, 2), 'a')).dpi).toEqual([600, 600]);
});

it.each([
  [bmp(20_000, 20_000), /limit is 150 megapixels/],
  [greyTiff({ 256: 20_000, 257: 20_000 }), /limit is 150 megapixels/],
  [bmp(3000, 2000), /claims more than the file holds/],
  [
    encode({ width: 3, height: 2, channels: 1, data: Uint8Array.from(GREYS) }).subarray(0, 50),
    /damaged or cut short/,
  ],
  [Buffer.from('GIF89a'), /a GIF file/],
  [Buffer.alloc(0), /is empty/],
])('refuses a bad file (%#)', async (bytes, message) =>
  expect(readImage(bytes, 'a.img')).rejects.toThrow(message),
);
