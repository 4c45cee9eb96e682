import { expect, it } from 'vitest';
import { readContent } from '../../../test/geometry-files';
import { blockPart } from '../../../test/parts';
import { fitLeastSquares } from '../fit/least-squares';
import { gatherPoints } from '../geometry/cloud';
import { sampleSurface } from '../geometry/sample-surface';
import { randomRigid, seededRandom } from '../math/random';
import { move } from '../math/rigid';
import { addScaled, pointAt } from '../math/vec3';
import { measureScan } from './measure';

it('finds the part from the centres of a probe’s ball, and a shifted hole’s true size', async () => {
  const [radius, hole] = [2, { x: 20, y: 14, radius: 4 }];
  const random = seededRandom(1);
  const made = sampleSurface(blockPart([60, 40, 20], [{ ...hole, x: 20.3, radius: 4.05 }]), 900, random);
  const pose = randomRigid(random, 300);
  const rows = [...made.faces].map((_, i) =>
    move(pose, addScaled(pointAt(made.points, i), pointAt(made.normals, i), radius)).join(' '),
  );
  const { cloud } = await readContent(rows.join('\n'), { probeRadius: radius });

  const { scan } = await measureScan(blockPart([60, 40, 20], [hole]), [
    { name: 'cmm', cloud, unitsStated: false },
  ]);
  const onPlanes = scan.deviations.filter((_, i) => made.faces[i] < 6);
  expect(Math.max(...onPlanes.map(Math.abs))).toBeLessThan(1e-4);
  const inHole = [...made.faces.keys()].filter((i) => made.faces[i] === 6);
  const { shape, form } = fitLeastSquares('cylinder', gatherPoints(scan.points, inHole));
  expect([shape.radius, form]).toEqual([expect.closeTo(4.05, 4), expect.closeTo(0, 4)]);
});

it('asks for the radius of a probe that a text file mentions', async () => {
  const text = '# Stylus diameter: 4\n1.5 2.5 3.5\n';
  expect((await readContent(text)).warnings.join()).toMatch(/probe.*radius/);
  expect((await readContent(text, { probeRadius: 0 })).warnings).toEqual([]);
});
