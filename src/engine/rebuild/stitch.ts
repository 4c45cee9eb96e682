import type { Job } from '../job';
import type { Vec3 } from '../math/vec3';
import type { FaceSource, Scales } from './draft';
import { solveEdges, type Wireframe } from './edges';
import type { FaceFitter, FittedFace } from './fit-face';
import { NO_FACE, type Topology } from './topology';

const ROUNDS = 2;
/** A spline is drawn to its edges where it misses one by more than this share of the tolerance. */
const NOTICEABLE = 0.25;

/**
 * Finds the edges, and closes the gaps that are left where faces were fitted apart: along tangent edges, and at corners of
 * more than three faces. Splines give way. Between two primitives, the one with fewer points becomes a spline, unless the
 * gap is within the tolerance or the face is `fixed`. Changes `faces`.
 */
export async function stitch(
  topology: Topology,
  sources: FaceSource[],
  faces: FittedFace[],
  fixed: (face: number) => boolean,
  fitter: FaceFitter,
  scales: Scales,
  job: Job,
): Promise<Wireframe> {
  const { tolerance } = scales;
  for (let round = 0; ; round++) {
    await job.progress('Finding the edges', round / (ROUNDS + 1));
    const frame = solveEdges(
      topology,
      faces.map(({ carrier }) => carrier),
      scales,
    );
    const isPliant = (face: number): boolean =>
      faces[face].carrier.surface.type === 'nurbs' && faces[face].origin !== 'nominal';
    const yielding = new Set<number>();
    for (const { left, right, gap } of frame.edges.toSorted((a, b) => b.gap - a.gap)) {
      if (gap <= NOTICEABLE * tolerance) break;
      const pair = [left, right].filter((face) => face !== NO_FACE);
      const pliant = pair.filter((face) => isPliant(face) || yielding.has(face));
      const weakest = pair
        .filter((face) => !fixed(face))
        .sort((a, b) => sources[a].points.length - sources[b].points.length)[0];
      const isUnseen = weakest !== undefined && !sources[weakest].points.length;
      if (gap > tolerance && weakest !== undefined && (isUnseen || !pliant.length)) yielding.add(weakest);
      else for (const face of pliant) yielding.add(face);
    }
    if (round === ROUNDS || yielding.size === 0) return frame;

    // What does not yield decides where an edge lies; of those that do, a face with points decides before one without.
    const firmness = (face: number): number => (!yielding.has(face) ? 2 : +(sources[face].points.length > 0));
    const pinsOf = (face: number): Vec3[] =>
      frame.edges.flatMap(({ left, right, path }) => {
        if (left !== face && right !== face) return [];
        const other = left === face ? right : left;
        if (other === NO_FACE || firmness(other) === firmness(face)) return path;
        const firm = faces[firmness(other) > firmness(face) ? other : face].carrier;
        return path.map((point) => firm.footOf(point));
      });
    const pins = [...yielding].map((face) => [face, pinsOf(face)] as const);
    for (const [i, [face, own]] of pins.entries()) {
      await job.progress('Closing the gaps', i / pins.length);
      faces[face] = fitter.spline(sources[face], own) ?? faces[face];
    }
  }
}
