import { z } from 'zod';
import { InputError } from '../errors';

export const number = z.number({ error: 'must be a number' });
export const positive = number.positive({ error: 'must be greater than zero' });
export const notNegative = number.min(0, { error: 'must not be negative' });
export const point = z.tuple([number, number, number], { error: 'must be three numbers, [x, y, z]' });
export const between = (least: number, most: number): z.ZodNumber => {
  const error = `must be from ${least} to ${most}`;
  return number.min(least, { error }).max(most, { error });
};

/** Refuses a file of another format, or of a later version. `title` completes "It is not …". */
export function checkFormat(
  json: unknown,
  fileName: string,
  title: string,
  format: string,
  version: number,
): void {
  const found = (json ?? {}) as { format?: unknown; version?: unknown };
  if (found.format !== format)
    throw new InputError(`${fileName} is not ${title}: it lacks "format": "${format}".`);
  if (typeof found.version === 'number' && found.version > version) {
    throw new InputError(
      `${fileName} is ${title} of version ${found.version}, and this Minzone reads up to version ${version}. Update Minzone.`,
    );
  }
  if (found.version !== version) throw new InputError(`${fileName}: "version" must be ${version}.`);
}
