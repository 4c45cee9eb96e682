import { partsOf, type ScannedPart } from '../../engine/project/inspection';
import type { Work } from '../inspect/work';
import type { ViewInput } from '../session/setup';

/** The series with a part for each scan after it. Files come in no set order, so these go by name: 2 before 10. */
export function joined(work: Work, scans: ViewInput[]): ScannedPart<Blob>[] {
  const sorted = scans.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return [...partsOf(work), ...sorted.map((view) => ({ views: [view] }))];
}

/** An alignment to one nominal means nothing to another. */
export function realigned(series: Work['series']): Work['series'] {
  return series?.map(({ views }) => ({
    views: views.map((view) => ({ ...view, alignment: { kind: 'automatic' } })),
  }));
}
