import { useShortcuts } from '../inspect/keys';
import type { Scene } from '../inspect/scene';
import { select } from '../inspect/selection';
import { useInspection } from '../inspect/store';
import { leaveTool, useTool } from '../inspect/tool';
import { startErasing } from './erase/erase-tool';
import { keepView } from './named-views';
import { startPinning } from './pins/pin-tool';
import { startCutting } from './section/cut';
import { showWalls, useWallMap } from './walls/wall-map';

export type ReviewCommand = 'section' | 'walls' | 'pin' | 'keepView' | 'erase';

/** Each tool is named as its command is. */
const toggling = (name: ReviewCommand, start: () => void) => (): void => {
  const wasOn = useTool.getState().tool?.name === name;
  leaveTool();
  if (wasOn) return;
  select(null);
  start();
};

function toggleWalls(): void {
  if (useTool.getState().tool?.name !== 'pin') leaveTool();
  select(null);
  showWalls(useWallMap.getState().map ? null : { of: 'nominal' });
}

const hasNominal = ({ nominal }: Scene): boolean => nominal !== null;

export const REVIEW_COMMANDS: Record<ReviewCommand, { isPossible(scene: Scene): boolean; run(): void }> = {
  section: {
    isPossible: ({ nominal, scan }) => (nominal ?? scan) !== null,
    run: toggling('section', startCutting),
  },
  walls: { isPossible: hasNominal, run: toggleWalls },
  pin: { isPossible: hasNominal, run: toggling('pin', startPinning) },
  keepView: { isPossible: hasNominal, run: keepView },
  erase: { isPossible: ({ scan }) => scan !== null, run: toggling('erase', startErasing) },
};

export function useReviewKeys(): void {
  const handlers = Object.entries(REVIEW_COMMANDS).map(([name, { isPossible, run }]) => [
    name,
    () => isPossible(useInspection.getState().scene) && run(),
  ]);
  useShortcuts(Object.fromEntries(handlers));
}

useInspection.subscribe(({ scene }, before) => {
  const tool = useTool.getState().tool?.name ?? '';
  if (!(tool in REVIEW_COMMANDS)) return;
  if (scene.nominal !== before.scene.nominal || !REVIEW_COMMANDS[tool as ReviewCommand].isPossible(scene))
    leaveTool();
});
