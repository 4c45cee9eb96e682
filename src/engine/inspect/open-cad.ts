import type { CadModel, CadOptions } from '../cad/cad-model';
import { readCadText, unitsOf } from '../cad/cad-text';
import type { Kernel } from '../cad/kernel';
import { scaling } from '../cad/placement';
import { readPmi } from '../cad/pmi/read-pmi';
import { readCad } from '../cad/read-cad';
import { tessellationOf, type Tessellation } from '../cad/step/tessellation';
import { Hit } from '../geometry/hit';
import type { Part } from '../geometry/part';
import { locatorOf } from '../geometry/part-locator';
import { isPrimitive } from '../geometry/surface';
import type { Job } from '../job';
import { pointAt } from '../math/vec3';
import { middleOf } from '../plan/face-point';
import { partFromMesh } from '../scan/part-from-mesh';

const FACETED =
  'The file holds only a tessellation, so it is opened as a mesh: deviations are to its facets, not to exact surfaces.';

/** Reads a STEP or IGES file: to exact faces, or to a mesh where it holds only a tessellation, which needs no kernel. */
export async function openCad(
  kernel: Kernel,
  bytes: Uint8Array,
  name: string,
  options: CadOptions,
  job: Job,
): Promise<CadModel> {
  await job.progress('Parsing the CAD file', 0);
  const text = readCadText(bytes, name);
  const facets = text.step && tessellationOf(text.step, name);
  if (!text.step || !facets) return readCad(kernel, bytes, name, options, job, text);

  await job.progress(`Finding the faces of ${name}`, 0);
  const { factor, fileUnit } = unitsOf(text, options);
  const mesh = { ...facets, points: facets.points.map((value) => value * factor) };
  const part = partFromMesh(mesh);
  const placements = part.faces.map(() => scaling(factor));
  const facesOf = (id: number): number[] => facesUnder(part, mesh, id);
  const { plan, warnings } = readPmi({ step: text.step, part, facesOf, placements, factor });
  return { part, plan, fileUnit, warnings: [FACETED, ...warnings] };
}

/** None where the face has merged with its neighbours into a region that is no known shape. */
function facesUnder(part: Part, { points, trianglesOf }: Tessellation, id: number): number[] {
  const hit = new Hit();
  const faces = (trianglesOf.get(id) ?? []).map((triangle) => {
    locatorOf(part).nearest(
      ...middleOf([0, 1, 2].map((corner) => pointAt(points, 3 * triangle + corner))),
      hit,
    );
    return hit.face;
  });
  return faces.every((face) => isPrimitive(part.faces[face].surface)) ? [...new Set(faces)] : [];
}
