import { Hit } from '../geometry/hit';
import { locatorOf } from '../geometry/part-locator';
import { sampleTriangles } from '../geometry/sample-surface';
import { unwatched, type Job } from '../job';
import { seededRandom } from '../math/random';
import { addScaled, perpendiculars, pointAt, type Vec3 } from '../math/vec3';
import { faceAt } from '../plan/feature';
import { nearestOnFace } from '../plan/face-point';
import type { Plan } from '../plan/plan';
import type { MeasuredScan } from '../scan/measured-scan';
import { Evaluator } from '../tolerance/evaluator';
import type { CharacteristicResult } from '../tolerance/result';
import { patchOfFault } from './faults';
import type { FaultyPart } from './faulty-part';
import { tolerancedFaces } from './toleranced-faces';

/** A faulty face is sampled finely. A perfect one needs only enough for a fit. */
const POINTS = { faulty: 12_000, perfect: 600 };
const MOST_VERTICES = 1500;
/** A size that is modelled at its limit, as a hole H7 is, must not fail by rounding. */
const ROUNDING = 2e-5;

/** Points with no noise on the real surface of these faces, corners and edges included: what no sensor gives. */
export function perfectScan(made: FaultyPart, faces: readonly number[]): MeasuredScan {
  const { part, faults } = made;
  const locator = locatorOf(part);
  const faulty = new Set(faults.flatMap((fault) => patchOfFault(part, fault).faces));
  const counts = new Float64Array(part.faces.length);
  for (const face of faces) counts[face] = faulty.has(face) ? POINTS.faulty : POINTS.perfect;
  const sample = sampleTriangles(part, (face) => counts[face], seededRandom(1));

  const scan = { points: [] as number[], deviations: [] as number[], faces: [] as number[] };
  const hit = new Hit();
  const take = (face: number, near: Vec3): void => {
    locator.onFace(face, ...near, hit);
    if (Number.isNaN(hit.distance)) return;
    const height = made.reliefAt(hit);
    scan.points.push(hit.x + height * hit.nx, hit.y + height * hit.ny, hit.z + height * hit.nz);
    scan.deviations.push(height);
    scan.faces.push(face);
  };
  sample.faces.forEach((face, i) => take(face, pointAt(sample.points, i)));
  for (const face of faces.filter((each) => faulty.has(each))) {
    const { firstTriangle, triangleCount } = part.faces[face];
    const corners = [
      ...new Set(part.mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))),
    ];
    const stride = Math.ceil(corners.length / MOST_VERTICES);
    for (let i = 0; i < corners.length; i += stride) take(face, pointAt(part.mesh.points, corners[i]));
  }
  for (const { at, kind } of faults) {
    const face = faceAt(part, at, 'A fault');
    if (kind !== 'dent' || counts[face] === 0) continue;
    const across = perpendiculars(nearestOnFace(part, face, at).normal);
    for (const way of across) for (const step of [-0.01, 0.01]) take(face, addScaled(at, way, step));
  }
  const area = faces.reduce((sum, face) => sum + part.faces[face].area, 0);
  return {
    points: Float64Array.from(scan.points),
    deviations: Float64Array.from(scan.deviations),
    faces: Int32Array.from(scan.faces),
    spacing: Math.sqrt(area / scan.faces.length),
    coverage: counts.map(Math.sign),
  };
}

/** What each characteristic of the plan really is on this part, and whether the part really conforms. */
export async function trueValues(
  made: FaultyPart,
  plan: Plan,
  job: Job = unwatched,
): Promise<CharacteristicResult[]> {
  const scan = perfectScan(made, tolerancedFaces(made.part, plan));
  const exact = { ...plan, settings: { ...plan.settings, temperature: undefined, undulations: undefined } };
  const evaluator = new Evaluator(made.part, scan, {
    filter: 'none',
    decision: 'simple',
    evaluation: 'standard',
  });
  const results: CharacteristicResult[] = [];
  for (const characteristic of plan.characteristics) {
    await job.progress('Finding the true values', results.length / plan.characteristics.length);
    const result = evaluator.evaluate(exact, characteristic);
    const { lower, upper } = result;
    if (result.verdict !== 'fail' || (lower !== 0 && upper !== 0)) results.push(result);
    else {
      const eased = {
        ...characteristic,
        lower: lower === 0 ? -ROUNDING : lower,
        upper: upper === 0 ? ROUNDING : upper,
      };
      const { verdict, reason } = evaluator.evaluate(exact, eased);
      results.push({ ...result, verdict, reason });
    }
  }
  return results;
}
