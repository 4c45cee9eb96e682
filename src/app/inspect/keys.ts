import { defineKeys } from '../shell/keys';

export const {
  table: INSPECT_KEYS,
  keyOf,
  useShortcuts,
} = defineKeys({
  next: { keys: ['J'], does: 'Next characteristic' },
  previous: { keys: ['K'], does: 'Previous characteristic' },
  nextFailure: { keys: ['N'], does: 'Next that does not pass' },
  previousFailure: { keys: ['Shift+N'], does: 'Previous that does not pass' },
  fit: { keys: ['F'], does: 'Fit the view to the selection' },
  home: { keys: ['H'], does: 'Home view' },
  paint: { keys: ['D'], does: 'Deviation, faces or points' },
  callouts: { keys: ['C'], does: 'Show or hide the callouts' },
  perspective: { keys: ['P'], does: 'Orthographic or perspective' },
  section: { keys: ['S'], does: 'Section' },
  walls: { keys: ['W'], does: 'Wall thickness' },
  pin: { keys: ['L'], does: 'Pin labels and notes' },
  keepView: { keys: ['V'], does: 'Keep this view' },
  erase: { keys: ['E'], does: 'Erase points' },
  savePlan: { keys: ['Ctrl+S'], does: 'Save the plan' },
});
