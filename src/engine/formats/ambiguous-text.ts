import { InputError } from '../errors';
import type { ReadOptions } from './format';

export interface ReadingChoice {
  label: string;
  options: ReadOptions;
}

/** A text file that can be read in more than one way. Reading it again with a choice's options settles it. */
export class AmbiguousText extends InputError {
  constructor(
    message: string,
    /** The lines in question. */
    readonly preview: string[],
    readonly choices: ReadingChoice[],
  ) {
    super(message);
  }
}
