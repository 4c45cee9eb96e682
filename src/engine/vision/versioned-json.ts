import type { z } from 'zod';
import { InputError } from '../errors';
import { decodeText } from '../formats/text-encoding';

export interface StoredFormat<T> {
  format: string;
  version: number;
  /** As it reads after "is not". */
  title: string;
  schema: z.ZodType<T>;
}

function parse(content: string | Uint8Array, name: string, title: string): unknown {
  const text = (typeof content === 'string' ? content : decodeText(content)).replace(/^\uFEFF/, '').trim();
  if (text === '') throw new InputError(`${name} is empty, and should be ${title}.`);
  if (!/^[{[]/.test(text)) throw new InputError(`${name} is not ${title}, which is a JSON file.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${(error as Error).message.replace(/\s+/g, ' ')}.`);
  }
}

export function readStored<T>(stored: StoredFormat<T>, content: string | Uint8Array, name: string): T {
  const json = parse(content, name, stored.title);
  const { format, version } = json as { format?: unknown; version?: unknown };
  if (format !== stored.format) {
    const found =
      typeof format === 'string' ? `its format is "${format.slice(0, 40)}", not` : 'it lacks "format":';
    throw new InputError(`${name} is not ${stored.title}: ${found} "${stored.format}".`);
  }
  if (typeof version === 'number' && version > stored.version) {
    throw new InputError(
      `${name} is of version ${version}, and this Minzone reads up to version ${stored.version}. Update Minzone.`,
    );
  }
  const parsed = stored.schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(`${name}${place && `, at ${place.slice(1)}`}: ${message}.`);
}

/** With each list of numbers on one line. */
export function writeStored(value: unknown): string {
  const oneLine = (list: string): string => list.replace(/\s+/g, '').replaceAll(',', ', ');
  return `${JSON.stringify(value, null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, oneLine)}\n`;
}
