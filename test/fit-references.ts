// Our values beside the published ones, for the reference tests and for the validation page.
import { readdirSync, readFileSync } from 'node:fs';
import { fitFile, type FitReport, type FitRequest } from '../src/cli/fit-run';
import type { ShapeType } from '../src/engine/fit/shape';
import { cross, distance, dot, length, pointAt, subtract, type Vec3 } from '../src/engine/math/vec3';
import { DEGREE } from '../src/engine/units';
import { referencePath } from './reference';

export interface NistComparison {
  name: string;
  shape: ShapeType;
  points: number;
  /** A diameter, or a cone's apex angle in degrees. */
  size?: { reference: number; ours: number };
  /** The largest difference in any length (mm), and in any angle (radians). */
  lengthError: number;
  angleError: number;
  converged: boolean;
}

const NIST_FOLDERS = {
  Plane: 'plane',
  Circle2d: 'circle',
  Sphere: 'sphere',
  Cylinder: 'cylinder',
  Cone: 'cone',
} as const;

function compareWithNist(name: string, ours: FitReport, published: number[]): NistComparison {
  const { shape, points, converged, radius = 0, halfAngle = 0 } = ours;
  const [point, direction] = [pointAt(published, 0), pointAt(published, 1)];
  const axis: Vec3 = ours.direction ?? direction;
  const offset = subtract(point, ours.point);
  const last = published[published.length - 1];
  const lengths: number[] = [];
  const angles = [shape === 'sphere' ? 0 : length(cross(axis, direction))];
  if (shape === 'plane') lengths.push(dot(offset, axis));
  else if (shape === 'circle' || shape === 'sphere')
    lengths.push(distance(point, ours.point), 2 * radius - last);
  else lengths.push(length(cross(offset, axis)));
  if (shape === 'cylinder') lengths.push(2 * radius - last);
  if (shape === 'cone') {
    const angle = halfAngle * DEGREE;
    lengths.push(radius * Math.cos(angle) + dot(offset, axis) * Math.sin(angle) - published[6]);
    angles.push(2 * angle - last * DEGREE, distance(axis, direction));
  }
  const size =
    shape === 'plane' ? undefined : { reference: last, ours: 2 * (shape === 'cone' ? halfAngle : radius) };
  const worst = (errors: number[]): number => Math.max(...errors.map(Math.abs));
  return { name, shape, points, size, lengthError: worst(lengths), angleError: worst(angles), converged };
}

export async function nistComparisons(): Promise<NistComparison[]> {
  const rows: NistComparison[] = [];
  for (const [folder, shape] of Object.entries(NIST_FOLDERS)) {
    const names = readdirSync(referencePath(`nist-lsq/${folder}`))
      .flatMap((file) => (file.endsWith('.ds') ? file.slice(0, -3) : []))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    for (const name of names) {
      const path = referencePath(`nist-lsq/${folder}/${name}`);
      const published = readFileSync(`${path}.fit`, 'utf8').trim().split(/\s+/).map(Number);
      rows.push(
        compareWithNist(
          name,
          await fitFile({ shape, file: `${path}.ds`, method: 'least-squares' }),
          published,
        ),
      );
    }
  }
  return rows;
}

export interface FormReference extends Pick<FitRequest, 'shape' | 'file' | 'method'> {
  quantity: string;
  /** As printed by its source. */
  value: string;
  source: string;
}

const CMM = 'CMM report';
const PROBE_DIAMETER = 4.99956542208;
const zone = (
  file: string,
  shape: ShapeType,
  quantity: string,
  value: string,
  source: string,
): FormReference => ({
  file,
  shape,
  method: 'min-zone',
  quantity,
  value,
  source,
});

export const FORM_REFERENCES: FormReference[] = [
  zone('cmm-plane', 'plane', 'flatness', '0.00676025187', CMM),
  zone('cmm-circle-a', 'circle', 'circularity', '0.023337199995', CMM),
  zone('cmm-circle-b', 'circle', 'circularity', '0.081326375416', CMM),
  zone('roundness100', 'circle', 'circularity', '0.957419946', 'SciPy'),
  zone('roundness39', 'circle', 'circularity', '0.008537464', 'SciPy'),
  zone('roundness24', 'circle', 'circularity', '0.038230944', 'SciPy'),
  zone('axis', 'line', 'straightness', '0.046235', 'SciPy'),
  { ...zone('axis', 'line', 'straightness', '0.058234', 'SciPy'), method: 'least-squares' },
  { ...zone('cmm-cylinder', 'cylinder', 'diameter', '30.110940798', CMM), method: 'least-squares' },
];

export async function ourFormValue(reference: FormReference): Promise<number> {
  const {
    form,
    radius = NaN,
    converged,
  } = await fitFile({ ...reference, file: referencePath(`forms/${reference.file}.txt`) });
  if (!converged) return NaN;
  return reference.quantity === 'diameter' ? 2 * radius + PROBE_DIAMETER : form;
}
