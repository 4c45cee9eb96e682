// Inspects a noise-free scan of each of NIST's AP242 test parts by its own PMI: npm run bench -- pmi [POINTS]
import { readdirSync, readFileSync } from 'node:fs';
import { openCad } from '../src/engine/inspect/open-cad';
import { unwatched } from '../src/engine/job';
import type { CharacteristicResult } from '../src/engine/tolerance/result';
import { inspect, isGeometric } from '../test/inspection';
import { hasReference, referencePath } from '../test/reference';
import { stageScan } from '../test/scanner';
import { loadNodeKernel } from '../workers/kernel-node';
import { printTable } from './markdown';

const POINTS = Number(process.argv[2] ?? 300_000);
const EXACT = 0.001;

if (!hasReference) throw new Error(`This needs NIST's test parts, in ${referencePath('nist-pmi/ap242')}.`);
const folder = referencePath('nist-pmi/ap242/');
const rows: (string | number)[][] = [];
const exceptions: string[][] = [];
for (const name of readdirSync(folder)) {
  const { part, plan } = await openCad(
    await loadNodeKernel(),
    readFileSync(folder + name),
    name,
    {},
    unwatched,
  );
  if (!plan) continue;
  const label = name.replace(/^nist_|_asme.*/g, '');
  const results = await inspect(part, plan, stageScan(part, { count: POINTS }).view);
  const [geometric, dimensions] = [results.filter(isGeometric), results.filter((each) => !isGeometric(each))];
  const isMeasured = ({ value }: CharacteristicResult): boolean => value !== null;
  const isExact = ({ value, nominal = 0 }: CharacteristicResult): boolean =>
    value !== null && Math.abs(value - nominal) < EXACT;
  const passes = ({ verdict }: CharacteristicResult): boolean => verdict === 'pass';
  const counts = [
    geometric,
    geometric.filter(isMeasured),
    geometric.filter(isExact),
    dimensions,
    dimensions.filter(isMeasured),
    dimensions.filter(passes),
  ];
  rows.push([label, ...counts.map(({ length }) => length)]);
  for (const { id, type, value, nominal = 0, verdict, reason } of results.filter(
    (each) => !isExact(each) || !passes(each),
  )) {
    exceptions.push([
      label,
      id,
      type,
      verdict,
      reason ?? `reads ${value!.toFixed(4)}, for a stated ${nominal}`,
    ]);
  }
}
const totals = rows[0].map((_, i) => (i ? rows.reduce((sum, row) => sum + Number(row[i]), 0) : 'All'));
printTable(
  ['Part', 'Geometric', 'Evaluated', `Under ${EXACT}`, 'Dimensions', 'Evaluated', 'Pass'],
  [...rows, totals].map((row) => row.map(String)),
);
printTable(['Part', 'Id', 'Type', 'Verdict', 'Remark'], exceptions);
