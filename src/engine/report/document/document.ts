import type { FrameCells } from '../../plan/callout';
import type { Fact } from '../wording';
import type { Drawing, Ink } from './drawing';

// A report as PDF and HTML both lay it out. Every string in it is plain text, and lengths are points.

/** Between the margins of A4. */
export const TEXT_WIDTH = 523;

export interface TextCell {
  text: string;
  /** Smaller, beneath. */
  detail?: string;
  ink?: Ink;
  bold?: boolean;
}

export interface Frame extends FrameCells {
  type: string;
}

export type Cell = TextCell | { frame: Frame } | { drawing: Drawing };

export interface Column {
  head: string;
  /** Its share of the table's width is this over the sum of all. */
  width: number;
  isNumeric?: boolean;
}

export interface Row {
  cells: Cell[];
  /** Beneath the row, across all columns but the first. */
  remark?: string;
}

export type Block =
  /** Begins a page. */
  | { kind: 'title'; text: string; verdict: TextCell }
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string; ink?: Ink }
  /** Two lists, side by side. */
  | { kind: 'facts'; lists: [Fact[], Fact[]] }
  | { kind: 'table'; columns: Column[]; rows: Row[] }
  /** Side by side, each under its caption. */
  | { kind: 'figures'; figures: { drawing: Drawing; caption?: TextCell }[] };

export interface ReportDocument {
  title: string;
  author?: string;
  program: string;
  date: string;
  blocks: Block[];
}
