import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { areaOf, countTypes, expectSound, readReference, volumeOf } from '../../../test/cad';
import { hasReference, referencePath } from '../../../test/reference';
import { loadNodeKernel } from '../../../workers/kernel-node';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { sampleSurface } from '../geometry/sample-surface';
import { unwatched } from '../job';
import { seededRandom } from '../math/random';
import { addScaled, pointAt } from '../math/vec3';
import { readCadText } from './cad-text';
import { transfer } from './transfer';

const OPEN = /bearing|example_45|sunglasses|surf114/;
const files = hasReference
  ? ['formats/step', 'formats/iges'].flatMap((folder) =>
      readdirSync(referencePath(folder)).map((name) => `${folder}/${name}`),
    )
  : [];

async function kernelVolume(name: string): Promise<number> {
  const bytes = readFileSync(referencePath(name));
  return (await loadNodeKernel()).run(async (oc) => {
    const { shape } = await transfer(oc, bytes, readCadText(bytes, name).step, unwatched);
    const properties = new oc.GProp_GProps_1();
    oc.BRepGProp.VolumeProperties_1(shape!, properties, false, false, false);
    return properties.Mass();
  });
}

/** The largest error in the distance to `other`, of points put `height` above the part. */
function largestDifference(part: Part, other: Part, height: number): number {
  const { points, normals, faces } = sampleSurface(part, 3000, seededRandom(1));
  const [here, there] = [new Hit(), new Hit()];
  let largest = 0;
  for (let i = 0; i < faces.length; i++) {
    const point = addScaled(pointAt(points, i), pointAt(normals, i), height);
    locatorOf(part).nearest(...point, here);
    locatorOf(other).nearest(...point, there);
    largest = Math.max(largest, Math.abs(here.distance - there.distance));
  }
  return largest;
}

describe.skipIf(!hasReference)('other systems’ CAD files', () => {
  it.each(files.filter((name) => !name.includes('curve_geom')))(
    '%s opens with every face drawn',
    async (name) => {
      const { part, warnings } = await readReference(name);
      expect(warnings).toEqual(OPEN.test(name) ? [expect.stringMatching(/surface is open/)] : []);
      expect(part.faces.every(({ triangleCount }) => triangleCount > 0)).toBe(true);
      expectSound(part);
      if (name.includes('step/'))
        expect(Math.abs(volumeOf(part) / (await kernelVolume(name)) - 1)).toBeLessThan(0.01);
      else if (!OPEN.test(name)) expect(volumeOf(part)).toBeGreaterThan(0);
    },
  );

  it('says that a file has only curves', async () => {
    await expect(readReference('formats/iges/curve_geom_plate.igs')).rejects.toThrow(/only curves/);
  });

  it.each(['in', 'm', 'mm'])('reads the 1 m cube in %s', async (unit) => {
    const { part, fileUnit } = await readReference(`formats/step/cube-${unit}.step`);
    expect(fileUnit).toBe(unit);
    expect(areaOf(part)).toBeCloseTo(6e6, 3);
  });

  it('reads the housing alike from STEP and from IGES', async () => {
    const [step, iges] = [
      await readReference('housing/housing.step'),
      await readReference('housing/housing.igs'),
    ];
    expect(countTypes(step.part)).toEqual({ plane: 14, cylinder: 6, cone: 1, sphere: 1, torus: 1 });
    expect(countTypes(iges.part)).toEqual(countTypes(step.part));
    expect(largestDifference(step.part, iges.part, 0.2)).toBeLessThan(1e-6);
    expect(iges.part.faces.map(({ neighbours }) => neighbours)).toEqual(
      step.part.faces.map(({ neighbours }) => neighbours),
    );
  });

  it('gives an assembly of touching parts the same sides from STEP and from IGES', async () => {
    const step = await readReference('formats/step/as1_pe_203.stp');
    const iges = await readReference('formats/iges/as1_pe_203.igs');
    expect(volumeOf(iges.part) / volumeOf(step.part)).toBeCloseTo(1, 6);
  });
});
