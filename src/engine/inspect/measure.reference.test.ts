import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasReference, referencePath } from '../../../test/reference';
import { poseError } from '../../../test/scanner';
import { loadNodeKernel } from '../../../workers/kernel-node';
import { readCad } from '../cad/read-cad';
import { sourceOfBytes } from '../formats/file-source';
import { readGeometry } from '../formats/read';
import type { Mesh } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { unwatched } from '../job';
import { randomRigid, seededRandom } from '../math/random';
import { compose, fromRows, invert, moveAll } from '../math/rigid';
import { median } from '../math/statistics';
import { pointAt } from '../math/vec3';
import { align } from '../scan/align/align';
import { sampleScan } from '../scan/align/scan-sample';
import { NO_FACE } from '../scan/measured-scan';
import { partFromMesh } from '../scan/part-from-mesh';
import { measureScan } from './measure';

const bytesOf = (name: string) => readFileSync(referencePath(name));
const cloudOf = async (name: string, units?: 'm') =>
  (await readGeometry(sourceOfBytes(name, bytesOf(name)), { units }, unwatched)).cloud;
const measure = async (part: Part, name: string, units?: 'm') =>
  measureScan(part, [{ name, cloud: await cloudOf(name, units), unitsStated: false }]);

describe.skipIf(!hasReference)('reference scans', () => {
  let partOf: (name: string) => Promise<Part>;
  let housing: Part;
  let truth;
  beforeAll(async () => {
    const kernel = await loadNodeKernel();
    partOf = async (name) => (await readCad(kernel, bytesOf(name), name, {}, unwatched)).part;
    housing = await partOf('housing/housing.step');
    truth = JSON.parse(bytesOf('housing/truth.json').toString());
  });

  it.each([
    ['housing/housing.step', 'housing/perfect.ply', 1],
    ['housing/housing.igs', 'housing/perfect.ply', 1],
    ['formats/iges/example_45_faces.iges', 'exact-scans/example_45_faces.ply', 0.99],
    ['nist-pmi/ap242/nist_ctc_05_asme1_ap242-e1.stp', 'exact-scans/nist_ctc_05_asme1_ap242-e1.ply', 0.99],
  ])('points on %s read within 0.0001 mm of zero', async (cad, scan, share) => {
    const { deviations } = (await measure(await partOf(cad), scan)).scan;
    expect(
      deviations.filter((value) => Math.abs(value) < 1e-4).length / deviations.length,
    ).toBeGreaterThanOrEqual(share);
  });

  describe.each(['noisy', 'cluttered'])('the housing’s %s scan', (name) => {
    it('aligns within 0.15 mm from 20 random poses', async () => {
      const { points } = await cloudOf(`housing/${name}.ply`);
      const random = seededRandom(11);
      for (let trial = 0; trial < 20; trial++) {
        const motion = randomRigid(random, trial % 2 ? 1e7 : 1000);
        // Dropping a few points changes which ones are sampled, so that each trial is a new search.
        const sample = sampleScan(moveAll(motion, points.subarray(3 * 7 * trial)));
        const { scanToCad } = await align(housing, sample, { kind: 'automatic' }, unwatched);
        const expected = compose(fromRows(truth.scans[name].scanToCad), invert(motion));
        expect(poseError(housing, scanToCad, expected)).toBeLessThan(0.15);
      }
    });

    it('gives 99.9% of the points over 0.2 mm from an edge their face, and the table none', async () => {
      const { scan } = await measure(housing, `housing/${name}.ply`);
      const locator = locatorOf(housing);
      const hit = new Hit();
      const ids = truth.facePoints.map(([x, y, z]) => (locator.nearest(x, y, z, hit), hit.face));
      let [clear, right, onTable] = [0, 0, 0];
      bytesOf(`housing/${name}.face.u8`).forEach((label, i) => {
        const point = pointAt(scan.points, i);
        if (label === 255) return void (onTable += +(point[2] < -7 && scan.faces[i] !== NO_FACE));
        locator.onFace(ids[label], ...point, hit);
        if (locator.near(hit.x, hit.y, hit.z, 0.2, 1) > 1) return;
        clear++;
        if (scan.faces[i] === ids[label]) right++;
      });
      expect(right / clear).toBeGreaterThan(0.999);
      expect(onTable).toBe(0);
    });
  });

  it('a real scan of the bunny lies within a median 0.15 mm of its mesh', async () => {
    const bunny = partFromMesh((await cloudOf('scans/stanford-bunny/bun_zipper.ply', 'm')) as Mesh);
    const { scan, warnings } = await measure(bunny, 'scans/stanford-bunny/bun045.xyz', 'm');
    expect(
      median(scan.deviations.map((value) => (Number.isNaN(value) ? Infinity : Math.abs(value)))),
    ).toBeLessThan(0.15);
    expect(warnings).toEqual([]);
  });

  it('a real scan of the pawn’s ring does not fix a pose', async () => {
    const { warnings } = await measure(
      await partOf('scans/nyu-pawn/PawnTargetv6.step'),
      'scans/nyu-pawn/pawn_ring.ply',
    );
    expect(warnings.join()).toContain('does not fix a pose');
  });
});
