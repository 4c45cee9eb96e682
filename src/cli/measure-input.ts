import { InputError } from '../engine/errors';
import { averaged } from '../engine/vision/image/correct';
import { readImage, type Photograph } from '../engine/vision/image/read-image';
import { openFile } from './files';

/** An image at the pixel limit, in colour with 16 bits, fits in this. */
const MOST_BYTES = 1_300_000_000;

export async function readBytes(path: string): Promise<Uint8Array> {
  const source = await openFile(path);
  if (source.size > MOST_BYTES)
    throw new InputError(`${path} is larger than any image of 150 megapixels, which is the limit.`);
  return source.read(0, source.size);
}

export async function readAveraged(paths: string[]): Promise<Photograph> {
  const frames: Photograph[] = [];
  for (const path of paths) frames.push(await readImage(await readBytes(path), path));
  return averaged(frames);
}

/** The files that make up each image. */
export const framesOf = (paths: string[], average = false): string[][] =>
  average ? [paths] : paths.map((path) => [path]);
