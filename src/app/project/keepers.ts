import { create } from 'zustand';

/**
 * How a workspace takes part in projects and in the autosave. What it gives may hold JSON, `Blob`s and `File`s, typed
 * arrays, `Map`s, `Set`s and infinite numbers. None of that may change in place: a file or an array is stored once.
 */
export interface Keeper<Made> {
  /** Rises when an older release would misread what is saved. A new optional field needs no new version. */
  version: number;
  /** As a zustand store's. The listener may be called more often than needed. */
  subscribe(listener: () => void): unknown;
  /** What the user made, without results or undo steps: the same object until it changes, and null if it is nothing. */
  save(): Made | null;
  /** Puts that in the place of the open work, and forgets the undo steps. Null empties. Throws if it cannot. */
  restore(made: Made | null, version: number): void | Promise<void>;
}

/** Those of the workspaces whose scripts have been loaded. The others' parts are carried along as they are. */
export const useKeepers = create<Record<string, Keeper<unknown>>>(() => ({}));

/** Called once, beside the workspace's store. Its saved part is then restored, if there is one. */
export function keepInProject<Made>(name: string, keeper: Keeper<Made>): void {
  useKeepers.setState({ [name]: keeper });
}
