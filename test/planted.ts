// Parts with named faces, and scans of them whose faults are planted, for tolerances whose values follow from geometry.
import { BOUNDARY_STRIDE, type Part } from '../src/engine/geometry/part';
import { sampleSurface } from '../src/engine/geometry/sample-surface';
import { gaussian, seededRandom } from '../src/engine/math/random';
import { move, turnAbout } from '../src/engine/math/rigid';
import { add, addScaled, distance, pointAt, subtract, type Vec3 } from '../src/engine/math/vec3';
import { featureFromFaces } from '../src/engine/plan/edit-plan';
import { nearestOnFace } from '../src/engine/plan/face-point';
import { emptyPlan, type Characteristic, type Plan } from '../src/engine/plan/plan';
import type { MeasuredScan } from '../src/engine/scan/measured-scan';
import { Evaluator } from '../src/engine/tolerance/evaluator';
import { prismPart } from './parts';
import { turnedPart } from './turned-part';

export interface Specimen {
  part: Part;
  /** The faces' names, in their order. */
  names: string[];
  /** With a feature for each face, and one for each group. */
  plan: Plan;
}

export function specimenOf(
  part: Part,
  faceNames: string,
  groups: Record<string, string> = {},
  datums: Plan['datums'] = {},
): Specimen {
  const names = faceNames.split(' ');
  const featureOf = (listed: string) =>
    featureFromFaces(
      part,
      listed.split(' ').map((name) => names.indexOf(name)),
    );
  const features = [...names.map((name) => [name, name]), ...Object.entries(groups)].map(([name, listed]) => [
    name,
    featureOf(listed),
  ]);
  return { part, names, plan: { ...emptyPlan(), features: Object.fromEntries(features), datums } };
}

/** 100 × 60 × 20, with a corner cut at 45°, a slot from x = 50 to 60, four ⌀8 holes on 60 × 25 and a ⌀20 bore. */
// prettier-ignore
export const PLATE = specimenOf(
  prismPart([[0, 0], [100, 0], [100, 40], [80, 60], [60, 60], [60, 45], [50, 45], [50, 60], [0, 60]], 20, [
    ...[[15, 15], [75, 15], [75, 40], [15, 40]].map(([x, y]) => ({ x, y, radius: 4 })),
    { x: 45, y: 25, radius: 10 },
  ]),
  'bottom top front right slope backRight slotRight slotFloor slotLeft back left h1 h2 h3 h4 bore',
  { holes: 'h1 h2 h3 h4', slot: 'slotLeft slotRight', thickness: 'bottom top', length: 'left right', backs: 'back backRight' },
  { A: 'bottom', B: 'front', C: 'left', D: 'bore', E: 'slot', F: 'holes', G: 'length', H: 'h1' },
);

/** ⌀20 journals at z = 0…20 and 70…90; between them a shoulder, an R4 round, a ⌀40 body and a cone; an S⌀20 ball at z = 103. */
// prettier-ignore
export const SHAFT = specimenOf(
  turnedPart([[0, 0], [10, 0], [10, 20], [16, 20], [20, 24, [16, 24]], [20, 50], [10, 70], [10, 90], [6, 90], [6, 95], [0, 113, [0, 103]]]),
  'foot lower shoulder round body cone upper collar neck ball',
  { journals: 'lower upper' },
  { A: 'lower', B: 'upper', C: 'foot', K: 'cone', S: 'ball' },
);

/** A height along the outward normal, or a displacement. */
export type Fault = number | Vec3 | ((point: Vec3, normal: Vec3) => number | Vec3);
/** By face name; `all` applies to every face, after its own fault. */
export type Faults = Record<string, Fault>;

export interface Scanning {
  count?: number;
  noise?: number;
  seed?: number;
  /** Whether points also lie along every edge, where many faults are greatest. */
  edges?: boolean;
  /** By face name; faces that are left out are covered whole. */
  coverage?: Record<string, number>;
  keep?: (point: Vec3, name: string) => boolean;
}

/** As after alignment and segmentation. The pose is off by some hundredths, as a best fit is, and that must not matter. */
export function plantedScan(
  { part, names }: Specimen,
  faults: Faults,
  scanning: Scanning = {},
): MeasuredScan {
  const { count = 12_000, noise = 0, seed = 1, edges = true, coverage = {}, keep } = scanning;
  const random = seededRandom(seed);
  const spacing = Math.sqrt(part.faces.reduce((sum, { area }) => sum + area, 0) / count);
  const small = (size: number): Vec3 => [
    size * gaussian(random),
    size * gaussian(random),
    size * gaussian(random),
  ];
  const bestFit = turnAbout([0, 0, 0], small(3e-4), small(0.02));
  const [points, faces]: number[][] = [[], []];
  const plant = (point: Vec3, normal: Vec3, face: number) => {
    if (keep && !keep(point, names[face])) return;
    const faulty = [faults[names[face]] ?? 0, faults.all ?? 0, noise * gaussian(random)].reduce<Vec3>(
      (at, fault) => {
        const step = typeof fault === 'function' ? fault(at, normal) : fault;
        return typeof step === 'number' ? addScaled(at, normal, step) : add(at, step);
      },
      point,
    );
    points.push(...move(bestFit, faulty));
    faces.push(face);
  };
  const sample = sampleSurface(part, count, random);
  sample.faces.forEach((face, i) => plant(pointAt(sample.points, i), pointAt(sample.normals, i), face));
  part.faces.forEach(({ boundary }, face) => {
    for (let at = 0; edges && at < boundary.length; at += BOUNDARY_STRIDE) {
      const [from, to] = [pointAt(boundary, at / 3), pointAt(boundary, at / 3 + 3)];
      const steps = 2 * Math.floor(distance(from, to) / 5) || 1;
      for (let k = 0; k < steps; k++) {
        const { point, normal } = nearestOnFace(part, face, addScaled(from, subtract(to, from), k / steps));
        plant(point, normal, face);
      }
    }
  });
  return {
    points: Float64Array.from(points),
    deviations: new Float64Array(faces.length),
    faces: Int32Array.from(faces),
    spacing,
    coverage: Float64Array.from(part.faces, (_, face) => coverage[names[face]] ?? 1),
  };
}

export type Callout = Omit<Characteristic, 'id'> & { id?: string };

/** Evaluates the first callout in a plan that also holds the others. Unfiltered, unless the plan's settings say otherwise. */
export function inspector(
  specimen: Specimen,
  faults: Faults,
  changes: Partial<Plan> = {},
  scanning?: Scanning,
) {
  const evaluator = new Evaluator(specimen.part, plantedScan(specimen, faults, scanning));
  const planOf = (...callouts: Callout[]): Plan => ({
    ...specimen.plan,
    ...changes,
    features: { ...specimen.plan.features, ...changes.features },
    datums: { ...specimen.plan.datums, ...changes.datums },
    settings: { filter: 'none', ...changes.settings },
    characteristics: callouts.map((callout, i) => ({ id: String(i + 1), ...callout })),
  });
  const read = (...callouts: Callout[]) => {
    const plan = planOf(...callouts);
    return evaluator.evaluate(plan, plan.characteristics[0]);
  };
  return Object.assign(read, { evaluator, planOf });
}

/** A geometric tolerance of 0.1 mm. `datums` is written as on a drawing, with (M) or (L): 'A|B(M)'. */
export function frame(type: string, feature: string, datums = '', more: Partial<Callout> = {}): Callout {
  const references = datums.split('|').flatMap((cell) => {
    const [datum, modifier] = cell.split('(');
    return datum
      ? {
          datum,
          material: modifier ? (modifier[0] === 'M' ? ('MMC' as const) : ('LMC' as const)) : undefined,
        }
      : [];
  });
  return { type, feature, tolerance: 0.1, datums: references, ...more };
}

/** A dimension of ±0.1. */
export function size(type: string, feature: string, more: Partial<Callout> = {}): Callout {
  return { type, feature, lower: -0.1, upper: 0.1, ...more };
}

/** Of a round face about z: this many lobes, `height` either side of the nominal. */
export const lobes =
  (count: number, height: number): Fault =>
  (_, [x, y]) =>
    height * Math.cos(count * Math.atan2(y, x));

/** Of a face along z: shifted by `low` at z = from and by `high` at z = to. */
export const leaning =
  (low: number[], high: number[], from = 0, to = 20): Fault =>
  ([, , z]) => {
    const share = (z - from) / (to - from);
    return [low[0] + share * (high[0] - low[0]), low[1] + share * (high[1] - low[1]), 0];
  };

/** Of a hole: grown in diameter, and shifted. */
export const bored =
  (growth: number, x = 0, y = 0): Fault =>
  (_, normal) =>
    addScaled([x, y, 0], normal, -growth / 2);
