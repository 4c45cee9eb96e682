// A tab holds a lock on its desk, so that no other writes there. The browser frees it when the tab closes or crashes.

const PREFIX = 'minzone-desk-';
const OWN = 'minzone-desk';
/** After a reload, the page before may hold the lock for a moment longer. */
const PATIENCE_MS = 1000;

export interface Claim {
  id: string;
  release(): void;
}

/** A browser may refuse all storage, and then throws at the mere mention of it. */
export function ifAllowed<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}

/** The desk that this tab had before it was reloaded. */
export const ownDesk = (): string | undefined => ifAllowed(() => sessionStorage.getItem(OWN)) ?? undefined;
export const rememberDesk = (id: string): void => ifAllowed(() => sessionStorage.setItem(OWN, id));

/** Without HTTPS a page has no locks, and cannot tell whether another tab is at a desk. */
export const canLock = (): boolean => 'locks' in navigator;

/** Null if another tab has it. */
export function claim(id: string): Promise<Claim | null> {
  const unguarded = { id, release: () => {} };
  if (!canLock()) return Promise.resolve(unguarded);
  const options = id === ownDesk() ? { signal: AbortSignal.timeout(PATIENCE_MS) } : { ifAvailable: true };
  return new Promise((resolve) => {
    navigator.locks
      .request(PREFIX + id, options, (lock) =>
        lock ? new Promise<void>((release) => resolve({ id, release })) : resolve(null),
      )
      .catch((error: Error) => resolve(error.name === 'SecurityError' ? unguarded : null));
  });
}

export async function claimedDesks(): Promise<string[]> {
  const { held = [] } = canLock() ? await navigator.locks.query().catch(() => ({ held: [] })) : {};
  return held.flatMap(({ name = '' }) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
}
