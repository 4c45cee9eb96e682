/** How long work talks to whoever started it. */
export interface Job {
  /**
   * Reports the share (0 to 1) of a stage that is done, and rejects with `Cancelled` if the work should stop.
   * Long work awaits it several times a second.
   */
  progress(stage: string, share: number): Promise<void>;
}

export const unwatched: Job = { progress: () => Promise.resolve() };
