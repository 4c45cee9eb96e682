import { create } from 'zustand';
import { withinLimits } from '../../engine/viewpoints/scan-plan';
import { keepInProject } from '../project/keepers';
import { clearProblem } from '../shell/notices';
import { NO_EXPERIMENT, type Experiment } from './experiment';

interface Step {
  /** What was done, as it reads after "Undo". */
  label: string;
  made: Experiment;
}

interface Lab {
  made: Experiment;
  past: Step[];
  future: Step[];
}

export const useLab = create<Lab>(() => ({ made: NO_EXPERIMENT, past: [], future: [] }));

export const useMade = (): Experiment => useLab(({ made }) => made);
export const madeNow = (): Experiment => useLab.getState().made;

/** What the planner goes by. */
const PLANNED_FOR = ['laser', 'rig', 'accuracy', 'onlyToleranced'] as const;

/** The one way to change the experiment: one step to undo. */
export function edit(label: string, change: Partial<Experiment>): void {
  clearProblem();
  const { made: before, past } = useLab.getState();
  const made = { ...before, ...change };
  // By value: a profile that is opened again, or a plan that is taken again, changes nothing.
  const differs = (field: keyof Experiment): boolean =>
    field in change && JSON.stringify(made[field]) !== JSON.stringify(before[field]);
  const aimChanged = PLANNED_FOR.some(differs) || (made.onlyToleranced && differs('tolerances'));
  if (made.viewpoints && aimChanged) made.outdated = made.viewpoints === before.viewpoints;
  if (made.viewpoints && (change.laser || change.rig))
    made.viewpoints = withinLimits(made.viewpoints, { sensor: made.laser, rig: made.rig });
  useLab.setState({ made, past: [...past, { label, made: before }], future: [] });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const now = useLab.getState();
  const step = now[from].at(-1);
  if (!step) return;
  clearProblem();
  useLab.setState({
    made: step.made,
    [from]: now[from].slice(0, -1),
    [to]: [...now[to], { label: step.label, made: now.made }],
  });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

keepInProject<Experiment>('lab', {
  version: 1,
  subscribe: useLab.subscribe,
  save: () => (madeNow().nominal ? madeNow() : null),
  restore: (made) => useLab.setState({ made: { ...NO_EXPERIMENT, ...made }, past: [], future: [] }),
});
