import { describe, expect, it } from 'vitest';
import { rebuilt, typesOf } from '../../../test/rebuilding';
import { hasReference } from '../../../test/reference';
import { housingCloud } from '../../../test/housing';

describe.skipIf(!hasReference)('the housing', { timeout: 300_000 }, () => {
  it('is found in a perfect scan, with nothing else to go by', async () => {
    const { report } = await rebuilt(
      { name: 'perfect.ply', cloud: await housingCloud('perfect.ply'), unitsStated: true },
      null,
    );
    expect(report).toMatchObject({ valid: true, solids: 1 });
    expect(typesOf(report.faces)).toEqual({ plane: 14, cylinder: 6, cone: 1, sphere: 1, torus: 1 });
    const radii = report.faces.flatMap((face) =>
      face.type === 'torus'
        ? [face.radius, face.minorRadius]
        : face.type === 'cylinder' || face.type === 'sphere'
          ? [face.radius]
          : [],
    );
    expect(radii.sort((a, b) => a - b)).toEqual(
      [3, 5, 5, 5, 5, 7, 8, 10, 15].map((radius) => expect.closeTo(radius, 4)),
    );
  });
});
