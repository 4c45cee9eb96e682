import { proxy, wrap, type Remote } from 'comlink';
import { Cancelled } from '../../engine/errors';
import { showProblem, useNotices, type Progress } from '../shell/notices';
import { isCancellation } from '../shell/worker-link';
import type { CameraSession } from './session';

export type Engine = Remote<CameraSession>;

let connection: { engine: Engine; ended: Promise<never>; end(reason: Error): void } | null = null;
let tasks = 0;

const cancel = (): void => connection?.end(new Cancelled());
const isOurs = (progress: Progress | null): boolean => progress?.cancel === cancel;

function connect(): NonNullable<typeof connection> {
  const worker = new Worker(new URL('../../../workers/camera.worker.ts', import.meta.url), {
    type: 'module',
  });
  const engine = wrap<CameraSession>(worker);
  let fail: (reason: Error) => void;
  const ended = new Promise<never>((_, reject) => (fail = reject));
  const end = (reason: Error): void => {
    worker.terminate();
    connection = null;
    fail(reason);
  };
  worker.addEventListener('error', ({ message }) =>
    end(new Error(`The camera's engine stopped (${message ?? 'it could not be loaded'}). Try again.`)),
  );
  const show = (stage: string, share: number): void => {
    if (isOurs(useNotices.getState().progress)) useNotices.setState({ progress: { stage, share, cancel } });
  };
  void engine.watch(proxy(show));
  return { engine, ended, end };
}

/** Runs work in the worker under a progress card. Cancelling ends the worker, and the next task starts another. */
export async function runTask<T>(stage: string, run: (engine: Engine) => Promise<T>): Promise<T> {
  const { engine, ended } = (connection ??= connect());
  tasks++;
  useNotices.setState({ progress: { stage, share: 0, cancel } });
  try {
    return await Promise.race([run(engine), ended]);
  } finally {
    if (--tasks === 0 && isOurs(useNotices.getState().progress)) useNotices.setState({ progress: null });
  }
}

/** For work that the user starts: a failure is shown, and leaves all as it was. */
export function attempt(work: () => Promise<unknown>): void {
  work().catch((error: unknown) => isCancellation(error) || showProblem(error));
}
