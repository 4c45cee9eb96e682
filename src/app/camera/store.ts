import { create } from 'zustand';
import type { Model } from '../../engine/vision/model/model';
import { solveModel, type Solution } from '../../engine/vision/model/solve';
import { keepInProject } from '../project/keepers';
import { clearProblem, showProblem } from '../shell/notices';
import { isEmpty, NO_WORK, type Picture, type Work } from './work';

interface Step {
  /** What was done, as it reads after "Undo". */
  label: string;
  work: Work;
}

export const useCameraWork = create<{ work: Work; past: Step[]; future: Step[] }>(() => ({
  work: NO_WORK,
  past: [],
  future: [],
}));

export const useWork = (): Work => useCameraWork(({ work }) => work);
export const currentWork = (): Work => useCameraWork.getState().work;

keepInProject<Work>('camera', {
  version: 1,
  subscribe: useCameraWork.subscribe,
  save: () => (isEmpty(currentWork()) ? null : currentWork()),
  restore: (work) => useCameraWork.setState({ work: work ?? NO_WORK, past: [], future: [] }),
});

/** The one way to change the work: one step to undo. */
export function edit(label: string, change: Partial<Work>): void {
  clearProblem();
  useCameraWork.setState(({ work, past }) => ({
    work: { ...work, ...change },
    past: [...past, { label, work }],
    future: [],
  }));
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const now = useCameraWork.getState();
  const step = now[from].at(-1);
  if (step)
    useCameraWork.setState({
      work: step.work,
      [from]: now[from].slice(0, -1),
      [to]: [...now[to], { label: step.label, work: now.work }],
    });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

const solutions = new WeakMap<Model, Solution>();

export function solutionOf(model: Model): Solution {
  if (!solutions.has(model)) {
    const solution = solveModel(model);
    solutions.set(model, solution).set(solution.model, solution);
  }
  return solutions.get(model)!;
}

/** Changes the model and lets the shape follow. A change that no shape can meet is refused. */
export function editModel(label: string, change: (model: Model) => Model): boolean {
  const before = currentWork().model;
  try {
    const { model, status, message } = solutionOf(change(before));
    if (status === 'impossible' && solutionOf(before).status !== 'impossible')
      throw new Error(`Not changed. ${message}`);
    edit(label, { model });
    return true;
  } catch (error) {
    showProblem(error);
    return false;
  }
}

export function editPicture(label: string, id: string, change: Partial<Picture>): void {
  edit(label, {
    pictures: currentWork().pictures.map((picture) =>
      picture.id === id ? { ...picture, ...change } : picture,
    ),
  });
}
