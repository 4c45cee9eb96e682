import { create } from 'zustand';
import { FIRST_SETTINGS, type LessonName, type Settings } from './scenes/settings';

/** The controls keep their places while the page is open. They are no part of a project: each class starts afresh. */
export const useLessons = create<Settings>(() => FIRST_SETTINGS);

export function adjust<Name extends LessonName>(name: Name, change: Partial<Settings[Name]>): void {
  useLessons.setState((all) => ({ [name]: { ...all[name], ...change } }));
}

export function useSettings<Name extends LessonName>(
  name: Name,
): [Settings[Name], (change: Partial<Settings[Name]>) => void] {
  return [useLessons((all) => all[name]), (change) => adjust(name, change)];
}

export const reset = (name: LessonName): void => useLessons.setState({ [name]: FIRST_SETTINGS[name] });
