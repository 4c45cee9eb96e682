import { describe, expect, it } from 'vitest';
import { FORM_REFERENCES, nistComparisons, ourFormValue } from '../../test/fit-references';
import { hasReference } from '../../test/reference';

describe.skipIf(!hasReference)('minzone fit on the references', () => {
  it("matches every one of NIST's pairs to 1e-7", async () => {
    const rows = await nistComparisons();
    expect(rows.length).toBeGreaterThanOrEqual(34);
    expect(rows.filter((row) => !(row.converged && row.lengthError < 1e-7 && row.angleError < 1e-7))).toEqual(
      [],
    );
  });

  it.each(FORM_REFERENCES)('gives the $method $quantity of $file', async (reference) => {
    const halfLastDigit = 0.5 * 10 ** -reference.value.split('.')[1].length;
    const error = Math.abs((await ourFormValue(reference)) - Number(reference.value));
    expect(error).toBeLessThan(Math.max(reference.method === 'min-zone' ? 1e-9 : 1e-7, halfLastDigit));
  });
});
