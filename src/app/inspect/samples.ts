import { InputError } from '../../engine/errors';
import type { Input } from '../session/setup';
import { runTask } from './engine';
import { changeByOpening, inputOf } from './open-files';
import { edit } from './store';
import { NO_WORK } from './work';

/** An entry of samples/index.json. Its files stand beside it. */
export interface Sample {
  name: string;
  title: string;
  description: string;
  cad: string;
  model: string;
  scan: string;
  /** Missing where the model has its own tolerances. */
  plan?: string;
}

export const sampleAddress = (file: string): string => `samples/${file}`;

async function fetchSample(file: string): Promise<Response> {
  const response = await fetch(sampleAddress(file)).catch(() => null);
  if (!response?.ok)
    throw new InputError(`The sample file ${file} could not be loaded. Check the connection, and try again.`);
  return response;
}

export async function listSamples(): Promise<Sample[]> {
  return (await fetchSample('index.json')).json() as Promise<Sample[]>;
}

/** The model was read ahead of time, so the CAD kernel is not needed. */
export function loadSampleFiles({
  cad,
  model,
  scan,
  plan,
}: Omit<Sample, 'scan'> & Partial<Sample>): Promise<Input[]> {
  const load = async (file: string, kind: Input['kind'], name = file): Promise<Input> =>
    inputOf(name, await (await fetchSample(file)).blob(), kind);
  return Promise.all([
    Promise.all([load(model, 'model', cad), load(cad, 'cad')]).then(([read, { content }]) => ({
      ...read,
      content: new File([read.content], model),
      original: content,
    })),
    ...(scan ? [load(scan, 'cloud')] : []),
    ...(plan ? [load(plan, 'plan')] : []),
  ]);
}

export function openSample(sample: Sample): void {
  void edit(`opening ${sample.title}`, async () => {
    const inputs = await runTask(`Loading ${sample.title}`, () => loadSampleFiles(sample));
    return { ...NO_WORK, ...(await changeByOpening(NO_WORK, inputs)) };
  });
}
