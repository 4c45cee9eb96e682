import { create } from 'zustand';
import { useCameraWork, useWork } from './store';
import type { Picture } from './work';

export const STAGES = [
  ['photo', 'Photo'],
  ['threshold', 'Threshold'],
  ['contours', 'Contours'],
  ['edges', 'Edges'],
  ['elements', 'Elements'],
  ['material', 'Material'],
  ['dimensions', 'Dimensions'],
] as const;

export type Stage = (typeof STAGES)[number][0];
export type Tool = 'select' | 'lines' | 'rectangle' | 'circle';

/** What the details show: nodes and elements of the sketch, a constraint, an element found in the image, or a tool's panel. */
export type Selection =
  | { kind: 'shapes'; ids: string[] }
  | { kind: 'constraint'; id: string }
  | { kind: 'found'; contour: number; index: number }
  | { kind: 'simulator' | 'scale' };

/** What is looked at. None of it is saved or undone. */
interface View {
  started: boolean;
  tab: 'drawing' | 'image';
  tool: Tool;
  picture: string | null;
  part: number;
  stage: Stage;
  selection: Selection | null;
  dialog: 'webcam' | 'faces' | null;
  /** Rises when the sketch should be fitted into view afresh. */
  sheet: number;
}

export const FIRST_VIEW: View = {
  started: false,
  tab: 'drawing',
  tool: 'select',
  picture: null,
  part: 0,
  stage: 'dimensions',
  selection: null,
  dialog: null,
  sheet: 0,
};

export const useView = create<View>(() => FIRST_VIEW);

/** Work that comes from a project or a reload has no history. It opens on its images, which are measured only while shown. */
function showRestored({ work, past, future } = useCameraWork.getState()): void {
  if (past.length + future.length > 0) return;
  const tab = work.pictures.length > 0 ? 'image' : 'drawing';
  useView.setState(({ sheet }) => ({ ...FIRST_VIEW, tab, sheet: sheet + 1 }));
}

showRestored();
useCameraWork.subscribe(showRestored);

export const select = (selection: Selection | null): void => useView.setState({ selection });

export function showDrawing(tool: Tool = 'select'): void {
  useView.setState(({ sheet }) => ({
    started: true,
    tab: 'drawing',
    tool,
    selection: null,
    sheet: sheet + 1,
  }));
}

export function showPicture(picture: string): void {
  useView.setState(({ selection }) => ({
    tab: 'image',
    picture,
    part: 0,
    selection: selection?.kind === 'shapes' || selection?.kind === 'found' ? null : selection,
  }));
}

export function usePicture(): Picture | undefined {
  const { pictures } = useWork();
  const chosen = useView(({ picture }) => picture);
  return pictures.find(({ id }) => id === chosen) ?? pictures.at(-1);
}
