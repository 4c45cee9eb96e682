import { inspectHousing, readHousing, truthOf } from '../test/housing';
import { printTable } from './markdown';

/** The reference housing's values beside the truth. */
export async function printHousing(): Promise<void> {
  const part = await readHousing();
  const clean = await inspectHousing(part, 'clean.ply', { filter: 'none' });
  const noisy = await inspectHousing(part, 'noisy.ply');
  const rows = clean.map(({ id, value }, i) => {
    const [truth, measured] = [truthOf(id), noisy[i].value!];
    const cells = [truth, value!, value! - truth, measured, measured - truth, noisy[i].uncertainty!];
    return [id, ...cells.map((cell) => (+cell.toFixed(4)).toFixed(4))];
  });
  printTable(['Characteristic', 'Truth', 'Clean, no filter', 'Error', 'Noisy, defaults', 'Error', 'U'], rows);
}
