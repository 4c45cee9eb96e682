import { InputError } from '../../errors';
import { MAX_PIXELS } from '../../limits';

export type ImageFormat = 'PNG' | 'JPEG' | 'BMP' | 'TIFF';

const startsWith = (bytes: Uint8Array, text: string, at = 0): boolean =>
  [...text].every((letter, i) => bytes[at + i] === letter.charCodeAt(0));

export function imageFormatOf(bytes: Uint8Array): ImageFormat | null {
  if (startsWith(bytes, '\x89PNG')) return 'PNG';
  if (startsWith(bytes, '\xff\xd8\xff')) return 'JPEG';
  if (startsWith(bytes, 'BM') && startsWith(bytes, '\0\0\0', 15)) return 'BMP';
  return startsWith(bytes, 'II*\0') || startsWith(bytes, 'MM\0*') ? 'TIFF' : null;
}

const OTHER_FORMATS: [name: string, mark: string, at: number][] = [
  ['a GIF', 'GIF8', 0],
  ['a WebP', 'WEBP', 8],
  ['a HEIC, AVIF or video', 'ftyp', 4],
  ['a PDF', '%PDF', 0],
  ['a BigTIFF', 'II+\0', 0],
];

export function notAnImage(bytes: Uint8Array, name: string): InputError {
  if (bytes.length === 0) return new InputError(`${name} is empty.`);
  const other = OTHER_FORMATS.find(([, mark, at]) => startsWith(bytes, mark, at));
  return new InputError(
    `${name} is ${other ? `${other[0]} file` : 'not an image that Minzone reads'}. Use PNG, JPEG, BMP or TIFF.`,
  );
}

export function checkSize(width: number, height: number, name: string): void {
  if (!(width >= 1 && height >= 1)) throw new InputError(`${name} is damaged: its header gives no size.`);
  if (width * height > MAX_PIXELS) {
    const size = `${width} × ${height} pixels`;
    throw new InputError(
      `${name} has ${size}, and the limit is ${MAX_PIXELS / 1e6} megapixels. Crop it, or scan at fewer dpi.`,
    );
  }
}

export interface Header {
  width: number;
  height: number;
  dpi?: [number, number];
  /** A TIFF directory, which may hold a rotation. */
  exif?: Uint8Array;
  /** No compression packs the pixels into fewer bytes than this. */
  leastBytes: number;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
/** Files hold whole dots per metre, so 600 dpi comes back as 599.9988. */
const dpiOf = (perMetre: number): number => {
  const dpi = perMetre * 0.0254;
  return Math.abs(dpi - Math.round(dpi)) < 0.026 ? Math.round(dpi) : dpi;
};

function pngHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const header: Header = { width, height, leastBytes: (width * height * bytes[24]) / 8 / 1040 };
  for (let at = 8; at + 21 <= bytes.length; at += 12 + view.getUint32(at)) {
    if (startsWith(bytes, 'eXIf', at + 4)) header.exif = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    if (startsWith(bytes, 'pHYs', at + 4) && bytes[at + 16] === 1)
      header.dpi = [dpiOf(view.getUint32(at + 8)), dpiOf(view.getUint32(at + 12))];
  }
  return header;
}

function jpegHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  const header: Partial<Header> = {};
  for (let at = 2; ; at += 2 + view.getUint16(at + 2)) {
    while (bytes[at + 1] === 0xff) at++;
    const marker = bytes[at + 1];
    if (marker === 0xe1 && startsWith(bytes, 'Exif', at + 4))
      header.exif ??= bytes.subarray(at + 10, at + 2 + view.getUint16(at + 2));
    if (marker === 0xe0 && startsWith(bytes, 'JFIF', at + 4) && bytes[at + 11] > 0) {
      const perInch = bytes[at + 11] === 1 ? 1 : 2.54;
      header.dpi = [perInch * view.getUint16(at + 12), perInch * view.getUint16(at + 14)];
    }
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      const [height, width] = [view.getUint16(at + 5), view.getUint16(at + 7)];
      // Every block of 8 × 8 takes at least one bit.
      return { ...header, width, height, leastBytes: (width * height) / 512 };
    }
  }
}

function bmpHeader(bytes: Uint8Array): Header {
  const view = viewOf(bytes);
  if (bytes[14] === 12)
    return { width: view.getUint16(18, true), height: view.getUint16(20, true), leastBytes: 0 };
  const [width, height] = [Math.abs(view.getInt32(18, true)), Math.abs(view.getInt32(22, true))];
  const plain = [0, 3].includes(view.getUint32(30, true));
  const dpi: Header['dpi'] = [dpiOf(view.getInt32(38, true)), dpiOf(view.getInt32(42, true))];
  const pixelBytes = plain ? (width * height * view.getUint16(28, true)) / 8 : 0;
  return { width, height, dpi, leastBytes: view.getUint32(10, true) + pixelBytes };
}

export const HEADERS = { PNG: pngHeader, JPEG: jpegHeader, BMP: bmpHeader };
