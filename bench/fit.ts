// Times the minimum zone against SciPy's HiGHS, and shows how its time grows with the count: npm run bench -- fit
// PYTHON names an interpreter that has SciPy, if python3 has not.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { fitMinZone } from '../src/engine/fit/min-zone';
import type { ShapeType } from '../src/engine/fit/shape';
import { SHAPE_TYPES } from '../src/engine/fit/shapes';
import { seededRandom } from '../src/engine/math/random';
import { PLAIN, pointsOn } from '../test/shape-points';
import { printTable } from './markdown';

const COUNTS = [10_000, 100_000, 1_000_000];
const PEER_COUNT = 100_000;
const PEER_SCRIPT = fileURLToPath(new URL('fit-highs.py', import.meta.url));

interface Timing {
  form: number;
  seconds: number;
}

const cloudOf = (type: ShapeType, count: number): Float64Array =>
  pointsOn(type, { ...PLAIN, count, radius: 50, length: 80, noise: 0.005 }, seededRandom(1));

/** From bare points to the proved optimum, so the start is included. The best run counts, as for the peer. */
function timeZone(type: ShapeType, points: Float64Array, runs: number): Timing {
  const timings = Array.from({ length: runs }, (): Timing => {
    const start = performance.now();
    const { form, converged } = fitMinZone(type, points);
    if (!converged) throw new Error(`The zone of the ${type} did not converge.`);
    return { form, seconds: (performance.now() - start) / 1000 };
  });
  return { form: timings[0].form, seconds: Math.min(...timings.map(({ seconds }) => seconds)) };
}

function timeHighs(points: Float64Array): (Timing & { version: string }) | null {
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(python, [PEER_SCRIPT], { input: points, encoding: 'utf8' });
    if (status === 0) return JSON.parse(stdout);
  }
  return null;
}

const milliseconds = ({ seconds }: Timing): string => `${(1000 * seconds).toFixed(1)} ms`;

console.log(`${cpus()[0]?.model}, one thread, Node ${process.versions.node}\n`);

const plane = cloudOf('plane', PEER_COUNT);
const first = timeZone('plane', plane, 1);
const ours = timeZone('plane', plane, 15);
const peer = timeHighs(plane);
const row = (name: string, timing: Timing): string[] => [
  name,
  timing.form.toFixed(12),
  milliseconds(timing),
  peer ? `${(peer.seconds / timing.seconds).toFixed(0)}×` : '',
];
printTable(
  [`Flatness of ${PEER_COUNT.toLocaleString('en')} points`, 'Value (mm)', 'Time', 'Speed'],
  [
    peer
      ? row(`HiGHS in SciPy ${peer.version}`, peer)
      : ['HiGHS: no Python with SciPy was found', '', '', ''],
    row('Minzone', ours),
    row('Minzone, first call (compiling)', first),
  ],
);

printTable(
  ['Minimum zone', ...COUNTS.map((count) => count.toLocaleString('en')), 'Growth for 100× the points'],
  SHAPE_TYPES.map((type) => {
    const timings = COUNTS.map((count) => timeZone(type, cloudOf(type, count), 3));
    return [type, ...timings.map(milliseconds), `${(timings[2].seconds / timings[0].seconds).toFixed(0)}×`];
  }),
);
