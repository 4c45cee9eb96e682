import { samplePoints } from '../../engine/fit/search';
import { boundsOf, type Bounds } from '../../engine/geometry/bounds';
import { Hit } from '../../engine/geometry/hit';
import type { Part } from '../../engine/geometry/part';
import { locatorOf } from '../../engine/geometry/part-locator';
import type { Surface } from '../../engine/geometry/surface';
import type { Job } from '../../engine/job';
import { pointAt, type Vec3 } from '../../engine/math/vec3';
import type { Draft } from '../../engine/rebuild/draft';
import {
  reportSurface,
  type RebuildReport,
  type Rebuilt,
  type SurfaceReport,
} from '../../engine/rebuild/result';
import { displayCloud, displayMeasuredScan, type DisplayCloud } from '../display/display-cloud';
import { displayPart, type DisplayPart } from '../display/display-part';

/** What one of the two views shows. Both have the same origin, so that one camera serves them. */
export interface Side {
  part: DisplayPart | null;
  cloud: DisplayCloud | null;
}

/** The nominal or, without one, the scan. */
export interface GivenSide extends Side {
  bounds: Bounds;
  /** By face; null for a mesh's region that is no known shape. */
  surfaces: (SurfaceReport | null)[];
  warnings: string[];
}

export interface BuiltSide extends Side {
  report: RebuildReport;
  /** The report's id of each of the part's faces. */
  ids: number[];
  /** By id: a spline's control points, row by row. */
  nets: (Vec3[][] | null)[];
  /** By id: the box about each face. */
  boxes: (Bounds | undefined)[];
  openPaths: Vec3[][];
}

const MOST_PAINTED = 40_000;

export async function givenSide(
  nominal: Part | null,
  draft: Draft | null,
  warnings: string[],
  job: Job,
): Promise<GivenSide> {
  if (!nominal) {
    const cloud = displayCloud(draft!.points);
    return { part: null, cloud, bounds: cloud.bounds, surfaces: [], warnings };
  }
  const part = displayPart(nominal);
  const surfaces = nominal.faces.map(({ surface }) =>
    surface.type === 'facets' ? null : reportSurface(surface),
  );
  return {
    part,
    cloud: draft && (await painted(nominal, draft, part.origin, job)),
    bounds: nominal.bounds,
    surfaces,
    warnings,
  };
}

export async function builtSide(
  rebuilt: Rebuilt,
  draft: Draft,
  bounds: Bounds,
  job: Job,
): Promise<BuiltSide> {
  const {
    report,
    ids,
    surfaces,
    openPaths,
    part: { mesh, faces },
  } = rebuilt;
  const part = displayPart({ ...rebuilt.part, bounds });
  const boxes: BuiltSide['boxes'] = [];
  faces.forEach(({ firstTriangle, triangleCount }, face) => {
    const corners = mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
    if (triangleCount > 0)
      boxes[ids[face]] = boundsOf([...new Set(corners)].flatMap((corner) => pointAt(mesh.points, corner)));
  });
  const cloud = await painted(rebuilt.part, draft, part.origin, job);
  return { part, cloud, report, ids, nets: surfaces.map(netOf), boxes, openPaths };
}

async function painted(
  part: Part,
  { points: all, scales }: Draft,
  origin: Vec3,
  job: Job,
): Promise<DisplayCloud> {
  const points = samplePoints(all, MOST_PAINTED);
  const [locator, hit] = [locatorOf(part), new Hit()];
  const deviations = new Float64Array(points.length / 3).fill(NaN);
  const faces = new Int32Array(deviations.length);
  for (let i = 0; i < faces.length; i++) {
    if (i % 4096 === 0) await job.progress('Painting the deviations', i / faces.length);
    if (locator.nearest(...pointAt(points, i), hit)) [deviations[i], faces[i]] = [hit.distance, hit.face];
  }
  const spacing = scales.spacing * Math.sqrt(all.length / points.length);
  return displayMeasuredScan({ points, deviations, faces, spacing, coverage: new Float64Array(0) }, origin);
}

function netOf(surface: Surface): Vec3[][] | null {
  if (surface.type !== 'nurbs') return null;
  const { controls, knotsV, degreeV } = surface;
  const columns = knotsV.length - degreeV - 1;
  return Array.from({ length: controls.length / 4 / columns }, (_, i) =>
    Array.from({ length: columns }, (_, j): Vec3 => {
      const [x, y, z, weight] = controls.subarray(4 * (i * columns + j));
      return [x / weight, y / weight, z / weight];
    }),
  );
}
