import { defineKeys } from '../shell/keys';

export const {
  table: REBUILD_KEYS,
  keyOf,
  useShortcuts,
} = defineKeys({
  next: { keys: ['J'], does: 'Next face' },
  previous: { keys: ['K'], does: 'Previous face' },
  fit: { keys: ['F'], does: 'Fit the view to the selection' },
  home: { keys: ['H'], does: 'Home view' },
  paint: { keys: ['D'], does: 'Deviation or faces' },
  net: { keys: ['N'], does: 'Show or hide the control nets' },
  exportStep: { keys: ['Ctrl+S'], does: 'Export STEP' },
});
