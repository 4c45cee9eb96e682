// Prints each reference value beside ours, as the tables of docs/validation.md: npm run bench -- validation
import { FORM_REFERENCES, nistComparisons, ourFormValue } from '../test/fit-references';
import { hasReference, referencePath } from '../test/reference';
import { printTable } from './markdown';

if (!hasReference) {
  console.error(`The reference files are not in ${referencePath('')}. See docs/validation.md.`);
  process.exit(2);
}

const small = (difference: number): string => (difference === 0 ? '0' : difference.toExponential(1));

const pairs = await nistComparisons();
printTable(
  ['Data set', 'Points', 'NIST', 'Minzone', 'Lengths (mm)', 'Angles (rad)'],
  pairs.map(({ name, shape, points, size, lengthError, angleError, converged }) => {
    const written = (value?: number): string =>
      value === undefined ? '' : shape === 'cone' ? `${value.toFixed(9)}°` : `Ø ${value.toFixed(9)}`;
    return [
      converged ? name : `${name} (not converged)`,
      String(points),
      written(size?.reference),
      written(size?.ours),
      small(lengthError),
      shape === 'sphere' ? '' : small(angleError),
    ];
  }),
);
const [length, angle] = [pairs.map((pair) => pair.lengthError), pairs.map((pair) => pair.angleError)].map(
  (errors) => small(Math.max(...errors)),
);
console.log(`The largest differences over the ${pairs.length} pairs are ${length} mm and ${angle} rad.\n`);

const forms: string[][] = [];
for (const reference of FORM_REFERENCES) {
  const { file, quantity, method, source, value } = reference;
  const ours = await ourFormValue(reference);
  forms.push([file, `${quantity}, ${method}`, source, value, ours.toFixed(12), small(ours - Number(value))]);
}
printTable(['File', 'Quantity', 'Source', 'Reference (mm)', 'Minzone (mm)', 'Difference'], forms);
