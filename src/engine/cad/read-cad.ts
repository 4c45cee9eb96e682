import { InputError } from '../errors';
import type { Job } from '../job';
import type { CadModel, CadOptions } from './cad-model';
import { printedResolution, readCadText, unitsOf, type CadText } from './cad-text';
import { KernelError, type Kernel, type Occt } from './kernel';
import { leavesOf } from './pmi/geometry';
import { readPmi } from './pmi/read-pmi';
import type { PmiSource } from './pmi/source';
import { readShape } from './read-shape';
import { subShapes } from './shape-tree';
import type { StepFile } from './step/step-file';
import { transfer } from './transfer';
import { describeFaults } from './warnings';

export interface CadFile {
  name: string;
  bytes: Uint8Array;
  text: CadText;
}

/** Reads the exact faces of a STEP or IGES file, whichever its content shows it to be, and its PMI. */
export async function readCad(
  kernel: Kernel,
  bytes: Uint8Array,
  name: string,
  options: CadOptions,
  job: Job,
  parsed?: CadText,
): Promise<CadModel> {
  await job.progress('Parsing the CAD file', 0);
  const text = parsed ?? readCadText(bytes, name);
  try {
    return await kernel.run(async (oc) => {
      const { model, source } = await readFaces(oc, { name, bytes, text }, options, job);
      if (!source) return model;
      await job.progress('Reading the tolerances', 0);
      const { plan, warnings } = readPmi(source);
      return { ...model, plan, warnings: [...model.warnings, ...warnings] };
    });
  } catch (thrown) {
    if (!(thrown instanceof KernelError)) throw thrown;
    throw new InputError(
      `${name} could not be read: the CAD kernel failed on it (${thrown.message}). Export it again as STEP.`,
    );
  }
}

/** The model without its plan. A STEP file also gives `source`, which holds until the kernel's run ends. */
export async function readFaces(
  oc: Occt,
  { name, bytes, text }: CadFile,
  options: CadOptions,
  job: Job,
): Promise<{ model: CadModel; source?: PmiSource }> {
  const { step } = text;
  const { unit, factor, fileUnit } = unitsOf(text, options);
  const { shape, shapeOf } = await transfer(oc, bytes, step, job);
  if (!shape)
    throw new InputError(`${name} is damaged: its records cannot be parsed. Copy or export it again.`);
  const resolution = (size: number): number => unit * printedResolution(text.numbers, size / unit);
  const reading = await readShape(oc, shape, { factor, resolution }, job);
  if (!reading) {
    const content = !shape.IsNull() && subShapes(oc, shape, 'EDGE').length ? 'only curves' : 'no geometry';
    throw new InputError(
      `${name} holds ${content}, and no faces to inspect against. Export the solid or its surfaces.`,
    );
  }
  const { part, placements, faults, lost } = reading;
  const unbuilt = step ? ownFaces(step).filter((id) => !shapeOf(id)).length : 0;
  const model = {
    part,
    plan: null,
    fileUnit,
    warnings: describeFaults(faults, part.faces.length, lost + unbuilt),
  };
  const facesOf = (id: number): number[] => {
    const face = shapeOf(id);
    return face ? reading.facesOf(face) : [];
  };
  return { model, source: step ? { step, part, facesOf, placements, factor } : undefined };
}

/** Construction geometry is no part of the shape, so its faces are not missed. */
function ownFaces(step: StepFile): number[] {
  const items = step
    .all('CONSTRUCTIVE_GEOMETRY_REPRESENTATION')
    .flatMap((representation) => representation.entities(1));
  const constructed = new Set(
    leavesOf(
      { step },
      items.map((entity) => ({ entity })),
    ).map(({ entity }) => entity.id),
  );
  return step.idsOf('ADVANCED_FACE', 'FACE_SURFACE').filter((id) => !constructed.has(id));
}
