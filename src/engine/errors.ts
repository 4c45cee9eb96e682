import type { LengthUnit } from './units';

/** A setting that would settle an error: the command line names its flag, and the workbench offers a button. */
export interface Remedy {
  setting: 'scanUnits' | 'cadUnits';
  value: LengthUnit;
}

/** A fault in what the user gave. The message names the file or entry, the cause, and what to do. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    message: string,
    readonly remedies: readonly Remedy[] = [],
  ) {
    super(message);
  }
}

export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}
