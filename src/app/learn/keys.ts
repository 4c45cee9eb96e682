import { defineKeys } from '../shell/keys';

// A presenter's clicker sends Page Down and Page Up.
export const {
  table: LEARN_KEYS,
  keyOf,
  useShortcuts,
} = defineKeys({
  next: { keys: ['N', 'PageDown'], does: 'The next lesson' },
  previous: { keys: ['P', 'PageUp'], does: 'The lesson before' },
  answer: { keys: ['A'], does: 'Show or hide the answer' },
  reset: { keys: ['R'], does: 'Reset the scene' },
});
