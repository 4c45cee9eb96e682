// Alignment, deviations and faces on the reference scans: npm run bench -- alignment [POSES]
import { basename } from 'node:path';
import { hasReference } from '../test/reference';
import { bunny, EXACT_SCANS, exactScan, faceCounts, pawnRing, poseErrors } from '../test/scan-references';
import { printTable } from './markdown';

if (!hasReference) throw new Error('This needs the reference files: see docs/validation.md.');
const poses = Number(process.argv[2] ?? 100);
const rows: string[][] = [];
const row = (...cells: string[]): void => void rows.push(cells);

for (const [cad, scan] of EXACT_SCANS) {
  const { share, largest } = await exactScan(cad, scan);
  row(
    `Exact points on \`${basename(cad)}\``,
    `${(100 * share).toFixed(2)}% within 0.0001 mm; largest ${largest.toExponential(0)} mm`,
  );
}
for (const name of ['noisy', 'cluttered']) {
  const errors = await poseErrors(name, poses);
  const right = errors.filter((error) => error < 0.15).length;
  row(
    `Housing, ${name}: pose`,
    `${right} of ${poses} random poses within 0.15 mm; worst ${Math.max(...errors).toFixed(3)} mm`,
  );
  const counts = await faceCounts(name);
  row(
    `Housing, ${name}: faces`,
    `${counts.right} of ${counts.clear} points over 0.2 mm from an edge are right; ${counts.onTable} of a table's have a face`,
  );
}
row('Stanford bunny, `bun045`', `median distance ${(await bunny()).median.toFixed(3)} mm`);
row('NYU pawn, its ring alone', (await pawnRing()).warnings[0].replace(/^\S+ /, ''));
printTable(['Scan', 'Result'], rows);
