import { describe, expect, it } from 'vitest';
import { expectValue } from '../../../test/expect-value';
import { frame, inspector, specimenOf } from '../../../test/planted';
import { partFromMesh } from '../scan/part-from-mesh';

/** A wavy sheet of 60 × 60, as a mesh. */
function wavySheet() {
  const side = 41;
  const points = Array.from({ length: side * side }, (_, i) => {
    const [x, y] = [1.5 * (i % side), 1.5 * Math.floor(i / side)];
    return [x, y, 3 * Math.sin(x / 9) * Math.cos(y / 11)];
  });
  const triangles = [...points.keys()]
    .filter((i) => i % side < side - 1 && i < side * (side - 1))
    .flatMap((i) => [i, i + 1, i + side + 1, i, i + side + 1, i + side]);
  return partFromMesh({ points: Float64Array.from(points.flat()), triangles: Uint32Array.from(triangles) });
}

describe('the profile of a free-form surface', () => {
  const sheet = specimenOf(wavySheet(), 'wave');
  const profile = frame('surface-profile', 'wave');

  it('is nothing where it is only moved', () => {
    expect(sheet.part.faces.map(({ surface }) => surface.type)).toEqual(['facets']);
    expectValue(inspector(sheet, { wave: [0.02, -0.03, 0.1] }, {}, { count: 3000 })(profile), 0, 1e-4);
  });

  it('is the height of ripples that no motion can follow, also through noise and the filter', () => {
    const wave = ([x, y]: readonly number[]) => 0.03 * Math.sin(x / 3) * Math.sin(y / 3);
    expectValue(inspector(sheet, { wave }, {}, { count: 8000 })(profile), 0.06, 5e-4);
    const noisy = inspector(
      sheet,
      { wave },
      { settings: { filter: 'auto' } },
      { count: 15_000, noise: 0.005 },
    )(profile);
    expectValue(noisy, 0.06, Math.min(0.01, noisy.uncertainty!));
  });
});
