// How often value ± U holds the true value: npm run bench -- uncertainty [SCANS] [--each] [--seed N]
import { parseArgs } from 'node:util';
import { seededRandom } from '../src/engine/math/random';
import { median, quantile } from '../src/engine/math/statistics';
import { definitionOf } from '../src/engine/plan/characteristic-types';
import { inspector } from '../test/planted';
import { hasReference } from '../test/reference';
import { printTable } from './markdown';
import { plateCase, shaftCase } from './uncertainty-cases';
import { printHousing } from './uncertainty-housing';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { each: { type: 'boolean' }, seed: { type: 'string', default: '1' } },
});
const scans = Number(positionals[0] ?? 200);
const rows = new Map<string, { error: number; uncertainty: number }[]>();
let unmeasured = 0;

for (let trial = 0; trial < scans; trial++) {
  const seed = 1000 * Number(flags.seed) + trial;
  const random = seededRandom(seed);
  const noise = 0.001 * 20 ** random();
  const count = 5000 * 4 ** random();
  const standard = trial % 2 ? 'ASME' : 'ISO';
  const filter = trial % 5 ? 'auto' : 'none';
  for (const { specimen, faults, truths } of [plateCase(random), shaftCase(random)]) {
    const spikes = (): number => (filter === 'auto' && random() < 0.001 ? 30 * noise : 0);
    const scanning = { noise, count, seed, edges: false };
    const read = inspector(
      specimen,
      { ...faults, all: spikes },
      { standard, settings: { filter } },
      scanning,
    );
    for (const [callout, truth] of truths) {
      const { value, min, max, uncertainty, unit } = read({
        ...callout,
        independent: callout.type === 'diameter' || callout.type === 'width',
      });
      if (value === null) {
        unmeasured++;
        continue;
      }
      const { family } = definitionOf(callout.type)!;
      const [least, greatest] = [truth, truth].flat().slice(0, 2);
      // A dimension is judged on its least and its greatest value, so U must hold for both.
      const error =
        family === 'size'
          ? Math.max(Math.abs(min! - least), Math.abs(max! - greatest))
          : Math.abs(value - least);
      const name = flags.each ? `${callout.type} ${callout.feature}` : unit === 'deg' ? 'angle (°)' : family;
      rows.set(name, [...(rows.get(name) ?? []), { error, uncertainty: uncertainty! }]);
    }
  }
}

const table = [...rows].map(([name, row]) => {
  const held = row.filter(({ error, uncertainty }) => error <= uncertainty).length / row.length;
  const typical = median(row.map(({ uncertainty }) => uncertainty));
  const worst = quantile(
    row.map(({ error }) => error),
    0.95,
  );
  const used = quantile(
    row.map(({ error, uncertainty }) => error / uncertainty),
    0.95,
  );
  if (held < 0.93 || typical > 3 * worst) process.exitCode = 1;
  const share = `${(100 * held).toFixed(1)}%`;
  return [
    name,
    String(row.length),
    share,
    typical.toFixed(4),
    worst.toFixed(4),
    (typical / worst).toFixed(2),
    used.toFixed(2),
  ];
});
printTable(
  ['Family', 'Values', 'Within U', 'Median U', 'Error, 95%', 'Median U / error', 'Error / own U, 95%'],
  table,
);
console.log(`${scans} scans of each part, ${unmeasured} values not measured.\n`);
if (hasReference) await printHousing();
