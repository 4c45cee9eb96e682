import type { CadModel } from '../../engine/cad/cad-model';
import { decodeModel } from '../../engine/cad/model-file';
import { InputError } from '../../engine/errors';
import { readWhole } from '../../engine/formats/archive/unpack';
import { isMesh, readGeometry, type GeometryFile } from '../../engine/formats/read';
import { partFromMesh } from '../../engine/scan/part-from-mesh';
import { sourceOfBlob } from './blob-source';
import type { CadReader } from './cad-reader';
import type { AbortableJob } from './jobs';
import type { Input } from './setup';

export interface Nominal extends CadModel {
  unitsStated: boolean;
}

export { sourceOfBlob };

export async function readScan(
  { id, name, content, options }: Input,
  job: AbortableJob,
): Promise<GeometryFile> {
  try {
    return await readGeometry(sourceOfBlob(name, content), options, job);
  } catch (error) {
    // The page offers other ways to read the file, and must know which of several it was.
    throw error instanceof InputError ? Object.assign(error, { input: id }) : error;
  }
}

export async function readNominal(input: Input, cad: CadReader, job: AbortableJob): Promise<Nominal> {
  const { name, kind, content, options } = input;
  if (kind === 'mesh') {
    const { cloud, unitsStated, warnings } = await readScan(input, job);
    if (!isMesh(cloud))
      throw new InputError(`${name} has no triangles, so it cannot be the nominal. Open it as a scan.`);
    await job.progress(`Finding the faces of ${name}`, 0);
    return { part: partFromMesh(cloud), plan: null, fileUnit: null, warnings, unitsStated };
  }
  const bytes = await readWhole(sourceOfBlob(name, content));
  const model =
    kind === 'model' ? decodeModel(bytes) : await cad.read(bytes, name, { units: options.units }, job);
  if (!model && input.original)
    return readNominal({ ...input, kind: 'cad', content: input.original }, cad, job);
  if (!model)
    throw new InputError(`${name} is damaged, or from another version of Minzone. Reload the page.`);
  return { ...model, unitsStated: true };
}
