import { create } from 'zustand';
import { checkVersion, PROJECT_VERSION } from '../../engine/project/project';
import { showProblem } from '../shell/notices';
import { canLock, claim, claimedDesks, ownDesk, rememberDesk, type Claim } from './claims';
import { useKeepers } from './keepers';
import { OpenWork } from './open-work';
import { pack, randomName, unpack, type Packed, type Parts } from './parts';
import { deleteDesk, listDesks, putAway, readDesk, writeDesk, type Desk } from './shelf';

interface Autosave {
  status: 'empty' | 'saving' | 'saved' | 'failed';
  /** Why the work is not saved. */
  failure: string | null;
  hasOtherTab: boolean;
}

export const useAutosave = create<Autosave>(() => ({ status: 'empty', failure: null, hasOtherTab: false }));

const IN_BROWSER = 'The work saved in this browser';

let desk: Claim;
let work: OpenWork | undefined;
/** The name of the project's file, if the work came from one. */
let fileName: string | undefined;
let written: Parts = {};
let queue: Promise<unknown> = Promise.resolve();

/** Saving and changing desks take turns. */
function inTurn<T>(step: () => Promise<T>): Promise<T> {
  const done = queue.then(step);
  queue = done.catch(() => {});
  return done;
}

export const openParts = (): Parts => work?.parts() ?? {};

/** The project's name, or else that of the first file in the work. */
export function titleOf({ files }: Packed): string {
  return (fileName ?? [...files.keys()][0]?.split('/').at(-1) ?? 'work').replace(/(.)\.[^.]*$/, '$1');
}

function isWritten(parts: Parts): boolean {
  return Object.keys({ ...parts, ...written }).every((name) => parts[name]?.made === written[name]?.made);
}

function noteChange(): void {
  if (isWritten(openParts())) return;
  useAutosave.setState(({ failure }) => ({ status: failure ? 'failed' : 'saving' }));
  void saveNow();
}

export function saveNow(): Promise<void> {
  return inTurn(write);
}

async function write(): Promise<void> {
  try {
    // What could not be restored stays on the desk that it is on.
    if (work?.dropDisplaced()) await moveTo((await claim(randomName()))!);
    const parts = openParts();
    if (!isWritten(parts)) {
      const packed = pack(parts);
      await writeDesk(desk.id, titleOf(packed), packed);
      written = parts;
    }
    const status = !isWritten(openParts()) ? 'saving' : Object.keys(parts).length > 0 ? 'saved' : 'empty';
    useAutosave.setState({ status, failure: null });
  } catch (error) {
    const { name, message } = (error ?? {}) as Partial<Error>;
    const failure =
      name === 'QuotaExceededError'
        ? 'The disk is full, or the browser gives Minzone no more of it.'
        : `The browser could not store it (${message ?? 'no cause is given'}).`;
    useAutosave.setState({ status: 'failed', failure });
  }
}

async function moveTo(next: Claim, discard = false): Promise<void> {
  await (discard ? deleteDesk(desk.id) : putAway(desk.id)).catch(() => {});
  desk.release();
  desk = next;
  written = {};
  rememberDesk(next.id);
}

/** Puts other work in the place of the open work, which stays in the browser unless its own file has all of it. */
export async function switchTo(parts: Parts, from: { file?: string; desk?: Claim } = {}): Promise<void> {
  const next = new OpenWork(from.file ?? IN_BROWSER, parts, { isFirst: false, onChange: noteChange });
  next.checkVersions();
  await inTurn(async () => {
    await write();
    await moveTo(from.desk ?? (await claim(randomName()))!, fileName !== undefined && work?.isAsRestored());
    [work, fileName] = [next, from.file];
  });
  await Promise.all([next.attach(), saveNow()]);
}

async function partsOn(saved: Desk): Promise<Parts> {
  checkVersion(IN_BROWSER, 'a project', saved.version, PROJECT_VERSION);
  return unpack(await readDesk(saved), { keepPaths: true });
}

export async function reopen(saved: Desk): Promise<void> {
  const claimed = await claim(canLock() ? saved.id : randomName());
  if (!claimed) throw new Error(`${saved.title} is open in another tab.`);
  try {
    await switchTo(await partsOn(saved), { desk: claimed });
  } catch (error) {
    claimed.release();
    throw error;
  }
}

/** The work in this browser that no tab has open. */
export async function earlierWork(): Promise<Desk[]> {
  const claimed = [desk.id, ...(await claimedDesks())];
  return (await listDesks()).filter(({ id }) => !claimed.includes(id));
}

/** This tab's own desk, else the one that was left last, else a new one. */
async function findWork(): Promise<Parts> {
  const desks = await listDesks().catch(() => []);
  const left = canLock() ? desks.filter((each) => !each.putAway).map(({ id }) => id) : [];
  for (const id of [ownDesk() ?? [], left, randomName()].flat()) {
    const claimed = await claim(id);
    if (!claimed) continue;
    try {
      // Read anew, as the page before a reload may have written while this one waited for the lock.
      const saved = (await listDesks().catch(() => [])).find((each) => each.id === id);
      const parts = saved ? await partsOn(saved) : {};
      desk = claimed;
      return parts;
    } catch (error) {
      claimed.release();
      showProblem(`Your earlier work was not opened. ${(error as Error).message} It is still kept.`);
    }
  }
  throw new Error('The browser gives no lock.');
}

export function startAutosave(): void {
  const watched = new Set<string>();
  const watchKeepers = (): void => {
    for (const [name, keeper] of Object.entries(useKeepers.getState())) {
      if (!watched.has(name)) keeper.subscribe(noteChange);
      watched.add(name);
    }
    void work?.attach();
  };
  useKeepers.subscribe(watchKeepers);
  addEventListener('beforeunload', (event) => isWritten(openParts()) || event.preventDefault());
  void inTurn(async () => {
    written = await findWork();
    rememberDesk(desk.id);
    work = new OpenWork(IN_BROWSER, written, { isFirst: true, onChange: noteChange });
    watchKeepers();
    useAutosave.setState({ hasOtherTab: (await claimedDesks()).length > 1 });
    await write();
  });
}
