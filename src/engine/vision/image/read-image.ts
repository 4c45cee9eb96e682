import { InputError } from '../../errors';
import type { GreyImage } from '../../sensors/camera-image';
import { checkSize, HEADERS, imageFormatOf, notAnImage, type ImageFormat } from './header';
import { greyImageOf, stepOf, upright, type Samples } from './samples';
import type { Tags } from './tiff';

export interface Photograph extends GreyImage {
  name: string;
  /** Across and down, if the file states them. */
  dpi?: [number, number];
}

const DECODERS: Record<
  Exclude<ImageFormat, 'TIFF'>,
  (bytes: Uint8Array, name: string) => Promise<Samples>
> = {
  async PNG(bytes, name) {
    if (bytes[24] < 8 && bytes[28] === 1)
      throw new InputError(
        `${name} is an interlaced PNG of under 8 bits, which Minzone does not read. Save it without interlacing.`,
      );
    return (await import('fast-png')).decode(bytes, { checkCrc: true });
  },
  async JPEG(bytes) {
    const { decode } = (await import('jpeg-js')).default;
    const limits = { maxResolutionInMP: Infinity, maxMemoryUsageInMB: Infinity };
    return { ...decode(bytes, { useTArray: true, formatAsRGBA: false, ...limits }), channels: 3, depth: 8 };
  },
  async BMP(bytes) {
    const { width, height, pixels } = (await import('bmpimagejs')).decode(Uint8Array.from(bytes).buffer);
    return { width, height, data: pixels, channels: 4, depth: 8 };
  },
};

async function decode(
  format: ImageFormat,
  bytes: Uint8Array,
  name: string,
): Promise<{ samples: Samples } & Tags> {
  if (format === 'TIFF') return (await import('./tiff')).readTiff(bytes, name);
  const { width, height, dpi, exif, leastBytes } = HEADERS[format](bytes);
  checkSize(width, height, name);
  if (bytes.length < leastBytes) throw new RangeError('its header claims more than the file holds');
  const tags = exif ? (await import('./tiff')).exifTags(exif) : {};
  return {
    samples: await DECODERS[format](bytes, name),
    ...tags,
    ...(dpi && dpi[0] > 0 && dpi[1] > 0 && { dpi }),
  };
}

/** PNG, JPEG, BMP or TIFF, known by its content, as grey values the right way up. */
export async function readImage(bytes: Uint8Array, name: string): Promise<Photograph> {
  const format = imageFormatOf(bytes);
  if (!format) throw notAnImage(bytes, name);
  const {
    samples,
    orientation = 1,
    dpi,
  } = await decode(format, bytes, name).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
    throw new InputError(
      `${name} cannot be read as a ${format}, and may be damaged or cut short (${cause}).`,
    );
  });
  const image = upright(greyImageOf(samples), orientation);
  return { ...image, step: stepOf(image), name, dpi: dpi && orientation > 4 ? [dpi[1], dpi[0]] : dpi };
}

/** A grey PNG, of 8 bits where that holds all of the image's levels. */
export async function writePng({ width, height, data, step }: GreyImage): Promise<Uint8Array> {
  const { encode } = await import('fast-png');
  const samples =
    step < 257
      ? { depth: 16 as const, data }
      : { data: Uint8Array.from(data, (grey) => Math.round(grey / 257)) };
  return encode({ width, height, channels: 1, ...samples }, { zlib: { level: 1 } });
}
