import { create } from 'zustand';

export type Selection =
  | { kind: 'faces'; faces: number[] }
  | { kind: 'characteristic'; id: string }
  | { kind: 'datum'; letter: string }
  | { kind: 'shapes'; ids: string[] };

/** The one selection that the tree, the table, the callouts and the 3D view share. */
export const useSelection = create<{ selection: Selection | null }>(() => ({ selection: null }));

export function select(selection: Selection | null): void {
  useSelection.setState({ selection });
}

/** Is set anew whenever the 3D view is asked to show some faces: these, or else the selection's. */
export const useRevealed = create<{ faces: number[] | null }>(() => ({ faces: null }));

/** Selects a characteristic to look at it: the view may close in. */
export function reveal(id: string): void {
  select({ kind: 'characteristic', id });
  useRevealed.setState({ faces: null });
}

export function useSelectedId(): string | null {
  return useSelection(({ selection }) => (selection?.kind === 'characteristic' ? selection.id : null));
}

/** A plain click selects the faces alone; with Shift, Ctrl or ⌘ it adds them, or takes them away. */
export function selectFaces(
  faces: number[],
  click: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>,
): void {
  const { selection } = useSelection.getState();
  const adds = click.shiftKey || click.ctrlKey || click.metaKey;
  const before = adds && selection?.kind === 'faces' ? selection.faces : [];
  const others = before.filter((face) => !faces.includes(face));
  const after = faces.every((face) => before.includes(face)) ? others : [...others, ...faces];
  select(after.length > 0 ? { kind: 'faces', faces: after } : null);
}
