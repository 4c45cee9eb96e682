import { partsOf } from '../../engine/project/inspection';
import { inputOf, openFiles } from '../inspect/open-files';
import { asView } from '../inspect/roles';
import { edit, type Change } from '../inspect/store';
import type { Work } from '../inspect/work';
import type { ViewInput } from '../session/setup';
import { showSeries } from './address';
import { joined } from './joined';
import { setupOf, type SeriesPart } from './series';

const isSame = (a: SeriesPart, b: SeriesPart): boolean => a.views[0]?.id === b.views[0]?.id;

/** A file that cannot be read joins too, and its row says why. A model or a plan is opened as ever. */
export async function addToSeries(files: File[]): Promise<void> {
  const inputs = await Promise.all(
    files.map((file) => inputOf(file.name, file).catch(() => inputOf(file.name, file, 'cloud'))),
  );
  if (inputs.some(({ kind }) => kind === 'cad' || kind === 'plan')) return openFiles(files);
  if (inputs.length > 0)
    await edit(`adding ${files.length === 1 ? files[0].name : `${files.length} scans`}`, (work) => ({
      series: joined(work, inputs.map(asView)),
    }));
}

/** Null removes the part. */
function withPart(work: Work, part: SeriesPart, changed: SeriesPart | null): Change {
  return {
    series: work.series && partsOf(work).flatMap((each) => (isSame(each, part) ? (changed ?? []) : each)),
    setup: isSame(work.setup, part) ? setupOf(work, changed ?? { views: [] }) : work.setup,
  };
}

export function removePart(part: SeriesPart): void {
  void edit(`removing ${part.views[0].name}`, (work) => withPart(work, part, null));
}

export function rereadPart(part: SeriesPart, views: ViewInput[]): void {
  void edit(`changing how ${views[0].name} is read`, (work) =>
    withPart(work, part, { views, alignedTo: part.alignedTo }),
  );
}

export function setSerial(first: ViewInput, serial: string): void {
  void edit('changing the serial number', (work) => {
    const part = partsOf(work).find(({ views }) => views[0].id === first.id);
    return part
      ? withPart(work, part, {
          ...part,
          views: part.views.with(0, { ...part.views[0], serial: serial || undefined }),
        })
      : null;
  });
}

export function moveEarlier(part: SeriesPart): void {
  void edit(`moving ${part.views[0].name}`, (work) => {
    const parts = partsOf(work);
    const at = parts.findIndex((each) => isSame(each, part));
    return at > 0 ? { series: parts.toSpliced(at - 1, 2, parts[at], parts[at - 1]) } : null;
  });
}

/** Makes it the open part. */
export async function showPart(part: SeriesPart): Promise<void> {
  const isOpen = await edit(`showing ${part.views[0].name}`, (work) => ({
    series: partsOf(work),
    setup: setupOf(work, part),
  }));
  if (isOpen) showSeries(false);
}
