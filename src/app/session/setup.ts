import type { StoredInput, StoredView } from '../../engine/project/inspection';

export type Input = StoredInput<Blob>;
export type ViewInput = StoredView<Blob>;

/**
 * All that a measurement follows from. Every call to the engine names its setup, so the engine holds nothing but
 * caches: it can be ended at any moment, and no answer can belong to another setup than the one asked about.
 */
export interface Setup {
  nominal: Input | null;
  views: ViewInput[];
  maxDeviation?: number;
  /** What a given alignment was derived from, in words. */
  alignedTo?: string;
}

export const inputKey = ({ id, options }: Input): string => JSON.stringify([id, options]);

export function setupKey({ nominal, views, maxDeviation }: Setup): string {
  const posed = views.map((view) => [inputKey(view), view.alignment, view.erased?.id]);
  return JSON.stringify([nominal && inputKey(nominal), posed, maxDeviation]);
}
