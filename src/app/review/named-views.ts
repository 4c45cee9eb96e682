import type { NamedView, Subject } from '../../engine/review/review';
import { useDisplay } from '../inspect/display';
import { select } from '../inspect/selection';
import { leaveTool } from '../inspect/tool';
import { addView } from './review-edits';
import { startCutting, useCut } from './section/cut';
import { showWalls, useWallMap } from './walls/wall-map';

const STEMS = { deviation: 'View', thickness: 'Walls', section: 'Section' };

function shownSubject(): Subject {
  const [{ cut }, { map }] = [useCut.getState(), useWallMap.getState()];
  if (cut) return { shows: 'section', ...cut };
  return map
    ? { shows: 'thickness', ...map }
    : { shows: 'deviation', ends: useDisplay.getState().range ?? undefined };
}

/** Keeps what is shown now, for the report and to come back to. */
export function keepView(): void {
  const subject = shownSubject();
  addView(STEMS[subject.shows], { camera: useDisplay.getState().rig!.framing, subject });
}

export function showView({ camera, subject }: NamedView): void {
  leaveTool();
  select(null);
  showWalls(subject.shows === 'thickness' ? { of: subject.of, ends: subject.ends } : null);
  if (subject.shows === 'deviation') useDisplay.setState({ paint: 'deviation', range: subject.ends ?? null });
  if (subject.shows === 'section') {
    const { plane, band, magnification } = subject;
    startCutting({ plane, band, magnification });
  }
  useDisplay.getState().rig!.frame(camera);
}
