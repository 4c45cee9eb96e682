import { useEffect, useEffectEvent } from 'react';

/** Every shortcut: its keys, and what the help says of it. "Ctrl" stands for ⌘ too. */
export const SHORTCUTS = {
  open: { keys: ['Ctrl+O'], does: 'Open files' },
  savePlan: { keys: ['Ctrl+S'], does: 'Save the plan' },
  undo: { keys: ['Ctrl+Z'], does: 'Undo' },
  redo: { keys: ['Ctrl+Y', 'Ctrl+Shift+Z'], does: 'Redo' },
  next: { keys: ['J'], does: 'Next characteristic' },
  previous: { keys: ['K'], does: 'Previous characteristic' },
  nextFailure: { keys: ['N'], does: 'Next that does not pass' },
  previousFailure: { keys: ['Shift+N'], does: 'Previous that does not pass' },
  remove: { keys: ['Delete', 'Backspace'], does: 'Delete the selected characteristic' },
  escape: { keys: ['Escape'], does: 'Leave the tool, or select nothing' },
  fit: { keys: ['F'], does: 'Fit the view to the selection' },
  home: { keys: ['H'], does: 'Home view' },
  paint: { keys: ['D'], does: 'Paint by deviation, by face, or show the points' },
  callouts: { keys: ['C'], does: 'Show or hide the callouts' },
  perspective: { keys: ['P'], does: 'Orthographic or perspective' },
  help: { keys: ['?'], does: 'This list' },
} satisfies Record<string, { keys: string[]; does: string }>;

export type Shortcut = keyof typeof SHORTCUTS;

export const keyOf = (shortcut: Shortcut): string => SHORTCUTS[shortcut].keys[0];

function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Shift is part of a chord only with a letter: "?" needs it on some keyboards and not on others.
  const isLetter = /^[a-z]$/i.test(key);
  const held = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && isLetter && 'Shift'];
  return [...held.filter(Boolean), isLetter ? key.toUpperCase() : key].join('+');
}

/** Text boxes and dialogs keep all their keys, and a drop-down list those that choose from it. */
function isTaken({ target, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const takers = `input[type="text"], dialog${ctrlKey || metaKey ? '' : ', select'}`;
  return target instanceof Element && target.closest(takers) !== null;
}

export function useShortcuts(handlers: Partial<Record<Shortcut, () => void>>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (isTaken(event)) return;
    const chord = chordOf(event);
    const shortcut = (Object.keys(handlers) as Shortcut[]).find((name) =>
      SHORTCUTS[name].keys.includes(chord),
    );
    if (!shortcut) return;
    if (shortcut !== 'escape') event.preventDefault();
    handlers[shortcut]?.();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
