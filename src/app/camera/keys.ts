import { defineKeys } from '../shell/keys';

export const {
  table: CAMERA_KEYS,
  keyOf,
  useShortcuts,
} = defineKeys({
  select: { keys: ['V'], does: 'Select and drag' },
  lines: { keys: ['L'], does: 'Draw lines and arcs' },
  rectangle: { keys: ['R'], does: 'Draw a rectangle' },
  circle: { keys: ['C'], does: 'Draw a circle' },
  fit: { keys: ['F'], does: 'Fit the view' },
  saveModel: { keys: ['Ctrl+Shift+S'], does: 'Save the model' },
});
