import { proxy, wrap, type Remote } from 'comlink';
import { Cancelled } from '../../engine/errors';
import type { PLANNING } from '../session/planning';
import type { Session } from '../session/session';
import type { Setup } from '../session/setup';
import { useNotices } from '../shell/notices';

type Engine = Pick<Remote<Session>, keyof Session>;

interface Connection {
  worker: Worker;
  session: Remote<Session>;
  /** Rejects each call that is still unanswered. */
  waiting: Set<(error: Error) => void>;
}

/** How long cancelled work may take to stop by itself, before its worker is ended. */
const PATIENCE_MS = 1500;

let connection: Connection | null = null;
let lastTask = 0;
/** Settles when the last cancelled task has stopped. */
let windingDown: Promise<unknown> = Promise.resolve();

function connect(): Connection {
  const worker = new Worker(new URL('../../../workers/engine.worker.ts', import.meta.url), {
    type: 'module',
  });
  const session = wrap<Session>(worker);
  worker.addEventListener('error', ({ message }) =>
    disconnect(
      new Error(`The measuring engine stopped (${message ?? 'it could not be loaded'}). Try again.`),
    ),
  );
  void session.watch(proxy(showProgress));
  return { worker, session, waiting: new Set() };
}

/** The engine holds only caches, so the next call simply starts another. */
function disconnect(reason: Error): void {
  connection?.worker.terminate();
  connection?.waiting.forEach((reject) => reject(reason));
  connection = null;
}

function call(method: keyof Session, parameters: unknown[]): Promise<unknown> {
  const { session, waiting } = (connection ??= connect());
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    (session[method] as (...parameters: unknown[]) => Promise<unknown>)(...parameters)
      .then(resolve, reject)
      .finally(() => waiting.delete(reject));
  });
}

/** The session in the engine's worker, which starts on first use. */
export const engine = new Proxy({} as Engine, {
  get:
    (_, method: keyof Session) =>
    (...parameters: unknown[]) =>
      call(method, parameters),
});

type Planning = typeof PLANNING;
type AfterPart<Name extends keyof Planning> =
  Parameters<Planning[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Calls one of `PLANNING`'s functions on the setup's part. */
export function planning<Name extends keyof Planning>(
  setup: Setup,
  name: Name,
  ...parameters: AfterPart<Name>
): Promise<ReturnType<Planning[Name]>> {
  return engine.planning(setup, name, parameters) as Promise<ReturnType<Planning[Name]>>;
}

export const isCancellation = (error: unknown): boolean =>
  error instanceof Error && error.name === 'Cancelled';

/** Ends the worker, unless `work` ends soon by itself. */
export function endIfStuck(work: Promise<unknown>): void {
  const timer = setTimeout(() => disconnect(new Cancelled()), PATIENCE_MS);
  void Promise.allSettled([work]).then(() => clearTimeout(timer));
}

function showProgress(task: number, stage: string, share: number): void {
  if (task !== lastTask) return;
  useNotices.setState(({ progress }) => ({ progress: progress && { ...progress, stage, share } }));
}

/** Runs long work under a progress card. Rejects with `Cancelled` as soon as the user cancels. */
export async function runTask<T>(stage: string, run: (task: number) => Promise<T>): Promise<T> {
  const task = ++lastTask;
  const work = windingDown.then(() => run(task));
  const cancelled = new Promise<never>((_, reject) => {
    const cancel = (): void => {
      reject(new Cancelled());
      engine.cancel(task).catch(() => {});
      endIfStuck(work);
      windingDown = Promise.allSettled([work]);
    };
    useNotices.setState({ progress: { stage, share: 0, cancel } });
  });
  try {
    return await Promise.race([work, cancelled]);
  } finally {
    if (task === lastTask) useNotices.setState({ progress: null });
  }
}
