import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../../shared/reference/', import.meta.url);

/** Outside files with known answers lie beside the checkout. Tests that need them are skipped without them. */
export const hasReference = existsSync(folder);

export function referencePath(name: string): string {
  return fileURLToPath(new URL(name, folder));
}
