import { igesOfStep, stlOfStep } from '../cad/build/convert';
import type { Kernel } from '../cad/kernel';
import { InputError } from '../errors';
import { diagonalOf } from '../geometry/bounds';
import type { Job } from '../job';
import type { Rebuilt } from './result';

export interface ModelFormat {
  name: string;
  endings: string[];
  write(kernel: Kernel, rebuilt: Rebuilt, job: Job): Promise<string | Uint8Array<ArrayBuffer>>;
}

/** An STL is no finer than this share of the part's diagonal, however tight the tolerance. */
const FINEST_FACETS = 5e-5;

export const MODEL_FORMATS: ModelFormat[] = [
  { name: 'STEP', endings: ['.step', '.stp'], write: async (_, { step }) => step },
  {
    name: 'IGES',
    endings: ['.igs', '.iges'],
    write: (kernel, { step }, job) => igesOfStep(kernel, step, job),
  },
  {
    name: 'STL',
    endings: ['.stl'],
    write: (kernel, { step, part, report }, job) =>
      stlOfStep(kernel, step, Math.max(report.tolerance / 2, FINEST_FACETS * diagonalOf(part.bounds)), job),
  },
];

export function modelFormatOf(path: string): ModelFormat {
  const format = MODEL_FORMATS.find(({ endings }) =>
    endings.some((ending) => path.toLowerCase().endsWith(ending)),
  );
  if (format) return format;
  throw new InputError(`${path} names no format that can be written. End it in .step, .igs or .stl.`);
}
