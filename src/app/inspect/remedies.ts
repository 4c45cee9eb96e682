import type { Remedy } from '../../engine/errors';
import type { ReadingChoice } from '../../engine/formats/ambiguous-text';
import type { ReadOptions } from '../../engine/formats/format';
import { UNIT_NAMES } from '../../engine/units';
import type { Input, Setup } from '../session/setup';
import type { Action } from '../shell/notices';

/** What an error from the engine may carry beside its message. */
interface Hints {
  remedies?: Remedy[];
  choices?: ReadingChoice[];
  /** The id of the file that it is about. */
  input?: number;
}

export function withOptions(setup: Setup, inputs: readonly Input[], options: ReadOptions): Setup {
  const changed = <T extends Input>(input: T): T =>
    inputs.some(({ id }) => id === input.id)
      ? { ...input, options: { ...input.options, ...options } }
      : input;
  return { ...setup, nominal: setup.nominal && changed(setup.nominal), views: setup.views.map(changed) };
}

/** A button for each way in which the setup that was `tried` could be made to work. */
export function remediesFor(
  error: unknown,
  tried: Setup,
  open: Setup,
  retry: (setup: Setup) => void,
): Action[] {
  const { remedies = [], choices = [], input } = (error ?? {}) as Hints;
  const action = (text: string, inputs: Input[], options: ReadOptions): Action => ({
    text,
    run: () => retry(withOptions(tried, inputs, options)),
  });
  const nominal = tried.nominal ? [tried.nominal] : [];
  const scans = suspectScans(error, tried, open);
  return [
    ...remedies.map(({ setting, value: units }) =>
      setting === 'scanUnits'
        ? action(`Read the scan as ${UNIT_NAMES[units]}`, scans, { units })
        : action(`Read the nominal as ${UNIT_NAMES[units]}`, nominal, { units }),
    ),
    ...choices.map(({ label, options }) =>
      action(
        label,
        tried.views.filter(({ id }) => id === input),
        options,
      ),
    ),
  ];
}

/** Of the views with no unit of the user's choosing: those that the message names, else the new ones, else all. */
function suspectScans(error: unknown, tried: Setup, open: Setup): Input[] {
  const unstated = tried.views.filter(({ options }) => !options.units);
  const named = unstated.filter(({ name }) => String(error).includes(name));
  const added = unstated.filter(({ id }) => !open.views.some((view) => view.id === id));
  return [named, added].find((views) => views.length > 0) ?? unstated;
}
