import { defineKeys } from '../shell/keys';

export const {
  table: LAB_KEYS,
  keyOf,
  useShortcuts,
} = defineKeys({
  plan: { keys: ['P'], does: 'Plan the scan' },
  scan: { keys: ['S'], does: 'Scan and inspect' },
  play: { keys: ['A'], does: 'Play or pause the acquisition' },
  view: { keys: ['V'], does: 'Next view' },
  next: { keys: ['J'], does: 'Next viewpoint' },
  previous: { keys: ['K'], does: 'Previous viewpoint' },
  home: { keys: ['H'], does: 'Home view' },
});
