// What the reference scans read. The tests hold these figures to their bounds, and the benchmark prints them.
import { readFileSync } from 'node:fs';
import { readCad } from '../src/engine/cad/read-cad';
import { sourceOfBytes } from '../src/engine/formats/file-source';
import { readGeometry } from '../src/engine/formats/read';
import type { Mesh } from '../src/engine/geometry/cloud';
import { Hit } from '../src/engine/geometry/hit';
import type { Part } from '../src/engine/geometry/part';
import { locatorOf } from '../src/engine/geometry/part-locator';
import { measureScan } from '../src/engine/inspect/measure';
import { unwatched } from '../src/engine/job';
import { randomRigid, seededRandom } from '../src/engine/math/random';
import { compose, fromRows, invert, moveAll } from '../src/engine/math/rigid';
import { median } from '../src/engine/math/statistics';
import { pointAt, type Vec3 } from '../src/engine/math/vec3';
import { align } from '../src/engine/scan/align/align';
import { sampleScan } from '../src/engine/scan/align/scan-sample';
import { NO_FACE } from '../src/engine/scan/measured-scan';
import { partFromMesh } from '../src/engine/scan/part-from-mesh';
import { loadNodeKernel } from '../workers/kernel-node';
import { referencePath } from './reference';
import { poseError } from './scanner';

const HOUSING = 'housing/housing.step';
const bytesOf = (name: string) => readFileSync(referencePath(name));
const truth = () => JSON.parse(bytesOf('housing/truth.json').toString());
const cloudOf = async (name: string, units?: 'm') =>
  (await readGeometry(sourceOfBytes(name, bytesOf(name)), { units }, unwatched)).cloud;
const measure = async (part: Part, name: string, units?: 'm') =>
  measureScan(part, [{ name, cloud: await cloudOf(name, units), unitsStated: false }]);

const parts = new Map<string, Part>();
async function partOf(name: string) {
  if (!parts.has(name))
    parts.set(name, (await readCad(await loadNodeKernel(), bytesOf(name), name, {}, unwatched)).part);
  return parts.get(name)!;
}

/** A model, a scan that lies exactly on it, and the share of its points that must read so. */
export const EXACT_SCANS: [string, string, number][] = [
  [HOUSING, 'housing/perfect.ply', 1],
  ['housing/housing.igs', 'housing/perfect.ply', 1],
  ['formats/iges/example_45_faces.iges', 'exact-scans/example_45_faces.ply', 0.99],
  ['nist-pmi/ap242/nist_ctc_05_asme1_ap242-e1.stp', 'exact-scans/nist_ctc_05_asme1_ap242-e1.ply', 0.99],
];

export async function exactScan(cad: string, scan: string) {
  const {
    scan: { deviations },
    deviation,
  } = await measure(await partOf(cad), scan);
  const share = deviations.filter((value) => Math.abs(value) < 1e-4).length / deviations.length;
  return { share, largest: Math.max(deviation.max, -deviation.min) };
}

/** How far each alignment of one of the housing's scans is from the truth. Every other pose is near 1e7. */
export async function poseErrors(name: string, poses: number) {
  const housing = await partOf(HOUSING);
  const { points } = await cloudOf(`housing/${name}.ply`);
  const random = seededRandom(11);
  const errors: number[] = [];
  for (let trial = 0; trial < poses; trial++) {
    const motion = randomRigid(random, trial % 2 ? 1e7 : 1000);
    // Dropping a few points changes which ones are sampled, so that each trial is a new search.
    const sample = sampleScan(moveAll(motion, points.subarray(3 * 7 * trial)));
    const { scanToCad } = await align(housing, sample, { kind: 'automatic' }, unwatched);
    errors.push(
      poseError(housing, scanToCad, compose(fromRows(truth().scans[name].scanToCad), invert(motion))),
    );
  }
  return errors;
}

/** Counts the points over 0.2 mm from an edge, those of them on the right face, and the table's that got one. */
export async function faceCounts(name: string) {
  const housing = await partOf(HOUSING);
  const { scan } = await measure(housing, `housing/${name}.ply`);
  const locator = locatorOf(housing);
  const hit = new Hit();
  const ids = truth().facePoints.map((point: Vec3) => (locator.nearest(...point, hit), hit.face));
  const counts = { clear: 0, right: 0, onTable: 0 };
  bytesOf(`housing/${name}.face.u8`).forEach((label, i) => {
    const point = pointAt(scan.points, i);
    if (label === 255) return void (counts.onTable += +(point[2] < -7 && scan.faces[i] !== NO_FACE));
    locator.onFace(ids[label], ...point, hit);
    if (locator.near(hit.x, hit.y, hit.z, 0.2, 1) > 1) return;
    counts.clear++;
    if (scan.faces[i] === ids[label]) counts.right++;
  });
  return counts;
}

export async function bunny() {
  const mesh = (await cloudOf('scans/stanford-bunny/bun_zipper.ply', 'm')) as Mesh;
  const { scan, warnings } = await measure(partFromMesh(mesh), 'scans/stanford-bunny/bun045.xyz', 'm');
  const distances = scan.deviations.map((value) => (Number.isNaN(value) ? Infinity : Math.abs(value)));
  return { median: median(distances), warnings };
}

export const pawnRing = async () =>
  measure(await partOf('scans/nyu-pawn/PawnTargetv6.step'), 'scans/nyu-pawn/pawn_ring.ply');
