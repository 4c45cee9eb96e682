import type { Part } from '../geometry/part';
import type { Plan } from '../plan/plan';
import type { LengthUnit } from '../units';

/** All that is read from a CAD file: plain data, in millimetres. */
export interface CadModel {
  part: Part;
  /** From the file's semantic PMI; null where it has none. */
  plan: Plan | null;
  /** The unit that the file's numbers were taken in; null for any other, such as feet, which is converted too. */
  fileUnit: LengthUnit | null;
  /** Whole sentences, without the file's name, since a cached model outlives a renaming. */
  warnings: string[];
}

export interface CadOptions {
  /** Takes the file's numbers in this unit, whatever the file states. */
  units?: LengthUnit;
}
