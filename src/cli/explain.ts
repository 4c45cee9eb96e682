import { InputError, type Remedy } from '../engine/errors';
import { AmbiguousText } from '../engine/formats/ambiguous-text';

const FLAG_OF_SETTING: Record<Remedy['setting'], string> = {
  scanUnits: '--scan-units',
  cadUnits: '--cad-units',
};

/** The error's message, with the flags that would settle it. */
export function explain(error: unknown): string {
  if (error instanceof AmbiguousText) {
    const choices = error.choices.map(({ label, options: { columns, decimal } }) => {
      const flag = columns ? `--columns ${columns.join(',')}` : `--decimal ${decimal}`;
      return `  ${flag}  ${label}`;
    });
    return [error.message, ...error.preview.map((line) => `  | ${line.slice(0, 120)}`), ...choices].join(
      '\n',
    );
  }
  if (error instanceof InputError) {
    const flags = error.remedies.map(({ setting, value }) => `${FLAG_OF_SETTING[setting]} ${value}`);
    return flags.length > 0 ? `${error.message} Pass ${flags.join(' or ')}.` : error.message;
  }
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    return 'There is not enough memory for these files. Thin the scan, or close other programs.';
  }
  return `Minzone itself failed. Please report this:\n${error instanceof Error ? error.stack : String(error)}`;
}
