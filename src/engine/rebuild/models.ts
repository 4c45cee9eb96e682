import { InputError } from '../errors';
import type { Job } from '../job';
import { Carrier } from './carrier';
import type { Draft, FaceSource, Scales } from './draft';
import { solveEdges, type Wireframe } from './edges';
import type { FaceType } from './face-types';
import { FaceFitter, type FittedFace } from './fit-face';
import { closeFace } from './outline';
import { snapFaces } from './snap';
import { stitch } from './stitch';
import { connectedFaces, loopsOf, NO_FACE, type Topology } from './topology';
import { EdgeTracer } from './trace';
import { settleSides, withoutSpurs } from './trace-sides';
import { NO_WARP } from './warp';

export interface RebuildSettings {
  /** How far a face may lie from its points. By default it follows from the scan's noise. */
  tolerance?: number;
  snap?: boolean;
  /** By face id. */
  types?: Record<number, FaceType>;
}

/** Faces and edges, ready for the kernel. */
export interface Model {
  sources: FaceSource[];
  faces: FittedFace[];
  frame: Wireframe;
  tolerance: number;
  /** Faces to leave out. */
  skipped: Set<number>;
  /** The faces share no edges. */
  isLoose: boolean;
  isLastResort: boolean;
  warnings: string[];
}

interface Traced {
  topology: Topology;
  sources: FaceSource[];
  senses: number[];
}

const SCRAP_POINTS = 60;

/** The best model first, then ever more modest ones. The caller answers each with the faces that the kernel refused. */
export async function* modelsOf(
  draft: Draft,
  settings: RebuildSettings,
  job: Job,
): AsyncGenerator<Model, void, number[]> {
  const scales = { ...draft.scales, tolerance: settings.tolerance ?? draft.scales.tolerance };
  const { tolerance } = scales;
  const { types = {} } = settings;
  const fitter = new FaceFitter(scales, draft.warp);
  const warnings: string[] = [];
  if (tolerance < 2.5 * scales.noise)
    warnings.push(
      `The tolerance is too tight for the scan's noise (σ = ${scales.noise.toPrecision(2)} mm), so splines will follow the noise.`,
    );
  let { sources } = draft;
  const splits =
    draft.topology?.edges.filter(
      ({ isSplit, left, right }) => isSplit && !(left in types || right in types),
    ) ?? [];
  const groups = connectedFaces(splits, sources.length);
  let faces = await fitFaces(sources, groups, types, fitter, warnings, job);
  if (settings.snap) snapFaces(sources, groups, faces, fitter, tolerance);

  let { topology } = draft;
  if (!topology) {
    const traced = await traceTopology(
      sources,
      faces.map(({ carrier }) => carrier),
      scales,
      job,
    );
    const sign = (face: number, sense: number): 1 | -1 => (sense * traced.senses[face] > 0 ? 1 : -1);
    sources = traced.sources.map((source, face) => ({ ...source, sense: sign(face, source.sense) }));
    faces = faces.map((fit, face) => ({
      ...fit,
      carrier: new Carrier(fit.carrier.surface, sign(face, fit.carrier.sense)),
    }));
    topology = traced.topology;
    const gaps = sources.flatMap((source, face) =>
      closeFace(traced.topology, face, source, faces[face].carrier, scales.spacing),
    );
    if (gaps.length > 0)
      warnings.push(
        `Faces were closed over gaps in the scan: ${gaps.length} of them, up to ${Math.max(...gaps).toFixed(1)} mm across. Check that none is a hole whose wall was missed.`,
      );
  }

  const fixed = (face: number): boolean => face in types;
  const common = {
    sources,
    tolerance,
    warnings,
    skipped: new Set<number>(),
    isLoose: false,
    isLastResort: false,
  };
  const first = [...faces];
  let frame = await stitch(topology, sources, first, fixed, fitter, scales, job);
  const faulty = yield { ...common, faces: first, frame };

  // Two primitives that all but touch along a tangent edge can graze each other. A spline is drawn to the edge instead.
  const isRefused = (face: number): boolean => faulty.includes(face);
  const grazing = new Set(
    frame.edges
      .filter(({ left, right }) => left !== right && isRefused(left) && isRefused(right))
      .map(({ left, right }) => (sources[left].points.length < sources[right].points.length ? left : right))
      .filter((face) => !fixed(face) && first[face].carrier.surface.type !== 'nurbs'),
  );
  if (grazing.size > 0) {
    const pliant = first.map((fit, face) => (grazing.has(face) && fitter.spline(sources[face], [])) || fit);
    const mended = await stitch(topology, sources, pliant, fixed, fitter, scales, job);
    yield { ...common, faces: pliant, frame: mended };
  }

  // In a part that is bent as a whole, the nominal surface of a face that was missed may cut through the others.
  const isLeftBehind = (face: number): boolean =>
    draft.warp !== NO_WARP && !sources[face].points.length && !fixed(face);
  if (sources.some((_, face) => isLeftBehind(face))) {
    faces = faces.map((fit, face) => (isLeftBehind(face) && fitter.spline(sources[face], [])) || fit);
    frame = await stitch(topology, sources, faces, fixed, fitter, scales, job);
    yield { ...common, faces, frame };
  } else {
    faces = first;
  }

  const loose = { ...common, faces, isLoose: true };
  const apart = loosened(frame);
  const refused = yield { ...loose, frame: apart };
  // A face whose edges cross can still be bounded by the outline of its points.
  const outlined: Topology = {
    vertices: [...apart.vertices],
    edges: apart.edges.filter(({ left }) => !refused.includes(left)),
  };
  const kept = outlined.edges.length;
  for (const face of refused)
    if (sources[face].points.length)
      closeFace(outlined, face, sources[face], faces[face].carrier, scales.spacing);
  const fresh = solveEdges(
    { ...outlined, edges: outlined.edges.slice(kept) },
    faces.map(({ carrier }) => carrier),
    scales,
  );
  const mended = {
    vertices: fresh.vertices,
    edges: [...apart.edges.filter(({ left }) => !refused.includes(left)), ...fresh.edges],
  };
  const skipped = refused.length > 0 ? yield { ...loose, frame: mended } : [];
  yield { ...loose, frame: mended, skipped: new Set(skipped), isLastResort: true };
}

async function fitFaces(
  sources: FaceSource[],
  groups: number[][],
  types: Record<number, FaceType>,
  fitter: FaceFitter,
  warnings: string[],
  job: Job,
): Promise<FittedFace[]> {
  const missing = Object.keys(types).find((id) => !sources[Number(id)]);
  if (missing)
    throw new InputError(
      `The faces are numbered 0 to ${sources.length - 1}, so there is no face ${missing}.`,
    );
  const faces: FittedFace[] = [];
  for (const group of groups) {
    const [id] = group;
    await job.progress('Fitting the faces', id / sources.length);
    const forced = types[id] && fitter.force(sources[id], types[id]);
    if (forced === null)
      warnings.push(
        `The points of face ${id} cannot fix a ${types[id] === 'nurbs' ? 'B-spline' : types[id]}, so its type was chosen automatically.`,
      );
    const fits = forced ? [forced] : fitter.fitPieces(group.map((face) => sources[face]));
    group.forEach((face, i) => (faces[face] = fits[i]));
  }
  return faces;
}

/** A scrap of a face may be a flaw in the scan. If the faces close better without the scraps, those lose their points. */
async function traceTopology(
  all: FaceSource[],
  carriers: Carrier[],
  scales: Scales,
  job: Job,
): Promise<Traced> {
  const trace = async (sources: FaceSource[]): Promise<Traced & { open: number }> => {
    const { vertices, edges: traced } = await new EdgeTracer(sources, carriers, scales).trace(job);
    const edges = withoutSpurs(traced, scales.spacing);
    const senses = settleSides(edges, sources, carriers, scales.spacing);
    const open = sources.filter(
      ({ points }, face) => points.length > 0 && !loopsOf(edges, face)?.length,
    ).length;
    return { topology: { vertices, edges }, sources, senses, open };
  };
  const isScrap = ({ points }: FaceSource): boolean => points.length < 3 * SCRAP_POINTS;
  const whole = await trace(all);
  if (whole.open === 0 || !all.some(isScrap)) return whole;
  const tidied = await trace(
    all.map((source) => (isScrap(source) ? { ...source, points: new Float64Array(0) } : source)),
  );
  return tidied.open < whole.open - all.filter(isScrap).length || tidied.open === 0 ? tidied : whole;
}

/** Each face with edges and vertices of its own. */
function loosened({ vertices, edges }: Wireframe): Wireframe {
  const copies = new Map<string, number>();
  const own: Wireframe['vertices'] = [];
  const copyOf = (vertex: number, face: number): number => {
    if (!copies.has(`${vertex},${face}`)) copies.set(`${vertex},${face}`, own.push(vertices[vertex]) - 1);
    return copies.get(`${vertex},${face}`)!;
  };
  const halves = edges.flatMap((edge) =>
    edge.right === NO_FACE
      ? [edge]
      : [edge, { ...edge, from: edge.to, to: edge.from, left: edge.right, path: edge.path.toReversed() }],
  );
  return {
    edges: halves.map((edge) => ({
      ...edge,
      from: copyOf(edge.from, edge.left),
      to: copyOf(edge.to, edge.left),
      right: NO_FACE,
    })),
    vertices: own,
  };
}
