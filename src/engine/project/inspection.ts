import type { FileKind, ReadOptions } from '../formats/format';
import type { Erasure } from '../inspect/measurement';
import type { Plan } from '../plan/plan';
import type { Particulars } from '../report/report';
import type { Review } from '../review/review';
import type { AlignmentMethod } from '../scan/alignment';

// The Inspect workspace's part of a project, which the command line reads too. `Content` stands for a file's bytes.

export const INSPECT_PART = 'inspect';
export const INSPECT_VERSION = 1;

/** A file that the user opened, and how to read it. */
export interface StoredInput<Content> {
  /** Differs for every opening of a file. */
  id: number;
  name: string;
  /** A `model` is CAD that was read ahead of time, as a sample's is. */
  kind: FileKind | 'model';
  content: Content;
  /** The CAD file that a `model` was read from. A later release reads that again. */
  original?: Content;
  options: ReadOptions;
}

export interface StoredView<Content> extends StoredInput<Content> {
  alignment: AlignmentMethod;
  /** Of the part that it shows. Only a part's first view has it. */
  serial?: string;
  /** Its `id` differs for every edit. */
  erased?: Erasure & { id: number };
}

/** One real part. */
export interface ScannedPart<Content> {
  views: StoredView<Content>[];
  /** What a given alignment was derived from, in words. */
  alignedTo?: string;
}

export interface StoredInspection<Content> {
  setup: ScannedPart<Content> & { nominal: StoredInput<Content> | null; maxDeviation?: number };
  plan: Plan;
  particulars?: Particulars;
  review?: Review;
  /** Parts that are judged by the same nominal and plan. See `partsOf`. */
  series?: ScannedPart<Content>[];
}

/** The series, of which the open part is always one. It may have been aligned anew since it joined. */
export function partsOf<Content>({
  setup: { views, alignedTo },
  series = [],
}: StoredInspection<Content>): ScannedPart<Content>[] {
  if (views.length === 0) return series;
  const at = series.findIndex((part) => part.views.some(({ id }) => id === views[0].id));
  return at < 0 ? [...series, { views, alignedTo }] : series.with(at, { views, alignedTo });
}
