import { InputError } from '../engine/errors';
import type { FileSource } from '../engine/formats/file-source';
import type { ReadOptions } from '../engine/formats/format';
import type { Plan } from '../engine/plan/plan';
import { isProject } from '../engine/project/project';
import type { Particulars } from '../engine/report/report';
import type { Erasure } from '../engine/inspect/measurement';
import type { Review } from '../engine/review/review';
import type { AlignmentMethod } from '../engine/scan/alignment';
import { openFile } from './files';
import type { InspectOptions } from './inspect';

/** A file on the disk or in a project. It is opened when its turn comes, so that a bad one stops no other. */
export interface Given {
  name: string;
  open(): Promise<FileSource>;
  /** As a project says. The flags override them. */
  options?: ReadOptions;
}

export interface GivenScan extends Given {
  alignment?: AlignmentMethod;
  erased?: Erasure;
  /** The path of a file of point pairs. */
  pairs?: string;
}

export interface GivenPart {
  views: GivenScan[];
  serial?: string;
  alignedTo?: string;
}

/** What is to be inspected, whether the arguments name it or a project holds it. */
export interface Order {
  /** With the CAD as it was read ahead of time, if a project holds that. */
  cad: Given & { model?: Given };
  parts: GivenPart[];
  /** A project's. Null is for deviations only; with none at all, the CAD's PMI is used. */
  plan?: Plan | null;
  maxDeviation?: number;
  particulars?: Particulars;
  review?: Review;
}

/** A pipe can be read only once. */
export function givenPath(path: string): Given {
  let source: Promise<FileSource> | undefined;
  return { name: path, open: () => (source ??= openFile(path)) };
}

export async function orderOf(first: string, scans: string[], options: InspectOptions): Promise<Order> {
  const { pairs = [], serial: serials = [] } = options;
  const cad = givenPath(first);
  const order: Order = (await isProject(await cad.open()))
    ? await (await import('./inspect-project')).orderOfProject(await cad.open())
    : { cad, parts: [] };
  if (scans.length > 0) {
    const views = scans.map(givenPath);
    order.parts = options.merge ? [{ views }] : views.map((view) => ({ views: [view] }));
  }
  if (order.parts.length === 0)
    throw new InputError(`There is no scan to inspect. Name one or more after ${first}.`);

  const views = order.parts.flatMap((part) => part.views);
  if (pairs.length > 1 && pairs.length !== views.length)
    throw new InputError('Give --pairs once for all scans, or once for each scan in their order.');
  views.forEach((view, i) => (view.pairs = pairs[i] ?? pairs[0]));
  if (serials.length > 0 && serials.length !== order.parts.length)
    throw new InputError(
      `Give --serial once for each part, in their order: there are ${order.parts.length}.`,
    );
  serials.forEach((serial, i) => (order.parts[i].serial = serial));
  return order;
}
