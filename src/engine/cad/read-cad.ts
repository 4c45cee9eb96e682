import { InputError } from '../errors';
import type { Job } from '../job';
import { MILLIMETRES_PER, type LengthUnit } from '../units';
import type { CadModel, CadOptions } from './cad-model';
import { printedResolution, readCadText, type CadText } from './cad-text';
import { KernelError, type Kernel, type Occt } from './kernel';
import { readShape } from './read-shape';
import { subShapes } from './shape-tree';
import { transfer } from './transfer';
import { describeFaults } from './warnings';

/** Reads a STEP or IGES file, whichever its content shows it to be. */
export async function readCad(
  kernel: Kernel,
  bytes: Uint8Array,
  name: string,
  options: CadOptions,
  job: Job,
): Promise<CadModel> {
  await job.progress('Parsing the CAD file', 0);
  const text = readCadText(bytes, name);
  try {
    return await kernel.run((oc) => readModel(oc, bytes, text, name, options, job));
  } catch (thrown) {
    if (!(thrown instanceof KernelError)) throw thrown;
    throw new InputError(
      `${name} could not be read: the CAD kernel failed on it (${thrown.message}). Export it again as STEP.`,
    );
  }
}

async function readModel(
  oc: Occt,
  bytes: Uint8Array,
  text: CadText,
  name: string,
  options: CadOptions,
  job: Job,
): Promise<CadModel> {
  const unit = options.units ? MILLIMETRES_PER[options.units] : (text.unit ?? 1);
  const factor = unit / (text.unit ?? 1);
  const { shape, shapeOf } = await transfer(oc, bytes, text.step, job);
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
  const unbuilt = text.step?.idsOf('ADVANCED_FACE', 'FACE_SURFACE').filter((id) => !shapeOf(id)).length ?? 0;
  const warnings = describeFaults(reading.faults, reading.part.faces.length, reading.lost + unbuilt);
  return { part: reading.part, plan: null, fileUnit: unitNamed(unit), warnings };
}

function unitNamed(millimetres: number): LengthUnit | null {
  const units = Object.keys(MILLIMETRES_PER) as LengthUnit[];
  return units.find((unit) => Math.abs(MILLIMETRES_PER[unit] / millimetres - 1) < 1e-6) ?? null;
}
