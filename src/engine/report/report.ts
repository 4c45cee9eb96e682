import type { PartResult, Result, UnreadPart } from '../inspect/result';
import type { Plan } from '../plan/plan';
import type { MeasuredScan } from '../scan/measured-scan';
import type { Block } from './document/document';
import type { DisplayUnit } from './format';
import type { FontLoader } from './document/fonts';
import type { DeviationMap } from './picture/deviation-map';
import type { Capability } from './series/capability';

/** What only the user can say about an inspection. */
export interface Particulars {
  part?: string;
  partNumber?: string;
  reportNumber?: string;
  operator?: string;
  /** As 2026-12-21. Today by default. */
  date?: string;
}

export interface FileRecord {
  name: string;
  bytes: number;
  sha256: string;
}

export interface InspectionRecord extends Particulars {
  date: string;
  /** Its name and version. */
  program: string;
  /** The nominal, and the plan if there is one apart from it. */
  files: FileRecord[];
}

export type RecordedPart = (PartResult | UnreadPart) & {
  serial?: string;
  /** How the scan was aligned, in words. */
  alignedBy?: string;
  /** Its scans, as far as they could be read. */
  files?: FileRecord[];
};

/** The result as `--json` prints it. */
export interface RecordedResult extends Result {
  parts: RecordedPart[];
  record?: InspectionRecord;
  /** With several parts: one for each characteristic. */
  series?: Capability[];
}

/** All that a report is written from. */
export interface Report {
  result: RecordedResult & { record: InspectionRecord };
  plan: Plan | null;
  /** Of the lengths in PDF, HTML and XLSX. The formats for programs are always in millimetres. */
  unit: DisplayUnit;
  /** By part, where the format needs them. A part that could not be inspected has none. */
  maps: (DeviationMap | undefined)[];
  /** Of the only part, where the format needs it. */
  scan?: MeasuredScan;
  /** The user's named views and pins, of the only part. */
  review?: Block[];
  loadFont: FontLoader;
}

export function today(now = new Date()): string {
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export function isDate(text: string): boolean {
  const time = /^[1-9]\d{3}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(text);
}
