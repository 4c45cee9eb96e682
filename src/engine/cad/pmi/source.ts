import type { Part } from '../../geometry/part';
import type { Placement } from '../placement';
import type { StepFile } from '../step/step-file';

/** A STEP file's text, and what its geometry became. */
export interface PmiSource {
  step: StepFile;
  part: Part;
  /** The part's faces that a face entity became: several where an assembly uses it several times. */
  facesOf(id: number): number[];
  /** For each face of the part, from its component's millimetres to the part's. */
  placements: readonly Placement[];
  /** What the file's lengths are multiplied by, where the user overrides its unit. */
  factor: number;
}

/** One use of a component: its callouts are read once for each. */
export interface Occurrence extends PmiSource {
  placement: Placement;
}
